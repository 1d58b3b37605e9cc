package subdiff.linalg;

import java.util.Arrays;
import subdiff.core.Parallel;

/**
 * A matrix in compressed sparse rows, with the columns of a row in increasing order. A symmetric
 * matrix stores both triangles.
 */
public record SparseMatrix(int columnCount, int[] rowStarts, int[] columns, double[] values) {

  public int rowCount() {
    return rowStarts.length - 1;
  }

  /** This matrix times {@code vector}. */
  public double[] times(double[] vector) {
    double[] result = new double[rowCount()];
    for (int row = 0; row < result.length; row++) {
      result[row] = rowTimes(row, vector);
    }
    return result;
  }

  /** Sets {@code result} to this matrix times {@code vector}, on several threads. */
  public void multiply(double[] vector, double[] result) {
    Parallel.forRanges(
        rowCount(),
        8 * VectorKernels.STRIP,
        (from, to) -> {
          for (int row = from; row < to; row++) {
            result[row] = rowTimes(row, vector);
          }
        });
  }

  /** The index among the values of an entry; negative if it is not stored. */
  public int place(int row, int column) {
    return Arrays.binarySearch(columns, rowStarts[row], rowStarts[row + 1], column);
  }

  /** The product of one row with {@code vector}. */
  public double rowTimes(int row, double[] vector) {
    double sum = 0;
    for (int entry = rowStarts[row]; entry < rowStarts[row + 1]; entry++) {
      sum += values[entry] * vector[columns[entry]];
    }
    return sum;
  }

  /** The same with the vector less its own entry in that row. */
  public double exchange(int row, double[] vector) {
    double sum = 0;
    for (int entry = rowStarts[row]; entry < rowStarts[row + 1]; entry++) {
      sum += values[entry] * (vector[columns[entry]] - vector[row]);
    }
    return sum;
  }

  /** This matrix plus a multiple of one whose pattern lies within its own. */
  public SparseMatrix plus(double weight, SparseMatrix other) {
    double[] sum = values.clone();
    if (Arrays.equals(rowStarts, other.rowStarts) && Arrays.equals(columns, other.columns)) {
      VectorKernels.add(sum, weight, other.values, 0, sum.length);
      return withValues(sum);
    }
    for (int row = 0; row < other.rowCount(); row++) {
      for (int entry = other.rowStarts[row]; entry < other.rowStarts[row + 1]; entry++) {
        sum[place(row, other.columns[entry])] += weight * other.values[entry];
      }
    }
    return withValues(sum);
  }

  /** The matrix of this pattern with other values. */
  public SparseMatrix withValues(double[] others) {
    return new SparseMatrix(columnCount, rowStarts, columns, others);
  }
}
