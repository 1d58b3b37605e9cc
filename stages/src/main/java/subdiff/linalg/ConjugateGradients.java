package subdiff.linalg;

import java.util.Arrays;

/**
 * The conjugate gradient method (Hestenes and Stiefel, 1952) with diagonal scaling, run to
 * rounding. It suits a mass matrix, whose condition number is then at most 5 on any mesh (Wathen,
 * 1987).
 */
public final class ConjugateGradients implements LinearSolver {
  private static final int MOST_ITERATIONS = 2000;

  private final SparseMatrix matrix;

  /** The inverse of the diagonal, and 0 in the rows that are no unknowns. */
  private final double[] scaling;

  /** For a symmetric positive definite matrix, without the skipped and the empty rows. */
  public ConjugateGradients(SparseMatrix matrix, int[] skipped) {
    this.matrix = matrix;
    this.scaling = new double[matrix.rowCount()];
    Arrays.setAll(scaling, row -> matrix.values()[matrix.place(row, row)]);
    Arrays.setAll(scaling, row -> scaling[row] > 0 ? 1 / scaling[row] : 0);
    for (int row : skipped) {
      scaling[row] = 0;
    }
  }

  /** This method, without some rows. It needs no analysis of the pattern. */
  public static LinearSolver.Factory without(int[] skipped) {
    return new LinearSolver.Factory() {
      @Override
      public LinearSolver solverFor(OperatorMatrix mass) {
        return new ConjugateGradients(mass.entries(), skipped);
      }

      @Override
      public long solverBytes() {
        return 0;
      }
    };
  }

  @Override
  public void solve(double[] rhs, double[] solution) {
    int size = scaling.length;
    double[] residual = rhs.clone();
    double[] scaled = new double[size];
    double[] direction = new double[size];
    double[] image = new double[size];
    Arrays.fill(solution, 0);
    double first = 0;
    double previous = 1;
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      Arrays.setAll(scaled, row -> scaling[row] * residual[row]);
      double energy = VectorKernels.dot(scaled, residual);
      first = Math.max(first, energy);
      if (energy <= 1e-32 * first) {
        return;
      }
      VectorKernels.scale(direction, energy / previous);
      VectorKernels.add(direction, 1, scaled, 0, size);
      matrix.multiply(direction, image);
      double length = energy / VectorKernels.dot(direction, image);
      VectorKernels.add(solution, length, direction, 0, size);
      VectorKernels.add(residual, -length, image, 0, size);
      previous = energy;
    }
    throw new IllegalStateException("conjugate gradients did not converge");
  }
}
