package subdiff.stepping.spatial;

import subdiff.linalg.LinearSolver;
import subdiff.linalg.VectorKernels;
import subdiff.stepping.system.Operators;

/**
 * Solves with {@code A + shift M} to about a digit, by conjugate gradients on the factors that the
 * run has made for another shift. The two matrices differ by a multiple of M, so A is not needed.
 */
final class Resolvent {
  private static final double TOLERANCE = 0.2;

  /** Each costs as much as a time step, of which a run with so large a shift has hundreds. */
  private static final int MOST_ITERATIONS = 40;

  private final Operators operators;
  private final double factored;

  Resolvent(Operators operators, double factored) {
    this.operators = operators;
    this.factored = factored;
  }

  /** The shift of the factors. */
  double factored() {
    return factored;
  }

  /**
   * The solution, which is zero at the Dirichlet vertices.
   *
   * @param shift positive, and no larger than that of the factors
   * @param beside a norm that the solution's error is judged by, together with its own
   */
  double[] solve(double shift, double[] load, double beside) {
    int size = load.length;
    double[] residual = operators.withoutDirichlet(load.clone());
    double[] solution = new double[size];
    if (VectorKernels.maxAbs(residual) == 0) {
      return solution;
    }
    LinearSolver solver = operators.solver(factored);
    double[] scaled = new double[size];
    double[] direction = new double[size];
    double[] factoredImage = new double[size];
    double previous = Double.POSITIVE_INFINITY;
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      solver.solve(residual, scaled);
      // The error is at most the preconditioned residual times the ratio of the shifts.
      if (factored / shift * norm(scaled) <= TOLERANCE * (beside + norm(solution))) {
        VectorKernels.add(solution, 1, scaled, 0, size);
        break;
      }
      double energy = VectorKernels.dot(scaled, residual);
      VectorKernels.scale(direction, energy / previous);
      VectorKernels.add(direction, 1, scaled, 0, size);
      VectorKernels.scale(factoredImage, energy / previous);
      VectorKernels.add(factoredImage, 1, residual, 0, size);
      double[] image = scaled;
      operators.mass().multiply(direction, image);
      VectorKernels.scale(image, shift - factored);
      VectorKernels.add(operators.withoutDirichlet(image), 1, factoredImage, 0, size);
      double curvature = VectorKernels.dot(direction, image);
      if (!(curvature > 0)) {
        // A mode grows faster than the shift allows for.
        VectorKernels.add(solution, 1, direction, 0, size);
        break;
      }
      VectorKernels.add(solution, energy / curvature, direction, 0, size);
      VectorKernels.add(residual, -energy / curvature, image, 0, size);
      previous = energy;
    }
    return solution;
  }

  private double norm(double[] field) {
    double[] masses = operators.lumpedMass();
    double sum = 0;
    for (int vertex = 0; vertex < field.length; vertex++) {
      sum += masses[vertex] * field[vertex] * field[vertex];
    }
    return Math.sqrt(sum);
  }
}
