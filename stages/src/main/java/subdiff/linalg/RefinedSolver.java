package subdiff.linalg;

import subdiff.core.InputException;

/**
 * Iterative refinement (as in Li and Demmel, 2003), for factors that small pivots have made
 * inexact.
 */
public record RefinedSolver(SparseMatrix matrix, SparseMatrix transpose, LinearSolver rough)
    implements LinearSolver {
  private static final int MOST_ITERATIONS = 20;

  /** The last correction, as a share of the solution, that is still accepted. */
  private static final double ACCEPTED = 1e-9;

  @Override
  public void solve(double[] rhs, double[] solution) {
    double[] load = rhs.clone();
    rough.solve(load, solution);
    double last = Double.POSITIVE_INFINITY;
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      double[] excess = matrix.times(solution);
      VectorKernels.add(excess, -1, load, 0, load.length);
      rough.solve(excess, excess);
      VectorKernels.add(solution, -1, excess, 0, load.length);
      double before = last;
      last = VectorKernels.maxAbs(excess);
      if (!(last < before / 2) || last <= 1e-15 * VectorKernels.maxAbs(solution)) {
        break;
      }
    }
    if (last > ACCEPTED * VectorKernels.maxAbs(solution)) {
      throw new InputException(
          "mesh",
          "the equations of a step are singular to rounding, as they are when the flow far"
              + " outweighs diffusion across a cell; refine the mesh, or raise the diffusivity");
    }
  }

  @Override
  public LinearSolver transposed() {
    return new RefinedSolver(transpose, matrix, rough.transposed());
  }
}
