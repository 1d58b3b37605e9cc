package subdiff.stage.cache;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import subdiff.artifact.AtomicFile;
import subdiff.artifact.FileFailure;

/** The file on which a stage's make rule depends. It is rewritten only when it differs. */
public final class SettingsFile {
  static final String SUFFIX = ".settings";

  private SettingsFile() {}

  public static void refresh(Folder folder, String stage, List<String> settings) {
    AtomicFile.write(path(folder, stage), String.join("\n", settings) + "\n");
  }

  /** Shows make that the stage is up to date, without touching any of its results. */
  public static void settle(Folder folder, String stage, String target) {
    Path settings = path(folder, stage);
    if (!Files.exists(folder.resolve(target))) {
      return;
    }
    try {
      FileTime made = Files.getLastModifiedTime(folder.resolve(target));
      if (Files.getLastModifiedTime(settings).compareTo(made) > 0) {
        Files.setLastModifiedTime(settings, made);
      }
    } catch (IOException e) {
      throw FileFailure.writing(settings, e);
    }
  }

  private static Path path(Folder folder, String stage) {
    return folder.bookkeeping(stage + SUFFIX);
  }
}
