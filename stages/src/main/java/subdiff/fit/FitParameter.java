package subdiff.fit;

import org.apache.commons.math3.util.FastMath;
import subdiff.core.Numerals;

/**
 * A parameter that a fit varies between two bounds. The search sees it through a coordinate from 0
 * to its {@link #span}: the logarithm, if the bounds have one sign, and otherwise an inverse
 * hyperbolic sine, which is a logarithm away from 0.
 */
public record FitParameter(String name, double lower, double upper, double start) {
  /** Narrow bounds are stretched, so that a step of 1 is a large one for every parameter. */
  private static final double LEAST_SPAN = 3;

  private static final int DIGITS = 8;

  double span() {
    return (stretched(upper) - stretched(lower)) / unit();
  }

  double coordinateOf(double value) {
    return (stretched(value) - stretched(lower)) / unit();
  }

  /** Rounded to the digits that a fit can tell, so that the runs that follow have short values. */
  double valueAt(double coordinate) {
    if (coordinate <= 0 || coordinate >= span()) {
      return coordinate <= 0 ? lower : upper;
    }
    double value = knee() * Math.sinh(stretched(lower) + unit() * coordinate);
    int lost = (int) Math.rint(Math.log10(Math.max(1, Math.abs(value) / slopeAt(value))));
    return Math.max(lower, Math.min(upper, Numerals.round(value, DIGITS + lost)));
  }

  /** The change of the value with the coordinate. */
  double slopeAt(double value) {
    return unit() * Math.hypot(knee(), value);
  }

  /** Whether it is known only by its order of magnitude beforehand, and never 0. */
  boolean isScale() {
    return lower / upper > 0 && Math.max(lower / upper, upper / lower) > 10;
  }

  private double knee() {
    if (lower > 0 || upper < 0) {
      return 1e-4 * Math.min(Math.abs(lower), Math.abs(upper));
    }
    return start == 0 ? (upper - lower) / 30 : Math.abs(start) / 3;
  }

  private double stretched(double value) {
    return FastMath.asinh(value / knee());
  }

  private double unit() {
    return Math.min(1, (stretched(upper) - stretched(lower)) / LEAST_SPAN);
  }
}
