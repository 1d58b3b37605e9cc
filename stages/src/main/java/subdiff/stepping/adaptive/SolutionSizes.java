package subdiff.stepping.adaptive;

import java.util.Arrays;
import subdiff.stepping.system.DiscreteSystem;
import subdiff.stepping.system.Operators;

/**
 * The norms that a pass measures its errors against. A field is a polynomial of one coefficient.
 */
final class SolutionSizes {
  /** A solution counts as at most so many times its distance from the initial mean. */
  private static final double OFFSET_ALLOWED = 10;

  /** Rounding allows no smaller relative error. */
  private static final double FINEST = 1e-12;

  private final SlabEquation equation;
  private final double[] means;
  private final double offset;
  private final double leastShare;

  SolutionSizes(DiscreteSystem system, SlabEquation equation, double tolerance) {
    this.equation = equation;
    this.means = system.initial().means();
    Operators operators = system.operators();
    this.offset =
        Arrays.stream(operators.system().initialLoad()).sum()
            / Arrays.stream(operators.lumpedMass()).sum();
    this.leastShare = Math.min(1, FINEST / tolerance);
  }

  /** The root mean square of the L2 norm over a step. */
  double of(double[]... polynomial) {
    return less(0, polynomial);
  }

  /** The same, but without most of a large offset, which a flux and a reader both take off. */
  double aimedAt(double[]... polynomial) {
    double whole = of(polynomial);
    return offset == 0
        ? whole
        : Math.min(whole, Math.max(leastShare * whole, OFFSET_ALLOWED * less(offset, polynomial)));
  }

  private double less(double level, double[][] polynomial) {
    double[][] rest = polynomial.clone();
    rest[0] = new double[means.length];
    Arrays.setAll(rest[0], vertex -> polynomial[0][vertex] + (means[vertex] - level));
    return equation.norm(rest);
  }
}
