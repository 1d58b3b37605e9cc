package subdiff.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import subdiff.core.InputException;
import subdiff.core.Limits;
import subdiff.core.Memory;

/** The one place where a user's file is opened and its bytes become text. */
public final class TextFiles {
  private static final String WESTERN = "windows-1252";
  private static final String CODE_PAGES =
      "windows-1250 windows-1251 windows-1253 windows-1254 x-MacRoman IBM850 IBM437 windows-31j GBK"
          + " Big5 EUC-KR";
  private static final int SNIFFED_BYTES = 512;

  private TextFiles() {}

  /** The file's text, without a byte-order mark and with every line ending in a line feed. */
  public static String read(Path file) {
    byte[] bytes = bytes(file);
    Memory.require(8L * bytes.length, file + ": the text", "use a smaller file");
    String text = decode(bytes);
    if (text.indexOf(0) >= 0) {
      boolean workbook = text.startsWith("PK") || (bytes[0] & 0xff) == 0xd0;
      throw new InputException(
          file
              + (workbook
                  ? ": this is a workbook or an archive, not text; save the sheet as CSV"
                  : ": this is a binary file, not text; save it as plain text in UTF-8"));
    }
    return text;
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

  /** Decodes UTF-8, UTF-16 or UTF-32, marked or not; what is none of these is Windows-1252. */
  public static String decode(byte[] bytes) {
    String text =
        wideCharset(bytes).map(wide -> new String(bytes, wide)).orElseGet(() -> narrow(bytes));
    int start = 0;
    while (text.startsWith("\uFEFF", start)) {
      start++;
    }
    int end = text.endsWith("\u001A") ? text.length() - 1 : text.length();
    return text.substring(start, end)
        .replace("\r\r\n", "\n")
        .replace("\r\n", "\n")
        .replace('\r', '\n');
  }

  /** Whether the bytes are text with a byte-order mark, or with more than one byte to a letter. */
  public static boolean isMarkedOrWide(byte[] bytes) {
    return startsWith(bytes, 0xef, 0xbb, 0xbf) || wideCharset(bytes).isPresent();
  }

  /** A name, and how it reads here if its file was saved in another legacy code page. */
  static List<String> readings(String name) {
    List<String> readings = new ArrayList<>(List.of(name));
    if (name.chars().anyMatch(letter -> letter > 127)) {
      for (String page : CODE_PAGES.split(" ", -1)) {
        if (Charset.isSupported(page) && Charset.forName(page).newEncoder().canEncode(name)) {
          readings.add(new String(name.getBytes(Charset.forName(page)), Charset.forName(WESTERN)));
        }
      }
    }
    return readings;
  }

  /** UTF-8 with a few legacy bytes pasted in stays UTF-8; with many, it never was. */
  private static String narrow(byte[] bytes) {
    String plain = new String(bytes, UTF_8);
    if (plain.indexOf('\uFFFD') < 0) {
      return plain;
    }
    String western = new String(bytes, Charset.forName(WESTERN));
    CharsetDecoder decoder = UTF_8.newDecoder();
    ByteBuffer source = ByteBuffer.wrap(bytes);
    CharBuffer text = CharBuffer.allocate(bytes.length);
    int strays = 0;
    while (decoder.decode(source, text, true).isError()) {
      text.put(western.charAt(source.position()));
      source.get();
      strays++;
    }
    long accents = text.flip().chars().filter(letter -> letter > 127).count() - strays;
    return accents >= strays || startsWith(bytes, 0xef, 0xbb, 0xbf) ? text.toString() : western;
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
