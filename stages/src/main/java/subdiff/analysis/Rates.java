package subdiff.analysis;

import java.util.OptionalDouble;

/**
 * Orders of convergence from errors that behave as resolution^-order. Resolutions increase, by any
 * factors. There is no order if an error is zero or not finite.
 */
public final class Rates {
  private static final double LARGEST_ORDER = 1e6;

  private Rates() {}

  /** From two true errors. */
  public static OptionalDouble fromErrors(
      double coarse, double fine, double coarseError, double fineError) {
    double order = Math.log(coarseError / fineError) / Math.log(fine / coarse);
    return Double.isFinite(order) ? OptionalDouble.of(order) : OptionalDouble.empty();
  }

  /**
   * From the differences between three runs: solves (coarse^-p - middle^-p) / (middle^-p - fine^-p)
   * = first / second for p.
   */
  static OptionalDouble fromDifferences(
      double coarse, double middle, double fine, double first, double second) {
    OptionalDouble plain = fromErrors(middle, fine, first, second);
    if (plain.isEmpty() || coarse * fine == middle * middle) {
      return plain;
    }
    double firstSpan = Math.log(middle / coarse);
    double secondSpan = Math.log(fine / middle);
    double target = Math.log(first / second);
    double low = -LARGEST_ORDER;
    double high = LARGEST_ORDER;
    for (int halving = 0; halving < 70; halving++) {
      double order = (low + high) / 2;
      if (logGrowth(order, firstSpan) - logGrowth(-order, secondSpan) < target) {
        low = order;
      } else {
        high = order;
      }
    }
    return OptionalDouble.of((low + high) / 2);
  }

  /** The logarithm of (exp(order span) - 1) / order, which is smooth through order 0. */
  private static double logGrowth(double order, double span) {
    if (order == 0) {
      return Math.log(span);
    }
    double size = Math.abs(order);
    return Math.max(0, order * span) + Math.log(-Math.expm1(-size * span) / size);
  }
}
