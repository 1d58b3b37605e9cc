package subdiff.importer.scan;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import subdiff.core.InputException;
import subdiff.core.Limits;
import subdiff.text.Excerpts;

/** Reads words, numbers and binary values from the bytes of a mesh file. */
public final class ByteScanner implements Cursor {
  private static final int LONGEST_LINE = 4096;

  private final String name;
  private final byte[] bytes;
  private final ByteBuffer buffer;
  private final EmbeddedText text;
  private int position;
  private boolean hasLines = true;
  private boolean hashComments;
  private boolean commasSeparate;
  private String section = "the header";

  public ByteScanner(String name, byte[] bytes) {
    this.name = name;
    this.bytes = bytes;
    this.buffer = ByteBuffer.wrap(bytes);
    this.text = new EmbeddedText(name, bytes);
  }

  /** Makes # start a comment that runs to the end of its line. */
  public ByteScanner withComments() {
    hashComments = true;
    return this;
  }

  /** Makes a comma end a word. */
  public ByteScanner withCommas() {
    commasSeparate = true;
    return this;
  }

  /** Leaves line numbers out of messages, for data that is not a file's own text. */
  ByteScanner withoutLines() {
    hasLines = false;
    return this;
  }

  public ByteScanner binary(ByteOrder order) {
    buffer.order(order);
    return withoutLines();
  }

  /** Names the part being read, for the message if the file ends there. */
  public void enter(String part) {
    section = part;
  }

  public String name() {
    return name;
  }

  @Override
  public int position() {
    return position;
  }

  public void seek(int target) {
    position = target;
  }

  public int remaining() {
    return bytes.length - position;
  }

  @Override
  public String where(int place) {
    int line = 1;
    for (int index = 0; index < place && hasLines; index++) {
      line += bytes[index] == '\n' ? 1 : 0;
    }
    return hasLines ? name + ":" + line : name;
  }

  public InputException endsEarly() {
    return error("the file ends early (inside " + section + "); copy or export it again");
  }

  public InputException unexpected(String wanted, String found) {

    return error(
        "expected "
            + wanted
            + " in "
            + section
            + ", but found \""
            + Excerpts.masked(Excerpts.startOf(found))
            + "\"; check the counts above it, or export the mesh again");
  }

  /** Checks a header's count against the limits and the bytes left, at so many an item. */
  public int count(long count, String what, int bytesEach) {
    String declares = "the header declares " + count + " " + what;
    if (count < 0 || count > bytes.length) {
      throw error(declares + ", which the file cannot hold; copy or export it again");
    }
    if (count * bytesEach > remaining() + 1L) {
      throw error(
          "the file ends early (inside "
              + section
              + "): "
              + declares
              + "; copy or export it again");
    }
    if (count > 12L * Limits.CELLS) {
      throw error(declares + ", which is past the limit; use a coarser mesh");
    }
    return (int) count;
  }

  /** Whether a word follows on this or a later line. Moves to its start. */
  public boolean hasWord() {
    while (atLineEnd()) {
      if (position == bytes.length) {
        return false;
      }
      position++;
    }
    return true;
  }

  /** Whether no word follows on this line. Moves to the word or the line's end. */
  public boolean atLineEnd() {
    skipCommas();
    if (hashComments && peek() == '#') {
      position = lineEnd();
    }
    return position == bytes.length || bytes[position] == '\n';
  }

  /** The next byte, or -1 at the end. */
  public int peek() {
    return position < bytes.length ? bytes[position] & 0xff : -1;
  }

  public String word() {
    int start = skipWord();
    return new String(bytes, start, Math.min(position - start, LONGEST_LINE), ISO_8859_1);
  }

  /** Moves past the next word if it is this one, in any letter case. */
  public boolean accept(String wanted) {
    int start = position;
    if (hasWord() && word().equalsIgnoreCase(wanted)) {
      return true;
    }
    position = start;
    return false;
  }

  public void expect(String wanted) {
    String found = word();
    if (!found.equalsIgnoreCase(wanted)) {
      throw position == bytes.length ? endsEarly() : unexpected(wanted, found);
    }
  }

  /** The number of words on the next line that has any. */
  public int wordsOnLine() {
    int words = 0;
    hasWord();
    int start = position;
    for (; !atLineEnd(); words++) {
      skipWord();
    }
    position = start;
    return words;
  }

  /** The rest of this line as trimmed text. Moves to the start of the next. */
  public String line() {
    int end = Math.min(lineEnd(), position + Math.min(LONGEST_LINE, remaining()));
    String line = text.line(position, end);
    skipLine();
    return line.strip();
  }

  /** What decodes this file's names. */
  public EmbeddedText text() {
    return text;
  }

  public void skipLine() {
    position = Math.min(lineEnd() + 1, bytes.length);
  }

  /** Moves past the next occurrence of some text; false, without moving, if there is none. */
  public boolean skipPast(String text) {
    byte[] wanted = text.getBytes(ISO_8859_1);
    for (int start = position; start <= bytes.length - wanted.length; start++) {
      if (bytes[start] == wanted[0]
          && Arrays.equals(bytes, start, start + wanted.length, wanted, 0, wanted.length)) {
        position = start + wanted.length;
        return true;
      }
    }
    return false;
  }

  /** A whole number, which may be written as 7 or as 7.0. */
  public long integer() {
    int start = skipWord();
    long value = 0;
    for (int index = start; index < position; index++) {
      int digit = bytes[index] - '0';
      if (digit < 0 || digit > 9 || index - start > 17) {
        return wholeNumber(start);
      }
      value = 10 * value + digit;
    }
    return value;
  }

  public long[] integers(int count) {
    long[] values = new long[count];
    for (int index = 0; index < count; index++) {
      values[index] = integer();
    }
    return values;
  }

  /** Moves past the blanks and commas before the next word of this line, and counts the commas. */
  public int skipCommas() {
    int commas = 0;
    for (;
        position < bytes.length && bytes[position] != '\n' && isBlank(bytes[position]);
        position++) {
      commas += bytes[position] == ',' ? 1 : 0;
    }
    return commas;
  }

  public double real() {
    int start = skipWord();
    try {
      return Decimals.parse(bytes, start, position);
    } catch (NumberFormatException e) {
      boolean cut = position == bytes.length && hasLines;
      position = start;
      throw cut ? endsEarly() : unexpected("a number", word());
    }
  }

  /** The next binary value. */
  public double binary(NumberType type) {
    return type.read(buffer, advance(type.bytes));
  }

  public double[] binaries(int count, NumberType type) {
    Capacity.require(8L * count);
    double[] values = new double[count];
    for (int index = 0; index < count; index++) {
      values[index] = binary(type);
    }
    return values;
  }

  public byte[] take(long length) {
    return Arrays.copyOfRange(bytes, advance(length), position);
  }

  /** The next binary integer, of 4 or 8 bytes. */
  public long binaryInteger(int size) {
    return size == 4 ? buffer.getInt(advance(4)) : buffer.getLong(advance(8));
  }

  /** Moves past so many bytes, and returns where they start. */
  public int advance(long length) {
    if (length < 0 || length > remaining()) {
      throw endsEarly();
    }
    position += (int) length;
    return position - (int) length;
  }

  private long wholeNumber(int start) {
    position = start;
    double value = real();
    if (value != Math.rint(value) || Math.abs(value) > 9e15) {
      position = start;
      throw unexpected("a whole number", word());
    }
    return (long) value;
  }

  /** Moves past the next word, and returns where it starts. */
  public int skipWord() {
    if (!hasWord()) {
      throw endsEarly();
    }
    int start = position;
    while (position < bytes.length
        && !isBlank(bytes[position])
        && !(hashComments && bytes[position] == '#')) {
      position++;
    }
    return start;
  }

  private int lineEnd() {
    int end = position;
    while (end < bytes.length && bytes[end] != '\n') {
      end++;
    }
    return end;
  }

  private boolean isBlank(byte letter) {
    return (letter <= ' ' && letter >= 0) || (commasSeparate && letter == ',');
  }
}
