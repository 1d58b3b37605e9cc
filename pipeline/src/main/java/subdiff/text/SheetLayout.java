package subdiff.text;

import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import subdiff.core.InputException;

/** Tells a sheet's rows of data from its title, settings, header, units, comments and totals. */
final class SheetLayout {
  private static final Pattern UNITS = Pattern.compile("[(\\[].*[)\\]]|-|[kcmµun]?m");
  private static final Pattern SPREADSHEET_ERROR = Pattern.compile("#(N/A|[A-Z/0]+[!?]|#{3,})");
  private static final Pattern SUMMARY =
      Pattern.compile("(grand )?(total|sum|mean|average)s?:?", Pattern.CASE_INSENSITIVE);

  /** The heading of a logger's first column, under which it writes units and the like. */
  private static final Pattern TIME_STAMP =
      Pattern.compile("(?i)(date)?[ _]?time[ _]?(stamp)?|date");

  private static final int MOST_HEADER_ROWS = 4;

  private final Sheet sheet;

  /** How many filled cells tell a row of the table from a title: 2, unless it has one column. */
  private final int leastFilled;

  SheetLayout(Sheet sheet) {
    this.sheet = sheet;
    this.leastFilled =
        IntStream.range(0, sheet.rows()).anyMatch(row -> sheet.filled(row) > 1) ? 2 : 1;
  }

  /** One or more rows. A damaged row is kept, so that reading it names its line. */
  int[] dataRows() {
    int first = firstRow();
    // Dates without a value yet are data too: the first of them is the origin.
    while (first > 0
        && first < sheet.rows()
        && sheet.filled(first - 1) == 1
        && sheet.isTimestamp(first, sheet.firstFilled(first - 1))
        && sheet.isTimestamp(first - 1, sheet.firstFilled(first - 1))) {
      first--;
    }
    int end = sheet.rows();
    while (end > first && isFooter(end - 1)) {
      end--;
    }
    int[] rows = IntStream.range(first, end).filter(row -> !isComment(row)).toArray();
    if (rows.length == 0) {
      throw new InputException(
          sheet.file()
              + ": there are no rows of numbers; separate the columns with commas,"
              + " semicolons or tabs");
    }
    return rows;
  }

  /** The last row above the data that names columns and does not give their units; or -1. */
  int headerRow(int firstDataRow) {
    int row = firstDataRow - 1;
    while (row >= 0 && sheet.filled(row) < leastFilled) {
      row--;
    }
    if (row > 0
        && sheet.filled(row - 1) >= sheet.filled(row)
        && UNITS.matcher(sheet.text(row, sheet.width(row) - 1)).matches()) {
      row--;
    }
    for (int above = row;
        above >= 0 && above > row - MOST_HEADER_ROWS && namesColumns(above, firstDataRow);
        above--) {
      if (hasTimeStamp(above)) {
        row = above;
        break;
      }
    }
    if (row < 0
        && firstDataRow > 0
        && sheet.isEmpty(firstDataRow - 1, 0)
        && sheet.width(firstDataRow - 1) == sheet.width(firstDataRow)) {
      return firstDataRow - 1;
    }
    boolean misaligned =
        row >= 0
            && sheet.delimiter() == ' '
            && sheet.width(row) + shiftOf(row, firstDataRow) != sheet.width(firstDataRow);
    return misaligned ? -1 : row;
  }

  /**
   * The cells that a header lacks: that of the row numbers, in R's and pandas' plain text, or those
   * into which a date falls apart.
   */
  int shiftOf(int header, int first) {
    if (header < 0 || "\t ".indexOf(sheet.delimiter()) < 0 || sheet.width(header) < 2) {
      return 0;
    }
    int lacking = sheet.width(first) - sheet.width(header);
    if (sheet.isTimestamp(first, 0) && sheet.isTimestamp(first, 1)) {
      return lacking == 1 || (lacking == 2 && sheet.text(first, 2).matches("[A-Z]{2,4}"))
          ? lacking
          : 0;
    }
    return lacking == 1
            && sheet.text(first, 0).matches("[01]")
            && IntStream.range(first, sheet.rows())
                .takeWhile(row -> sheet.isNumber(row, 0))
                .allMatch(row -> sheet.roughly(row, 0) == sheet.roughly(first, 0) + row - first)
        ? 1
        : 0;
  }

  /** The columns in use. */
  List<Integer> columns(int header, int[] rows) {
    BitSet used = new BitSet();
    int shift = shiftOf(header, rows[0]);
    for (int row : rows) {
      checkWidth(
          row, header >= 0 ? sheet.width(header) + shift : sheet.width(rows[0]), header >= 0);
      for (int column = 0; column < sheet.width(row); column++) {
        if (!sheet.isEmpty(row, column)) {
          used.set(column);
        }
      }
    }
    return used.stream().boxed().toList();
  }

  // A number that holds the delimiter falls apart into two, which shifts the rest of its row.
  private void checkWidth(int row, int width, boolean named) {
    boolean uneven = sheet.isNumber(row, width) || (!named && sheet.width(row) < width);
    if (uneven && ", ".indexOf(sheet.delimiter()) >= 0 && sheet.numbers(row) > 1) {
      throw sheet.error(
          row,
          "this row has "
              + sheet.width(row)
              + " cells where the table has "
              + width
              + "; name every column, and write numbers with decimal points and no thousands"
              + " separators, or separate the cells with semicolons");
    }
  }

  /** Rows that start with a label are settings, such as "depth,12", if a header follows them. */
  private int firstRow() {
    int first = sheet.rows();
    boolean belowHeader = false;
    for (int row = 0; row < sheet.rows(); row++) {
      if (!isCandidate(row)) {
        belowHeader |= sheet.filled(row) > 1 && !isComment(row);
      } else if (startsWithDatum(row)) {
        boolean numberedHeader = first == 0 && row == 1;
        return belowHeader || numberedHeader ? row : Math.min(first, row);
      } else if (first == sheet.rows() || (belowHeader && dataCells(first) < dataCells(row))) {
        first = row;
        belowHeader = false;
      }
    }
    return first;
  }

  private boolean isCandidate(int row) {
    return sheet.filled(row) >= leastFilled
        && (sheet.numbers(row) > 0 || dataCells(row) > 0)
        && !isComment(row);
  }

  private boolean startsWithDatum(int row) {
    return isDatum(row, sheet.firstFilled(row));
  }

  /** A lone date is part of a title or a heading. */
  private boolean isDatum(int row, int column) {
    return sheet.isNumber(row, column)
        || (sheet.isTimestamp(row, column)
            && (sheet.isTimestamp(row + 1, column) || sheet.isTimestamp(row - 1, column)));
  }

  private long dataCells(int row) {
    return IntStream.range(0, sheet.width(row)).filter(column -> isDatum(row, column)).count();
  }

  private boolean namesColumns(int row, int firstDataRow) {
    return sheet.width(row) >= sheet.width(firstDataRow) && dataCells(row) == 0;
  }

  private boolean hasTimeStamp(int row) {
    return IntStream.range(0, sheet.width(row))
        .anyMatch(column -> TIME_STAMP.matcher(sheet.text(row, column)).matches());
  }

  private boolean isFooter(int row) {
    String first = sheet.text(row, sheet.firstFilled(row));
    boolean damagedData = Character.isDigit(first.charAt(0)) && sheet.filled(row) >= leastFilled;
    return (sheet.numbers(row) == 0 && !damagedData) || SUMMARY.matcher(first).matches();
  }

  private boolean isComment(int row) {
    return !sheet.isNumber(row, 0)
        && sheet.text(row, 0).startsWith("#")
        && !SPREADSHEET_ERROR.matcher(sheet.text(row, 0)).matches();
  }
}
