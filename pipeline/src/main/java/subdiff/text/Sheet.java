package subdiff.text;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;
import subdiff.core.InputException;
import subdiff.core.Memory;

/** The cells of a CSV file or a worksheet, as numbers or text. Empty rows are left out. */
final class Sheet {
  private static final int BYTES_PER_CELL = 64;

  private final Path file;

  private final char delimiter;
  private final DecimalMarks marks;

  /** For each cell, its text; null for a number that is beyond doubt. */
  private final List<@Nullable String> texts = new ArrayList<>();

  private Optional<String> doubt = Optional.empty();
  private double[] values = new double[64];
  private int[] rowStarts = new int[64];
  private int[] lines = new int[64];
  private int rows;

  private Sheet(Path file, char delimiter) {
    this.file = file;
    this.delimiter = delimiter;
    this.marks = new DecimalMarks(delimiter);
  }

  /** One to be filled row by row, whose cells cannot fall apart. */
  static Sheet empty(Path file) {
    return new Sheet(file, '\0');
  }

  static Sheet ofText(Path file) {
    Decoded decoded = TextFiles.read(file);
    Dialect dialect = Dialect.of(decoded.text());
    Sheet sheet = new Sheet(file, dialect.delimiter());
    decoded.doubt().ifPresent(sheet::setDoubt);
    long line = 0;
    try (CSVParser parser = dialect.parser()) {
      sheet.requireRoomForLongestLine(dialect.text());
      for (CSVRecord row : parser) {
        line = parser.getCurrentLineNumber();
        sheet.add(dialect.cellsOf(row), (int) line);
      }
    } catch (IOException | UncheckedIOException e) {
      throw new InputException(
          file + ":" + (line + 1) + ": a quotation mark is never closed; close or remove it");
    }
    return sheet;
  }

  void setDoubt(String guess) {
    doubt = Optional.of(guess);
  }

  Path file() {
    return file;
  }

  Optional<String> doubt() {
    return doubt;
  }

  char delimiter() {
    return delimiter;
  }

  int rows() {
    return rows;
  }

  int line(int row) {
    return lines[row];
  }

  /** The number of cells up to the last that is filled. */
  int width(int row) {
    return rowStarts[row + 1] - rowStarts[row];
  }

  boolean isNumber(int row, int column) {
    return column < width(row) && !Double.isNaN(values[rowStarts[row] + column]);
  }

  /** Whether a cell holds a date or a clock time. There is no such cell outside the sheet. */
  boolean isTimestamp(int row, int column) {
    return row >= 0
        && row < rows
        && !isNumber(row, column)
        && Timestamp.parse(text(row, column)) != null;
  }

  boolean isEmpty(int row, int column) {
    return column >= width(row) || "".equals(texts.get(rowStarts[row] + column));
  }

  int firstFilled(int row) {
    int column = 0;
    while (isEmpty(row, column)) {
      column++;
    }
    return column;
  }

  int filled(int row) {
    int count = 0;
    for (int column = 0; column < width(row); column++) {
      count += isEmpty(row, column) ? 0 : 1;
    }
    return count;
  }

  int numbers(int row) {
    int count = 0;
    for (int column = 0; column < width(row); column++) {
      count += isNumber(row, column) ? 1 : 0;
    }
    return count;
  }

  String text(int row, int column) {
    if (column >= width(row)) {
      return "";
    }
    String text = texts.get(rowStarts[row] + column);
    double value = values[rowStarts[row] + column];
    return text != null ? text : value % 1 == 0 ? Long.toString((long) value) : "" + value;
  }

  double roughly(int row, int column) {
    return values[rowStarts[row] + column];
  }

  /** The value of a cell that holds a number. */
  double number(int row, int column) {
    double value = roughly(row, column);
    String doubtful = texts.get(rowStarts[row] + column);
    if (doubtful == null) {
      return value;
    }
    char mark = doubtful.contains(",") ? ',' : '.';
    long thousands = Math.round(1000 * value);
    return switch (marks.meaningOf(mark, column)) {
      case DECIMAL -> value;
      case THOUSANDS -> (double) thousands;
      case UNKNOWN ->
          throw error(
              row,
              doubtful
                  + " is ambiguous: its mark may be decimal or may separate thousands; write "
                  + thousands
                  + " or "
                  + doubtful
                  + "0, and use one decimal mark throughout");
    };
  }

  InputException error(int row, String message) {
    return new InputException(file + ":" + lines[row] + ": " + message);
  }

  private void requireRoomForLongestLine(String text) {
    int longest = 0;
    for (int start = 0; start < text.length(); ) {
      int end = text.indexOf('\n', start);
      end = end < 0 ? text.length() : end;
      longest = Math.max(longest, end - start);
      start = end + 1;
    }
    requireRoom(longest);
  }

  private void requireRoom(long cells) {
    Memory.require(BYTES_PER_CELL * cells, file + ": the table", "use a smaller file");
  }

  void add(String[] cells, int line) {
    int width = cells.length;
    while (width > 0 && Dialect.trim(cells[width - 1]).isEmpty()) {
      width--;
    }
    if (width == 0) {
      return;
    }
    if (texts.size() + width > values.length) {
      requireRoom((texts.size() + width) / 2);
      values = Arrays.copyOf(values, (texts.size() + width) * 3 / 2);
    }
    if (rows + 2 > lines.length) {
      lines = Arrays.copyOf(lines, 2 * rows);
      rowStarts = Arrays.copyOf(rowStarts, 2 * rows);
    }
    for (int column = 0; column < width; column++) {
      addCell(Dialect.trim(cells[column]), column);
    }
    lines[rows++] = line;
    rowStarts[rows] = texts.size();
  }

  private void addCell(String cell, int column) {
    Numeral numeral = Numeral.parse(cell);
    values[texts.size()] = numeral == null ? Double.NaN : numeral.value();
    texts.add(numeral == null || numeral.doubtful() ? cell : null);
    if (numeral != null) {
      marks.observe(numeral, column);
    }
  }
}
