package subdiff.artifact;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.Objects;

/**
 * Makes a file appear whole or not at all: a hidden draft is written beside it, then renamed.
 * Nothing is forced to the disk, because what a power cut garbles fails its checksum later.
 */
public final class AtomicFile {
  private static final String DRAFT_SUFFIX = ".subdiff-tmp";

  private AtomicFile() {}

  public static void write(Path file, Content content) {
    draft(file, content);
    publish(file);
  }

  /** Writes UTF-8 text. A file that holds this text already is left untouched. */
  public static void write(Path file, String text) {
    byte[] bytes = text.getBytes(UTF_8);
    if (!holds(file, bytes)) {
      write(file, draft -> Files.write(draft, bytes));
    }
  }

  /** Writes the draft alone, and returns its path. */
  public static Path draft(Path file, Content content) {
    Path draft = draftOf(file);
    boolean written = false;
    try {
      Path folder = file.toAbsolutePath().getParent();
      if (folder != null && !Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      content.writeTo(draft);
      written = true;
      return draft;
    } catch (IOException e) {
      throw FileFailure.writing(file, e);
    } catch (UncheckedIOException e) {
      throw FileFailure.writing(file, Objects.requireNonNull(e.getCause()));
    } finally {
      if (!written) {
        discard(file);
      }
    }
  }

  /** Puts the draft in the file's place. */
  public static void publish(Path file) {
    try {
      Files.move(draftOf(file), file, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      discard(file);
      throw FileFailure.writing(file, e);
    }
  }

  /** Removes the file's draft, if it can; the next command sweeps up any that stay. */
  public static void discard(Path file) {
    draftOf(file).toFile().delete();
  }

  public static boolean isDraft(String fileName) {
    return fileName.startsWith(".") && fileName.endsWith(DRAFT_SUFFIX);
  }

  /** Removes a file, if there is one. */
  public static boolean delete(Path file) {
    try {
      return Files.deleteIfExists(file);
    } catch (IOException e) {
      throw FileFailure.writing(file, e);
    }
  }

  private static Path draftOf(Path file) {
    return file.resolveSibling("." + file.getFileName() + DRAFT_SUFFIX);
  }

  private static boolean holds(Path file, byte[] bytes) {
    try {
      return file.toFile().length() == bytes.length
          && Arrays.equals(Files.readAllBytes(file), bytes);
    } catch (IOException e) {
      return false;
    }
  }

  /** Writes a whole file at the path that it is given. */
  @FunctionalInterface
  public interface Content {
    void writeTo(Path draft) throws IOException;
  }
}
