package subdiff.linalg.multigrid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import subdiff.linalg.LinearSolver;
import subdiff.linalg.OperatorMatrix;
import subdiff.linalg.SparseMatrix;

/**
 * A V-cycle of smoothed aggregation: an approximate inverse, which is symmetric if the matrix is.
 */
final class Hierarchy {
  private static final int COARSEST = 1500;

  /**
   * Of strong couplings, on the first level. Coarser ones have more neighbours, and each is weaker.
   */
  private static final double THRESHOLD = 0.25;

  private static final double COARSE_THRESHOLD = 0.1;

  /** A level that keeps this share of the unknowns is no coarser. */
  private static final double STALLED = 0.8;

  private final List<Coarsening> coarsenings = new ArrayList<>();
  private final int coarsestSize;
  private final LinearSolver coarsest;

  private record Coarsening(
      GaussSeidel smoother, CompactMatrix prolongation, CompactMatrix restriction) {}

  /**
   * For a matrix whose entries are about 1 at most.
   *
   * @param rows the unknowns' rows in the whole system
   * @param direct gives the method for a pattern, of which it is told such rows
   */
  Hierarchy(
      SparseMatrix whole,
      boolean symmetric,
      int[] rows,
      BiFunction<SparseMatrix, int[], LinearSolver.Factory> direct) {
    SparseMatrix matrix = lightened(whole, symmetric);
    int[] kept = rows;
    while (matrix.rowCount() > COARSEST) {
      Aggregation groups =
          new Aggregation(
              symmetric ? matrix : symmetricPart(matrix),
              coarsenings.isEmpty() ? THRESHOLD : COARSE_THRESHOLD);
      int[] finer = kept;
      int[] roots = groups.roots();
      if (roots.length > STALLED * matrix.rowCount()) {
        break;
      }
      SparseMatrix prolongation = groups.prolongation();
      SparseMatrix restriction = SparseProducts.transpose(prolongation);
      coarsenings.add(
          new Coarsening(
              new GaussSeidel(matrix),
              CompactMatrix.of(prolongation),
              CompactMatrix.of(restriction)));
      matrix =
          lightened(
              SparseProducts.product(restriction, SparseProducts.product(matrix, prolongation)),
              symmetric);
      kept = Arrays.stream(roots).map(root -> finer[root]).toArray();
    }
    this.coarsestSize = matrix.rowCount();
    this.coarsest =
        direct
            .apply(matrix, kept)
            .solverFor(
                symmetric
                    ? OperatorMatrix.of(matrix)
                    : OperatorMatrix.unsymmetric(
                        matrix, OperatorMatrix.of(SparseProducts.transpose(matrix)).columnSums()));
  }

  /** A cycle with its own working vectors, for one thread. It writes to its second vector. */
  LinearSolver cycle() {
    double[][][] work = new double[coarsenings.size()][][];
    Arrays.setAll(
        work,
        level -> {
          int coarse =
              level + 1 < coarsenings.size()
                  ? coarsenings.get(level + 1).smoother().size()
                  : coarsestSize;
          return new double[][] {
            new double[coarsenings.get(level).smoother().size()],
            new double[coarse],
            new double[coarse]
          };
        });
    return (rhs, solution) -> descend(0, rhs, solution, work);
  }

  private void descend(int level, double[] rhs, double[] solution, double[][][] work) {
    if (level == coarsenings.size()) {
      coarsest.solve(rhs, solution);
      return;
    }
    Coarsening coarsening = coarsenings.get(level);
    double[] residual = work[level][0];
    double[] coarseRhs = work[level][1];
    double[] correction = work[level][2];
    coarsening.smoother().forward(rhs, solution, residual);
    Arrays.fill(coarseRhs, 0);
    coarsening.restriction().addProduct(residual, coarseRhs);
    descend(level + 1, coarseRhs, correction, work);
    coarsening.prolongation().addProduct(correction, solution);
    coarsening.smoother().backward(rhs, solution, residual);
  }

  /**
   * A matrix of about the same effect and with the same row sums. Positive entries that the sums
   * outweigh, as a mass matrix gives them, are lumped. A flow that outruns diffusion is upwinded.
   */
  private static SparseMatrix lightened(SparseMatrix matrix, boolean symmetric) {
    double[] mirrored = symmetric ? matrix.values() : SparseProducts.transpose(matrix).values();
    double[] limits = new double[matrix.rowCount()];
    for (int row = 0; row < limits.length; row++) {
      for (int entry = matrix.rowStarts()[row]; entry < matrix.rowStarts()[row + 1]; entry++) {
        limits[row] += (matrix.values()[entry] + mirrored[entry]) / 2;
      }
      limits[row] /= matrix.rowStarts()[row + 1] - matrix.rowStarts()[row];
    }
    return SparseProducts.byRows(
        limits.length,
        limits.length,
        (row, sum) -> {
          for (int entry = matrix.rowStarts()[row]; entry < matrix.rowStarts()[row + 1]; entry++) {
            int column = matrix.columns()[entry];
            double value = matrix.values()[entry];
            double shared = (value + mirrored[entry]) / 2;
            double skew = Math.abs(value - mirrored[entry]) / 2;
            double moved = column == row ? 0 : Math.max(0, skew - Math.abs(shared));
            if (column != row
                && shared >= 0
                && shared + skew <= 2 * Math.min(limits[row], limits[column])) {
              sum.add(row, value);
            } else {
              sum.add(column, value - moved);
              sum.add(row, moved);
            }
          }
        });
  }

  private static SparseMatrix symmetricPart(SparseMatrix matrix) {
    return matrix.plus(1, SparseProducts.transpose(matrix));
  }
}
