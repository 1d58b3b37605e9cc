package subdiff.stage.cache;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import subdiff.artifact.AtomicFile;
import subdiff.artifact.Fingerprint;
import subdiff.console.Console;
import subdiff.stage.plan.Plan;

/**
 * Takes the files and warnings of a stage while it runs. The files appear once it has succeeded;
 * any that it wrote last time and not now are removed, and any that have not changed are left
 * untouched. Paths are relative to the results folder. Threads may share one.
 */
public final class Outputs {
  private final Folder folder;
  private final String stage;
  private final Set<String> missing;
  private final SortedMap<String, String> files = new TreeMap<>();
  private final List<Path> drafted = new ArrayList<>();
  private final Set<String> warnings = new LinkedHashSet<>();

  public Outputs(Folder folder, String stage, Set<String> missing) {
    this.folder = folder;
    this.stage = stage;
    this.missing = missing;
  }

  /** Writes files that belong to no one case, so that {@code subdiff clean} knows them as ours. */
  public static void publish(Path results, String name, Console console, Consumer<Outputs> writer) {
    Folder folder = new Folder(results);
    FolderLock lock = FolderLock.exclusive(folder, console);
    Outputs outputs = new Outputs(folder, name, Set.of());
    try (lock) {
      folder.sweepDrafts();
      outputs.commitAfter(() -> writer.accept(outputs), List.of());
    }
  }

  /** Whether the stage must make this artifact, because no intact and current one is there. */
  public boolean isMissing(Plan.Item artifact) {
    return missing.contains(artifact.file());
  }

  /** A file of UTF-8 text. */
  public void write(String file, String text) {
    byte[] bytes = text.getBytes(UTF_8);
    String fingerprint = Fingerprint.of(bytes);
    boolean changed = !holds(folder.resolve(file), fingerprint);
    if (changed) {
      AtomicFile.draft(folder.resolve(file), draft -> Files.write(draft, bytes));
    }
    enter(file, fingerprint, changed);
  }

  /** A file of UTF-8 text that may be too large for memory. */
  public void stream(String file, Text text) {
    Path path = folder.resolve(file);
    AtomicFile.Content content =
        draft -> {
          try (Writer out = Files.newBufferedWriter(draft)) {
            text.writeTo(out);
          }
        };
    String fingerprint = Fingerprint.of(AtomicFile.draft(path, content));
    boolean changed = !holds(path, fingerprint);
    if (!changed) {
      AtomicFile.discard(path);
    }
    enter(file, fingerprint, changed);
  }

  /** A line for standard error and for the report. Repeats are dropped. */
  public synchronized void warn(String warning) {
    warnings.add(Manifest.oneLine(warning));
  }

  public synchronized List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** Does the work and, unless it fails, records it as finished with these settings. */
  public void commitAfter(Runnable work, List<String> settings) {
    try {
      work.run();
      commit(settings);
    } finally {
      for (Path file : drafted) {
        AtomicFile.discard(file);
      }
    }
  }

  /** Publishes the files so far, and some that are in place, while the stage counts as not done. */
  public void keepUnfinished(List<String> written) {
    written.forEach(file -> enter(file, Fingerprint.of(folder.resolve(file)), false));
    commit(List.of());
  }

  // A kill after the manifest is written leaves files that do not match it, so the stage reruns.
  private synchronized void commit(List<String> settings) {
    Manifest before = Manifest.read(folder, stage);
    for (String file : before.files().keySet()) {
      if (!files.containsKey(file)) {
        AtomicFile.delete(folder.resolve(file));
      }
    }
    before.artifacts().removeIf(file -> !folder.resolve(file).toFile().exists());
    new Manifest(settings, files, before.artifacts(), warnings()).write(folder, stage);
    for (Path file : drafted) {
      AtomicFile.publish(file);
    }
    drafted.clear();
  }

  private synchronized void enter(String file, String fingerprint, boolean changed) {
    if (files.put(file, fingerprint) != null) {
      throw new IllegalStateException(file + " is written twice");
    }
    if (changed) {
      drafted.add(folder.resolve(file));
    }
  }

  public static boolean holds(Path file, String fingerprint) {
    return file.toFile().isFile() && Fingerprint.of(file).equals(fingerprint);
  }

  /** Writes the text of a file. */
  @FunctionalInterface
  public interface Text {
    void writeTo(Writer out) throws IOException;

    /** The text in memory. */
    default String whole() {
      StringWriter out = new StringWriter();
      try {
        writeTo(out);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      return out.toString();
    }
  }
}
