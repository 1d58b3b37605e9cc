package subdiff.table;

import java.util.List;

/**
 * A table in no particular format.
 *
 * @param labelColumns how many columns, from the left, say what a row is; the rest hold figures
 */
public record Table(Cell caption, int labelColumns, List<Cell> header, List<List<Cell>> rows) {}
