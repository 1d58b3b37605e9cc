package subdiff.stepping.adaptive;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import subdiff.core.Parallel;
import subdiff.linalg.Gmres;
import subdiff.linalg.VectorKernels;
import subdiff.stepping.adaptive.Preconditioners.Preconditioner;
import subdiff.stepping.system.Operators;

/**
 * Solves the equations of one step for the coefficients X of its polynomial,
 *
 * <pre>{@code
 * M (T X) + A X + Robin terms = loads
 * }</pre>
 *
 * <p>where T is the {@link SlabDerivative}. They couple all coefficients. A sweep solves each with
 * {@code A + shift M} and leaves the coupling on the right, so it needs one real factor and no
 * product with A. GMRES speeds the sweeps up, and a last sweep leaves an error that is smooth in
 * space.
 */
final class SlabEquation {
  private static final int ITERATIONS = 16;
  private static final int RESTARTS = 4;

  /** The relative residual that rounding may leave, however long the iteration goes on. */
  private static final double NOISE = 3e-14;

  /** With fewer vertices, a solve is not worth a thread. */
  private static final int PARALLEL_SIZE = 1000;

  private final Operators operators;
  private final RobinPattern pattern;
  private final double[] weights;

  SlabEquation(Operators operators, RobinPattern pattern) {
    this.operators = operators;
    this.pattern = pattern;
    this.weights = Arrays.stream(operators.lumpedMass()).map(Math::sqrt).toArray();
  }

  /** About how many vectors a solve needs. */
  static int vectors(int stages) {
    return (ITERATIONS + 12) * stages;
  }

  /** The L2 norm of a field, with the mass lumped. */
  double norm(double[] field) {
    double largest = VectorKernels.maxAbs(field);
    double sum = 0;
    for (int vertex = 0; vertex < field.length && largest > 0; vertex++) {
      double value = weights[vertex] * (field[vertex] / largest);
      sum += value * value;
    }
    return largest * Math.sqrt(sum);
  }

  /** The root mean square over the step of that norm. */
  double norm(double[][] polynomial) {
    return Arrays.stream(polynomial).mapToDouble(this::norm).reduce(0, Math::hypot);
  }

  /**
   * The solution, unless the iteration fails.
   *
   * @param memory all of the derivative's means that does not depend on X
   * @param allowed the error that may be left, for a solution of about the given polynomial
   */
  Optional<double[][]> solve(
      SlabData data,
      SlabDerivative derivative,
      double[][] memory,
      Preconditioner factor,
      double[][] guess,
      ToDoubleFunction<double[][]> allowed) {
    int stages = guess.length;
    double[][] known = new double[stages][];
    double[][] coupling = new double[stages][];
    for (int row = 0; row < stages; row++) {
      known[row] = data.loads()[row].clone();
      VectorKernels.add(known[row], -1, operators.mass().times(memory[row]), 0, weights.length);
      operators.subtractPrescribed(
          operators.stiffness().entries(), 1, data.prescribed()[row], known[row]);
      coupling[row] = derivative.matrix()[row].clone();
      VectorKernels.scale(coupling[row], -1);
      coupling[row][row] += factor.shift();
      operators.subtractPrescribed(
          operators.mass(), factor.shift(), data.prescribed()[row], known[row]);
      VectorKernels.add(
          operators.withoutDirichlet(guess[row]), 1, data.prescribed()[row], 0, weights.length);
    }
    PlainSweep sweep = new PlainSweep(data.robin(), coupling, factor);
    // The best relaxation for both the slowest and the fastest modes.
    double[][] relaxation = derivative.inverse(factor.shift());
    Arrays.stream(relaxation).forEach(row -> VectorKernels.scale(row, 2 * factor.shift()));
    double[][] solution = guess;
    for (int cycle = 0; cycle < RESTARTS; cycle++) {
      double[][] swept = sweep.of(solution, known);
      add(swept, 1, data.prescribed());
      double[][] residual = Arrays.stream(swept).map(double[]::clone).toArray(double[][]::new);
      add(residual, -1, solution);
      double size = norm(residual);
      double target = allowed.applyAsDouble(swept);
      if (size <= target || (cycle > 0 && size <= NOISE * norm(swept)) || !Double.isFinite(size)) {
        return Optional.of(swept);
      }
      Gmres.Iterate step =
          Gmres.solve(
              block -> sweep.defect(block, relaxation),
              weighted(residual, 1 / size),
              Math.max(target / size, 1e-12),
              ITERATIONS);
      add(solution, size, VectorKernels.product(relaxation, unweighted(step.solution())));
      add(solution, size, unweighted(step.residual()));
      if (step.converged()
          && Gmres.norm(step.residual()) * size <= 2 * allowed.applyAsDouble(solution)) {
        return Optional.of(solution);
      }
    }
    return Optional.empty();
  }

  private double[][] weighted(double[][] block, double scale) {
    for (double[] row : block) {
      for (int vertex = 0; vertex < row.length; vertex++) {
        row[vertex] = row[vertex] * scale * weights[vertex];
      }
    }
    return block;
  }

  private double[][] unweighted(double[][] block) {
    for (double[] row : block) {
      for (int vertex = 0; vertex < row.length; vertex++) {
        row[vertex] /= weights[vertex];
      }
    }
    return block;
  }

  static void add(double[][] sums, double multiple, double[][] block) {
    for (int row = 0; row < sums.length; row++) {
      VectorKernels.add(sums[row], multiple, block[row], 0, sums[row].length);
    }
  }

  /** One sweep of the plain iteration. Its result is 0 at the Dirichlet vertices. */
  private final class PlainSweep {
    private final SlabRobin robin;
    private final double[][] coupling;
    private final Preconditioner factor;

    PlainSweep(SlabRobin robin, double[][] coupling, Preconditioner factor) {
      this.robin = robin;
      this.coupling = coupling;
      this.factor = factor;
    }

    double[][] of(double[][] polynomial, double @Nullable [][] known) {
      double[][] loads = VectorKernels.product(coupling, polynomial);
      int grain = weights.length < PARALLEL_SIZE ? loads.length : 1;
      Parallel.forRanges(
          loads.length,
          grain,
          (from, to) -> {
            for (int row = from; row < to; row++) {
              loads[row] = operators.mass().times(loads[row]);
            }
          });
      if (known != null) {
        add(loads, 1, known);
      }
      if (!robin.parts().isEmpty()) {
        robin.parts().forEach(part -> robin.subtract(part, polynomial, loads));
        double[][] free =
            pattern.gather(
                Arrays.stream(polynomial)
                    .map(row -> operators.withoutDirichlet(row.clone()))
                    .toArray(double[][]::new));
        Arrays.setAll(free, row -> factor.robin().times(free[row]));
        pattern.scatter(1, free, loads);
      }

      Parallel.forRanges(
          loads.length,
          grain,
          (from, to) -> {
            for (int row = from; row < to; row++) {
              factor.solver().solve(loads[row], loads[row]);
            }
          });
      return loads;
    }

    /** What a relaxed correction takes off the residual, both in the weights of the L2 norm. */
    double[][] defect(double[][] block, double[][] relaxation) {
      double[][] correction = unweighted(VectorKernels.product(relaxation, block));
      add(correction, -1, of(correction, null));
      return weighted(correction, 1);
    }
  }
}
