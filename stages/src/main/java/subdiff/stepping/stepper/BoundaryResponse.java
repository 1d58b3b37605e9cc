package subdiff.stepping.stepper;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import subdiff.assembly.TimeDependentRobin;
import subdiff.core.Memory;
import subdiff.core.Parallel;
import subdiff.linalg.Gmres;
import subdiff.linalg.LinearSolver;
import subdiff.linalg.OperatorMatrix;
import subdiff.linalg.SparseMatrix;
import subdiff.linalg.VectorKernels;
import subdiff.stepping.scheme.Discretization;
import subdiff.stepping.system.DiscreteSystem;
import subdiff.stepping.system.Operators;
import subdiff.stepping.system.RobinPattern;

/**
 * Solves with {@code B + R} for any Robin term R, from one factor of B: the capacitance matrix
 * method (O'Leary and Widlund, 1979). With G for the inverse of B between the boundary's vertices,
 * their values solve the small system {@code (I + G R) z = y}.
 */
final class BoundaryResponse {
  /** With fewer steps, a factor for each costs less than G does. */
  private static final int FEWEST_STEPS = 128;

  /** A stronger term, over what the body takes up, would cost digits and iterations. */
  private static final double STRONGEST = 30;

  private static final int ITERATIONS = 80;

  private final LinearSolver base;
  private final RobinPattern pattern;

  /** The columns of G. */
  private final double[][] responses;

  private BoundaryResponse(LinearSolver base, RobinPattern pattern) {
    this.base = base;
    this.pattern = pattern;
    this.responses = new double[pattern.vertices().length][];
    Parallel.forEach(
        responses.length,
        column -> {
          double[] field = new double[pattern.whole().rowCount()];
          field[pattern.vertices()[column]] = 1;
          base.solve(field, field);
          responses[column] = pattern.gather(new double[][] {field})[0];
        });
  }

  /**
   * One for a run whose steps all have these shifts, if it pays. That depends on no earlier step.
   */
  static Optional<BoundaryResponse> of(
      DiscreteSystem system, Discretization scheme, double[] shifts) {
    Operators operators = system.operators();
    TimeDependentRobin robin = system.robin();
    int steps = scheme.grid().steps();
    if (robin == null
        || system.varying() != null
        || scheme.convolution().isEmpty()
        || steps < FEWEST_STEPS
        || operators.size() < VectorKernels.STRIP
        || operators.growthBound() > 0
        || operators.isIterative()) {
      return Optional.empty();
    }
    RobinPattern pattern = RobinPattern.of(robin.zeros());
    long bytes = (long) Double.BYTES * pattern.vertices().length * pattern.vertices().length;
    long factor = operators.method().solverBytes();
    boolean changes =
        IntStream.of(steps / 7, 3 * steps / 7, 5 * steps / 7)
            .anyMatch(
                step ->
                    !Arrays.equals(
                        robin.at(scheme.loadTime(step)).matrix().columnSums(),
                        robin.at(scheme.loadTime(step + 1)).matrix().columnSums()));
    if (!changes || bytes > 4 * factor) {
      return Optional.empty();
    }
    Memory.require(
        "mesh", bytes + factor, "a transfer that changes with time", "use a coarser mesh");
    return Optional.of(new BoundaryResponse(operators.solver(shifts), pattern));
  }

  /** The solver for one term, which is the given one where this method would be inexact. */
  LinearSolver solverFor(OperatorMatrix robin, Supplier<LinearSolver> factored) {
    SparseMatrix term = pattern.compact().withValues(robin.entries().values());
    double[] sums = pattern.gather(new double[][] {robin.columnSums()})[0];
    if (VectorKernels.maxAbs(VectorKernels.combination(sums, responses)) > STRONGEST) {
      return factored.get();
    }
    return (rhs, solution) -> {
      double[] load = rhs.clone();
      base.solve(load, solution);
      double[][] free = pattern.gather(new double[][] {solution});
      double size = VectorKernels.maxAbs(free[0]);
      if (!(size >= Double.MIN_NORMAL)) {
        return;
      }
      VectorKernels.scale(free[0], 1 / size);
      Gmres.Iterate values =
          Gmres.solve(
              block -> {
                double[] image = VectorKernels.combination(term.times(block[0]), responses);
                VectorKernels.add(image, 1, block[0], 0, image.length);
                return new double[][] {image};
              },
              free,
              1e-15,
              ITERATIONS);
      if (values.converged()) {
        pattern.scatter(
            -size, new double[][] {term.times(values.solution()[0])}, new double[][] {load});
      }
      (values.converged() ? base : factored.get()).solve(load, solution);
    };
  }
}
