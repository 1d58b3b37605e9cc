package subdiff.linalg;

import java.util.Arrays;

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

  /** The product of one row with {@code vector}. */
  public double rowTimes(int row, double[] vector) {
    double sum = 0;
    for (int entry = rowStarts[row]; entry < rowStarts[row + 1]; entry++) {
      sum += values[entry] * vector[columns[entry]];
    }
    return sum;
  }

  /** The combination {@code weight * this + otherWeight * other} of matrices of one pattern. */
  public SparseMatrix combine(double weight, double otherWeight, SparseMatrix other) {
    if (!Arrays.equals(rowStarts, other.rowStarts) || !Arrays.equals(columns, other.columns)) {
      throw new IllegalArgumentException("the matrices differ in pattern");
    }
    double[] sum = new double[values.length];
    for (int entry = 0; entry < sum.length; entry++) {
      sum[entry] = weight * values[entry] + otherWeight * other.values[entry];
    }
    return new SparseMatrix(columnCount, rowStarts, columns, sum);
  }
}
