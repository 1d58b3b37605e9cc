package subdiff.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import subdiff.core.InputException;
import subdiff.core.Limits;
import subdiff.core.Memory;

/** The one place where a user's file is opened and its bytes become text. */
public final class TextFiles {
  private static final int SNIFFED_BYTES = 512;

  private TextFiles() {}

  /** The file's text, without a byte-order mark and with every line ending in a line feed. */
  public static Decoded read(Path file) {
    byte[] bytes = bytes(file);
    Memory.require(8L * bytes.length, file + ": the text", "use a smaller file");
    Decoded decoded = decode(bytes);
    if (decoded.text().indexOf(0) >= 0) {
      boolean workbook = decoded.text().startsWith("PK") || (bytes[0] & 0xff) == 0xd0;
      throw new InputException(
          file
              + (workbook
                  ? ": this is a workbook or an archive, not text; save the sheet as CSV"
                  : ": this is a binary file, not text; save it as plain text in UTF-8"));
    }
    return decoded;
  }

  /** Whether a file starts as ZIP archives do, and so .xlsx workbooks. */
  static boolean isArchive(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return startsWith(in.readNBytes(4), 'P', 'K', 3, 4);
    } catch (IOException e) {
      return false; // Reading it as text names the cause.
    }
  }

  /** The whole file, or a message that says why it cannot be had. */
  public static byte[] bytes(Path file) {
    if (!Files.isRegularFile(file)) {
      String cause = Files.exists(file) ? "this is not a regular file" : "the file does not exist";
      throw new InputException(file + ": " + cause + "; check the path");
    }
    try {
      long size = Files.size(file);
      if (size > Limits.INFLATED_BYTES) {
        throw new InputException(
            file
                + ": the file has "
                + Memory.describe(size)
                + ", and the limit is "
                + Memory.describe(Limits.INFLATED_BYTES)
                + "; use a smaller file or a binary format");
      }
      Memory.require(size, file + ": the file", "use a smaller file");
      return Files.readAllBytes(file);
    } catch (IOException e) {
      throw new InputException(file + ": the file cannot be read; check its permissions");
    }
  }

  /** Decodes UTF-8, UTF-16 or UTF-32, marked or not; what is none of these is in a code page. */
  public static Decoded decode(byte[] bytes) {
    Decoded decoded =
        wideCharset(bytes)
            .map(wide -> Decoded.certain(new String(bytes, wide)))
            .orElseGet(() -> LegacyText.decode(bytes, startsWith(bytes, 0xef, 0xbb, 0xbf)));
    String text = decoded.text();
    int start = 0;
    while (text.startsWith("\uFEFF", start)) {
      start++;
    }
    int end = text.endsWith("\u001A") ? text.length() - 1 : text.length();
    return new Decoded(
        text.substring(start, end)
            .replace("\r\r\n", "\n")
            .replace("\r\n", "\n")
            .replace('\r', '\n'),
        decoded.doubt());
  }

  /** Whether the bytes are text with a byte-order mark, or with more than one byte to a letter. */
  public static boolean isMarkedOrWide(byte[] bytes) {
    return startsWith(bytes, 0xef, 0xbb, 0xbf) || wideCharset(bytes).isPresent();
  }

  private static Optional<Charset> wideCharset(byte[] bytes) {
    if (startsWith(bytes, 0xff, 0xfe, 0, 0)) {
      return Optional.of(Charset.forName("UTF-32LE"));
    } else if (startsWith(bytes, 0, 0, 0xfe, 0xff)) {
      return Optional.of(Charset.forName("UTF-32BE"));
    } else if (startsWith(bytes, 0xff, 0xfe)) {
      return Optional.of(UTF_16LE);
    } else if (startsWith(bytes, 0xfe, 0xff)) {
      return Optional.of(UTF_16BE);
    } else if (looksLikeUtf16(bytes, 0)) {
      return Optional.of(UTF_16LE);
    }
    return looksLikeUtf16(bytes, 1) ? Optional.of(UTF_16BE) : Optional.empty();
  }

  // Digits and Latin letters have a zero high byte, and no character is all zeros.
  private static boolean looksLikeUtf16(byte[] bytes, int lowByte) {
    int pairs = Math.min(bytes.length, SNIFFED_BYTES) / 2;
    int latin = 0;
    for (int pair = 0; pair < pairs; pair++) {
      if (bytes[2 * pair + 1 - lowByte] == 0) {
        if (bytes[2 * pair + lowByte] == 0) {
          return false;
        }
        latin++;
      }
    }
    return 4 * latin > pairs;
  }

  private static boolean startsWith(byte[] bytes, int... mark) {
    for (int index = 0; index < mark.length; index++) {
      if (index >= bytes.length || (bytes[index] & 0xff) != mark[index]) {
        return false;
      }
    }
    return true;
  }
}
