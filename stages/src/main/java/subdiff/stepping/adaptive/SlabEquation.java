package subdiff.stepping.adaptive;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import subdiff.linalg.Gmres;
import subdiff.linalg.VectorKernels;
import subdiff.stepping.adaptive.Preconditioners.Preconditioner;
import subdiff.stepping.system.DiscreteSystem;
import subdiff.stepping.system.Operators;
import subdiff.stepping.system.RobinPattern;

/**
 * Solves the equations of one step for the coefficients X of its polynomial,
 *
 * <pre>{@code
 * sum of M (T X) + A X + Robin terms + N(X) = loads
 * }</pre>
 *
 * <p>where T is the {@link SlabDerivative}. They couple all coefficients. A sweep solves each with
 * {@code A + shift M} and leaves the coupling on the right, so it needs one real factor and no
 * product with A. GMRES speeds the sweeps up, and a last sweep leaves an error that is smooth in
 * space. If N is not linear, each restart is a step of Newton's method.
 */
final class SlabEquation {
  private static final int ITERATIONS = 16;
  private static final int RESTARTS = 4;
  private static final int NEWTON_STEPS = 12;

  /** The relative residual that rounding may leave, however long the iteration goes on. */
  private static final double NOISE = 3e-14;

  private final Operators operators;
  private final RobinPattern pattern;
  private final double[] weights;
  private final double[] inverseWeights;
  private final boolean linear;

  SlabEquation(DiscreteSystem system, RobinPattern pattern) {
    this.operators = system.operators();
    this.linear = system.properties().linear();
    this.pattern = pattern;
    this.weights = Arrays.stream(system.volumes()).map(Math::sqrt).toArray();
    this.inverseWeights = Arrays.stream(weights).map(weight -> 1 / weight).toArray();
  }

  /** About how many vectors a solve needs. */
  static int vectors(int stages) {
    return (ITERATIONS + 12) * stages;
  }

  /** The L2 norm of a field, with the mass lumped. */
  double norm(double[] field) {
    double plain = scaledNorm(field, 1);
    if (plain > 1e-140 && plain < 1e140) {
      return plain;
    }
    double largest = VectorKernels.maxAbs(field);
    return largest > 0 ? largest * scaledNorm(field, largest) : largest;
  }

  private double scaledNorm(double[] field, double unit) {
    double sum = 0;
    for (int vertex = 0; vertex < field.length; vertex++) {
      double value = weights[vertex] * (unit == 1 ? field[vertex] : field[vertex] / unit);
      sum += value * value;
    }
    return Math.sqrt(sum);
  }

  /** The root mean square over the step of that norm. */
  double norm(double[][] polynomial) {
    double[] norms = new double[polynomial.length];
    VectorKernels.forRows(norms.length, weights.length, row -> norms[row] = norm(polynomial[row]));
    return Arrays.stream(norms).reduce(0, Math::hypot);
  }

  /**
   * The solution, unless the iteration fails.
   *
   * @param typical a derivative that stands for all terms
   * @param allowed the error that may be left, for a solution of about the given polynomial
   */
  Optional<double[][]> solve(
      SlabData data,
      List<SlabMemory> memory,
      SlabDerivative typical,
      Preconditioner factor,
      double[][] guess,
      ToDoubleFunction<double[][]> allowed) {
    for (int row = 0; row < guess.length; row++) {
      VectorKernels.add(
          operators.withoutDirichlet(guess[row]), 1, data.prescribed()[row], 0, weights.length);
    }
    SlabSweep sweep = new SlabSweep(operators, pattern, data, memory, factor);
    // The best relaxation for both the slowest and the fastest modes.
    double shift = Preconditioners.shiftFor(typical);
    double[][] relaxation = typical.inverse(shift);
    Arrays.stream(relaxation).forEach(row -> VectorKernels.scale(row, 2 * shift));
    double[][] solution = guess;
    double last = Double.POSITIVE_INFINITY;
    for (int cycle = 0; cycle < (linear ? RESTARTS : NEWTON_STEPS); cycle++) {
      double[][] swept = sweep.of(solution);
      double[][] residual = Arrays.stream(swept).map(double[]::clone).toArray(double[][]::new);
      add(residual, -1, solution);
      double size = norm(residual);
      double target = allowed.applyAsDouble(swept);
      if (size <= target || (cycle > 0 && size <= NOISE * norm(swept)) || !Double.isFinite(size)) {
        return Optional.of(swept);
      }
      if (!linear && cycle > 1 && size > last) {
        break;
      }
      last = size;
      // Newton's step needs no more digits than its own error leaves.
      double wanted =
          linear
              ? target / size
              : Math.max(target / size / 2, Math.min(0.01, 0.1 * size / norm(swept)));
      Gmres.Iterate step =
          Gmres.solve(
              block -> defect(sweep, block, relaxation),
              weighted(residual, 1 / size),
              Math.max(wanted, 1e-12),
              ITERATIONS);
      add(solution, size, VectorKernels.product(relaxation, unweighted(step.solution())));
      add(solution, size, unweighted(step.residual()));
      if (linear
          && step.converged()
          && Gmres.norm(step.residual()) * size <= 2 * allowed.applyAsDouble(solution)) {
        return Optional.of(solution);
      }
    }
    return Optional.empty();
  }

  /** What a relaxed correction takes off the residual, both in the weights of the L2 norm. */
  private double[][] defect(SlabSweep sweep, double[][] block, double[][] relaxation) {
    double[][] correction = unweighted(VectorKernels.product(relaxation, block));
    double[][] swept = sweep.ofChange(correction);
    VectorKernels.forRows(
        swept.length,
        weights.length,
        row -> {
          VectorKernels.add(correction[row], -1, swept[row], 0, weights.length);
          VectorKernels.multiply(correction[row], 1, weights);
        });
    return correction;
  }

  private double[][] weighted(double[][] block, double scale) {
    VectorKernels.forRows(
        block.length, weights.length, row -> VectorKernels.multiply(block[row], scale, weights));
    return block;
  }

  private double[][] unweighted(double[][] block) {
    VectorKernels.forRows(
        block.length, weights.length, row -> VectorKernels.multiply(block[row], 1, inverseWeights));
    return block;
  }

  static void add(double[][] sums, double multiple, double[][] block) {
    VectorKernels.forRows(
        sums.length,
        sums[0].length,
        row -> VectorKernels.add(sums[row], multiple, block[row], 0, sums[row].length));
  }
}
