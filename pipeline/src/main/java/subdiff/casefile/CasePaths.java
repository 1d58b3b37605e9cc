package subdiff.casefile;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import subdiff.core.InputException;
import subdiff.core.Spelling;

/** The files that a case names. */
final class CasePaths {
  private CasePaths() {}

  /** Relative to the case file, with either kind of slash between folders. */
  static Path resolve(Value value, Path caseFile) {
    String text = value.text();
    if (text.isBlank()) {
      throw value.error("is empty; give the path of a file, relative to the case file");
    }
    try {
      return caseFile.resolveSibling(text.replace('\\', '/'));
    } catch (InvalidPathException e) {
      throw value.error(
          value + " is no path on this system (" + e.getReason() + "); use a plainer file name");
    }
  }

  static void requireFile(String key, Path file) {
    if (!Files.exists(file) || Files.isDirectory(file)) {
      throw new InputException(
          key,
          "there is no file " + file + guess(file) + "; give its path relative to the case file");
    }
  }

  /** Names the file beside this missing one that is spelled most like it. */
  static String guess(Path missing) {
    Path folder = missing.toAbsolutePath().getParent();
    String[] names = folder == null ? null : folder.toFile().list();
    String name = String.valueOf(missing.getFileName());
    List<String> others = new ArrayList<>(names == null ? List.of() : List.of(names));
    others.remove(name);
    return Spelling.nearest(name, others).map(Value::didYouMean).orElse("");
  }
}
