package subdiff.table;

import java.util.List;

/**
 * A table in no particular format.
 *
 * @param labelColumns how many columns, from the left, hold labels; the rest hold figures
 * @param keyColumns how many say what a row is: the labels, and any count beside them
 */
public record Table(
    Cell caption, int labelColumns, int keyColumns, List<Cell> header, List<List<Cell>> rows) {

  /** A table whose labels alone say what a row is. */
  public Table(Cell caption, int labelColumns, List<Cell> header, List<List<Cell>> rows) {
    this(caption, labelColumns, labelColumns, header, rows);
  }

  Table with(List<Cell> otherHeader, List<List<Cell>> otherRows) {
    return new Table(caption, labelColumns, keyColumns, otherHeader, otherRows);
  }
}
