package subdiff.linalg.multigrid;

import java.util.Arrays;
import subdiff.core.Parallel;
import subdiff.linalg.SparseMatrix;

/** Makes sparse matrices row by row, on several threads. */
final class SparseProducts {
  private static final int ROWS_IN_A_TASK = 1 << 15;

  private SparseProducts() {}

  /** Gives the entries of one row, in any order. Those in one column are added up. */
  @FunctionalInterface
  interface RowSource {
    void fill(int row, RowSum sum);
  }

  static SparseMatrix byRows(int rows, int columns, RowSource source) {
    RowSum[] parts = new RowSum[(rows + ROWS_IN_A_TASK - 1) / ROWS_IN_A_TASK];
    int[] starts = new int[rows + 1];
    Parallel.forRanges(
        rows,
        ROWS_IN_A_TASK,
        (from, to) -> {
          RowSum sum = new RowSum(columns);
          for (int row = from; row < to; row++) {
            source.fill(row, sum);
            starts[row + 1] = sum.endRow();
          }
          parts[from / ROWS_IN_A_TASK] = sum.finished();
        });
    for (int row = 0; row < rows; row++) {
      starts[row + 1] = Math.addExact(starts[row], starts[row + 1]);
    }
    SparseMatrix matrix =
        new SparseMatrix(columns, starts, new int[starts[rows]], new double[starts[rows]]);
    for (int part = 0; part < parts.length; part++) {
      System.arraycopy(
          parts[part].columns,
          0,
          matrix.columns(),
          starts[part * ROWS_IN_A_TASK],
          parts[part].size);
      System.arraycopy(
          parts[part].values, 0, matrix.values(), starts[part * ROWS_IN_A_TASK], parts[part].size);
    }
    return matrix;
  }

  /** By Gustavson's method (1978). */
  static SparseMatrix product(SparseMatrix left, SparseMatrix right) {
    return byRows(
        left.rowCount(),
        right.columnCount(),
        (row, sum) -> {
          for (int entry = left.rowStarts()[row]; entry < left.rowStarts()[row + 1]; entry++) {
            int middle = left.columns()[entry];
            for (int other = right.rowStarts()[middle];
                other < right.rowStarts()[middle + 1];
                other++) {
              sum.add(right.columns()[other], left.values()[entry] * right.values()[other]);
            }
          }
        });
  }

  static SparseMatrix transpose(SparseMatrix matrix) {
    int[] starts = new int[matrix.columnCount() + 1];
    for (int column : matrix.columns()) {
      starts[column + 1]++;
    }
    for (int column = 0; column < matrix.columnCount(); column++) {
      starts[column + 1] += starts[column];
    }
    int[] next = starts.clone();
    int[] columns = new int[matrix.columns().length];
    double[] values = new double[columns.length];
    for (int row = 0; row < matrix.rowCount(); row++) {
      for (int entry = matrix.rowStarts()[row]; entry < matrix.rowStarts()[row + 1]; entry++) {
        int place = next[matrix.columns()[entry]]++;
        columns[place] = row;
        values[place] = matrix.values()[entry];
      }
    }
    return new SparseMatrix(matrix.rowCount(), starts, columns, values);
  }

  /** The rows of one task, of which the last is being summed. */
  static final class RowSum {
    private int[] columns = new int[1024];
    private double[] values = new double[1024];
    private int size;
    private int rowStart;

    /** By column: the present row's sum, and one more than the place that it was last given. */
    private double[] sums;

    private int[] places;

    private RowSum(int width) {
      sums = new double[width];
      places = new int[width];
    }

    void add(int column, double value) {
      if (places[column] > rowStart) {
        sums[column] += value;
        return;
      }
      if (size == columns.length) {
        columns = Arrays.copyOf(columns, 2 * size);
        values = Arrays.copyOf(values, 2 * size);
      }
      columns[size++] = column;
      places[column] = size;
      sums[column] = value;
    }

    /** Returns the row's count of entries. */
    private int endRow() {
      Arrays.sort(columns, rowStart, size);
      for (int entry = rowStart; entry < size; entry++) {
        values[entry] = sums[columns[entry]];
      }
      int count = size - rowStart;
      rowStart = size;
      return count;
    }

    private RowSum finished() {
      sums = new double[0];
      places = new int[0];
      return this;
    }
  }
}
