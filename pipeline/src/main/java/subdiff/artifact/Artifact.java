package subdiff.artifact;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import subdiff.core.InputException;
import subdiff.hdf5.Hdf5Exception;
import subdiff.hdf5.Hdf5Reader;
import subdiff.hdf5.Hdf5Writer;

/**
 * What all our HDF5 files share: root attributes that say what made them, and a seal.
 *
 * <p>The seal is the file's last bytes: a mark, the origin's fingerprint, and a checksum of all
 * that comes before it. So one rename delivers a result together with the proof that it is whole.
 */
public final class Artifact {
  private static final String MARK = "subdiff:";
  private static final int SEAL_BYTES = MARK.length() + 2 * Fingerprint.LENGTH;

  private Artifact() {}

  /** Opens an artifact of the given kind, whose format is not newer than ours. */
  public static Hdf5Reader open(Path file, String kind) {
    Hdf5Reader reader = Hdf5Reader.open(file);
    try {
      refuseNewer(file, reader);
      if (!reader.attribute("kind").orElse("").equals(kind)) {
        throw new InputException(file + " is not a " + kind + " file of subdiff");
      }
      return reader;
    } catch (RuntimeException e) {
      reader.close();
      throw e;
    }
  }

  /** The fingerprint of the file's origin; empty if it is missing, cut short or edited. */
  public static Optional<String> intactFingerprint(Path file) {
    return readSeal(file, true);
  }

  /** The fingerprint that the seal names, without reading the rest of the file. */
  public static Optional<String> claimedFingerprint(Path file) {
    return readSeal(file, false);
  }

  /** Throws if the file comes from a later format. Call it before replacing or removing one. */
  public static void refuseNewer(Path file) {
    if (Files.isRegularFile(file)) {
      try (Hdf5Reader reader = Hdf5Reader.open(file)) {
        refuseNewer(file, reader);
      } catch (Hdf5Exception damaged) {
        // What cannot be opened is no artifact of any version.
      }
    }
  }

  private static void refuseNewer(Path file, Hdf5Reader reader) {
    String format = reader.attribute("format_version").orElse("");
    if (isNewer(format)) {
      throw new InputException(
          file
              + " has format version "
              + format
              + ", which is newer than the version "
              + Program.FORMAT_VERSION
              + " of this program; it is left untouched. Upgrade subdiff, or choose another"
              + " results folder");
    }
  }

  private static boolean isNewer(String format) {
    try {
      return Double.parseDouble(format) > Program.FORMAT_VERSION;
    } catch (NumberFormatException e) {
      return false;
    }
  }

  /** Adds the common attributes, and makes the file appear whole and sealed. */
  static void write(Path file, Origin origin, Hdf5Writer content) {
    content
        .attribute("kind", origin.kind())
        .attribute("format_version", Program.FORMAT_VERSION)
        .attribute("version", Program.VERSION)
        .attribute("fingerprint", origin.fingerprint())
        .strings("settings", List.of(origin.settings()));
    for (Map.Entry<String, String> input : origin.inputs().entrySet()) {
      content.attribute(input.getKey() + "_fingerprint", input.getValue());
    }
    String blankSeal = MARK + origin.fingerprint() + " ".repeat(Fingerprint.LENGTH);
    AtomicFile.write(
        file,
        draft -> {
          content.write(draft, blankSeal.getBytes(US_ASCII));
          fillInChecksum(draft);
        });
  }

  /** A dataset of text that is left out when there is none. */
  static void putLines(Hdf5Writer content, String path, List<String> lines) {
    if (!lines.isEmpty()) {
      content.strings(path, lines);
    }
  }

  static List<String> lines(Hdf5Reader reader, String path) {
    return reader.has(path) ? reader.strings(path) : List.of();
  }

  private static Optional<String> readSeal(Path file, boolean verify) {
    if (!file.toFile().isFile()) {
      return Optional.empty();
    }
    try (FileChannel channel = FileChannel.open(file)) {
      long size = channel.size();
      ByteBuffer bytes = ByteBuffer.allocate(SEAL_BYTES);
      if (size < SEAL_BYTES || channel.read(bytes, size - SEAL_BYTES) < SEAL_BYTES) {
        return Optional.empty();
      }
      String seal = new String(bytes.array(), US_ASCII);
      return seal.startsWith(MARK) && (!verify || seal.endsWith(checksum(channel)))
          ? Optional.of(seal.substring(MARK.length(), MARK.length() + Fingerprint.LENGTH))
          : Optional.empty();
    } catch (IOException e) {
      throw FileFailure.reading(file, e);
    }
  }

  private static String checksum(FileChannel channel) throws IOException {
    return new Fingerprint().add(channel, channel.size() - Fingerprint.LENGTH).digits();
  }

  private static void fillInChecksum(Path file) throws IOException {
    try (FileChannel channel = FileChannel.open(file, READ, WRITE)) {
      long start = channel.size() - Fingerprint.LENGTH;
      ByteBuffer checksum = ByteBuffer.wrap(checksum(channel).getBytes(US_ASCII));
      while (checksum.hasRemaining()) {
        channel.write(checksum, start + checksum.position());
      }
    }
  }
}
