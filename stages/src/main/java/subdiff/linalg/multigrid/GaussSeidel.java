package subdiff.linalg.multigrid;

import subdiff.core.Parallel;
import subdiff.linalg.SparseMatrix;

/**
 * Gauss-Seidel sweeps within blocks of rows, and Jacobi's between them, with the diagonal raised so
 * that they converge (Baker, Falgout, Kolev and Yang, 2011). The blocks follow from the size alone.
 */
final class GaussSeidel {
  private static final int LEAST_BLOCK = 1 << 13;
  private static final int MOST_BLOCKS = 16;

  private final int block;

  /** The entries within each row's block, left and right of the diagonal, and those outside it. */
  private final CompactMatrix lower;

  private final CompactMatrix upper;
  private final CompactMatrix outer;

  private final double[] inverses;

  /** What the diagonal was raised by. */
  private final double[] raises;

  GaussSeidel(SparseMatrix matrix) {
    int size = matrix.rowCount();
    int blocks = Math.min(MOST_BLOCKS, Integer.highestOneBit(Math.max(1, size / LEAST_BLOCK)));
    this.block = Math.max(1, (size + blocks - 1) / blocks);
    this.lower = part(matrix, -1);
    this.upper = part(matrix, 1);
    this.outer = part(matrix, 0);
    this.inverses = new double[size];
    this.raises = new double[size];
    for (int row = 0; row < size; row++) {
      double diagonal = 0;
      for (int entry = matrix.rowStarts()[row]; entry < matrix.rowStarts()[row + 1]; entry++) {
        // The diagonal takes up the rounding of the others, so that the row keeps its sum.
        double value = matrix.values()[entry];
        diagonal += matrix.columns()[entry] == row ? value : value - (float) value;
        raises[row] += matrix.columns()[entry] / block == row / block ? 0 : Math.abs(value) / 2;
      }
      raises[row] = raises[row] < diagonal / 6 ? 0 : raises[row];
      inverses[row] = 1 / (diagonal + raises[row]);
    }
  }

  int size() {
    return inverses.length;
  }

  /** A sweep from zero, and the residual that it leaves. */
  void forward(double[] rhs, double[] solution, double[] residual) {
    Parallel.forRanges(size(), block, (from, to) -> sweepForward(rhs, solution, from, to));
    Parallel.forRanges(size(), block, (from, to) -> findResidual(solution, residual, from, to));
  }

  /** A sweep in the opposite order. */
  void backward(double[] rhs, double[] solution, double[] scratch) {
    Parallel.forRanges(size(), block, (from, to) -> findKnown(rhs, solution, scratch, from, to));
    Parallel.forRanges(size(), block, (from, to) -> sweepBackward(scratch, solution, from, to));
  }

  private void sweepForward(double[] rhs, double[] solution, int from, int to) {
    int[] starts = lower.rowStarts();
    for (int row = from; row < to; row++) {
      solution[row] =
          inverses[row] * (rhs[row] - lower.times(starts[row], starts[row + 1], solution));
    }
  }

  private void findResidual(double[] solution, double[] residual, int from, int to) {
    int[] uppers = upper.rowStarts();
    int[] outers = outer.rowStarts();
    for (int row = from; row < to; row++) {
      residual[row] =
          raises[row] * solution[row]
              - upper.times(uppers[row], uppers[row + 1], solution)
              - outer.times(outers[row], outers[row + 1], solution);
    }
  }

  private void findKnown(double[] rhs, double[] solution, double[] known, int from, int to) {
    int[] lowers = lower.rowStarts();
    int[] outers = outer.rowStarts();
    for (int row = from; row < to; row++) {
      known[row] =
          rhs[row]
              + raises[row] * solution[row]
              - lower.times(lowers[row], lowers[row + 1], solution)
              - outer.times(outers[row], outers[row + 1], solution);
    }
  }

  private void sweepBackward(double[] known, double[] solution, int from, int to) {
    int[] starts = upper.rowStarts();
    for (int row = to - 1; row >= from; row--) {
      solution[row] =
          inverses[row] * (known[row] - upper.times(starts[row], starts[row + 1], solution));
    }
  }

  /** The entries on one side of the diagonal within the blocks; for side 0, those outside them. */
  private CompactMatrix part(SparseMatrix matrix, int side) {
    return CompactMatrix.of(
        SparseProducts.byRows(
            matrix.rowCount(),
            matrix.rowCount(),
            (row, sum) -> {
              int first = row - row % block;
              for (int entry = matrix.rowStarts()[row];
                  entry < matrix.rowStarts()[row + 1];
                  entry++) {
                int column = matrix.columns()[entry];
                boolean inside = column >= first && column < first + block;
                if (side == 0 ? !inside : inside && Integer.signum(column - row) == side) {
                  sum.add(column, matrix.values()[entry]);
                }
              }
            }));
  }
}
