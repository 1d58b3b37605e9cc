package subdiff.text;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import subdiff.core.InputException;
import subdiff.core.Labels;

/**
 * The table of numbers in a CSV file or a worksheet, found between any title and header above it
 * and any notes below it. Rows are counted from the first row of numbers, and columns as in the
 * file.
 */
public final class NumberTable {
  private static final Pattern UNIT = Pattern.compile(" ?[(\\[][^(\\[]*[)\\]]$");

  private final Sheet sheet;
  private final int[] rows;
  private final int header;
  private final int shift;
  private final List<Integer> columns;

  private NumberTable(Sheet sheet) {
    SheetLayout layout = new SheetLayout(sheet);
    this.sheet = sheet;
    this.rows = layout.dataRows();
    this.header = layout.headerRow(rows[0]);
    this.shift = layout.shiftOf(header, rows[0]);
    this.columns = layout.columns(header, rows);
  }

  public static NumberTable read(Path file) {
    return new NumberTable(Sheet.ofText(file));
  }

  /** From text or from a workbook, whatever the file's name. */
  public static NumberTable read(Path file, @Nullable String sheet) {
    if (TextFiles.isArchive(file)) {
      return new NumberTable(Workbook.read(file, sheet));
    }
    NumberTable table = read(file);
    if (sheet != null) {
      throw table.error("this is text, which has no sheets; remove the key sheet");
    }
    return table;
  }

  public Path file() {
    return sheet.file();
  }

  /** The warning, with the file's name, if its code page or its sheet is only a guess. */
  public Optional<String> doubt() {
    return sheet.doubt().map(doubt -> sheet.file().getFileName() + ": " + doubt);
  }

  public int rowCount() {
    return rows.length;
  }

  /** Whether its first column was taken for row numbers that the header leaves out. */
  public boolean hasRowNames() {
    return shift > 0 && isNumber(0, 0);
  }

  public boolean hasHeader() {
    return header >= 0;
  }

  /** The columns that hold something. */
  public List<Integer> usedColumns() {
    return columns;
  }

  /** The same without an unnamed first one, in which pandas and R count the rows. */
  public List<Integer> columns() {
    return header >= 0 && columns.size() > 2 && name(columns.get(0)).isEmpty()
        ? columns.subList(1, columns.size())
        : columns;
  }

  /** A column's name as written; empty if it has none. */
  public String name(int column) {
    int place = column == 0 && !hasRowNames() ? 0 : column - shift;
    return header < 0 || place < (column == 0 || hasRowNames() ? 0 : 1)
        ? ""
        : sheet.text(header, place);
  }

  /** Its name, or else its place. */
  public String title(int column) {
    return name(column).isEmpty() ? "column " + (column + 1) : name(column);
  }

  /** A column's name in lower case, without a unit in brackets, spaces or punctuation. */
  public String key(int column) {
    return withoutUnit(fold(name(column))).replaceAll("[^\\p{L}\\p{N}]", "");
  }

  /** The columns with this name, in any letter case; failing that, with a unit after it. */
  public List<Integer> find(String name) {
    List<Integer> exact = new ArrayList<>();
    List<Integer> folded = new ArrayList<>();
    List<Integer> withUnit = new ArrayList<>();
    for (int row = rows[0] - 1; row >= 0 && folded.isEmpty(); row--) {
      int width =
          row == header ? sheet.width(row) + shift : sheet.filled(row) < 2 ? 0 : sheet.width(row);
      for (int column = 0; column < width; column++) {
        String written = row == header ? name(column) : sheet.text(row, column);
        if (written.equals(name)) {
          exact.add(column);
        }
        if (isSame(name, written)) {
          folded.add(column);
        } else if (row == header
            && (isSame(name, withoutUnit(written)) || isSame(name, withoutUnit(fold(written))))) {
          withUnit.add(column);
        }
      }
    }
    return !exact.isEmpty() ? exact : !folded.isEmpty() ? folded : withUnit;
  }

  /** The columns' names, for a message. */
  public String describeColumns() {
    return header < 0
        ? "the file has no header row that matches its columns"
        : "the columns are "
            + String.join(", ", columns.stream().map(this::title).toList())
            + sheet.doubt().map(doubt -> "; " + doubt).orElse("");
  }

  public boolean isEmpty(int row, int column) {
    return sheet.isEmpty(rows[row], column);
  }

  public boolean isNumber(int row, int column) {
    return sheet.isNumber(rows[row], column);
  }

  public String text(int row, int column) {
    return sheet.text(rows[row], column);
  }

  /** The number in a cell, with a doubtful mark taken for a decimal one. */
  public double roughly(int row, int column) {
    return sheet.roughly(rows[row], column);
  }

  /** The number in a cell; anything else there is an error that names the line. */
  public double number(int row, int column) {
    if (isNumber(row, column)) {
      return sheet.number(rows[row], column);
    }
    String place = "column " + (name(column).isEmpty() ? "" + (column + 1) : name(column));
    String text = text(row, column);
    if (text.isEmpty()) {
      throw error(row, place + " is empty; fill it in or delete the row");
    }

    if (text.startsWith("=")) {
      throw error(
          row,
          "the formula in "
              + place
              + " has no stored result; open the workbook in a spreadsheet, and save it");
    }

    throw error(
        row,
        "\""
            + Excerpts.startOf(text)
            + "\" in "
            + place
            + " is not a finite number; write a plain number, without a unit, or delete the row");
  }

  public int line(int row) {
    return sheet.line(rows[row]);
  }

  /** The file and line of a row. */
  public String where(int row) {
    return sheet.file() + ":" + sheet.line(rows[row]);
  }

  public InputException error(int row, String message) {
    return sheet.error(rows[row], message);
  }

  public InputException error(String message) {
    return new InputException(sheet.file() + ": " + message);
  }

  private static String withoutUnit(String name) {
    return UNIT.matcher(name).replaceAll("");
  }

  private static boolean isSame(String name, String written) {
    return fold(name).equals(fold(written)) || Labels.areSameBytes(name, written);
  }

  private static String fold(String name) {
    return Labels.loose(name).replaceAll("^#|[\\s_]+", " ").strip();
  }
}
