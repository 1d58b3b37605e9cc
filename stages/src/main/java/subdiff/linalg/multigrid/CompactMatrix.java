package subdiff.linalg.multigrid;

import subdiff.core.Parallel;
import subdiff.linalg.SparseMatrix;
import subdiff.linalg.VectorKernels;

/** A sparse matrix in single precision, which is enough for a preconditioner and a third faster. */
record CompactMatrix(int[] rowStarts, int[] columns, float[] values) {
  static CompactMatrix of(SparseMatrix matrix) {
    float[] values = new float[matrix.values().length];
    for (int entry = 0; entry < values.length; entry++) {
      values[entry] = (float) matrix.values()[entry];
    }
    return new CompactMatrix(matrix.rowStarts(), matrix.columns(), values);
  }

  /** Adds its product with a vector to {@code sum}. */
  void addProduct(double[] vector, double[] sum) {
    Parallel.forRanges(
        sum.length, 4 * VectorKernels.STRIP, (from, to) -> addProduct(vector, sum, from, to));
  }

  /** The product of some consecutive entries with a vector. */
  double times(int from, int to, double[] vector) {
    double sum = 0;
    for (int entry = from; entry < to; entry++) {
      sum += values[entry] * vector[columns[entry]];
    }
    return sum;
  }

  private void addProduct(double[] vector, double[] sum, int from, int to) {
    for (int row = from; row < to; row++) {
      sum[row] += times(rowStarts[row], rowStarts[row + 1], vector);
    }
  }
}
