package subdiff.formula;

import java.util.Arrays;
import java.util.function.DoubleConsumer;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.jspecify.annotations.Nullable;

/**
 * Finds all times at which a {@linkplain Branches branch} crosses any of some levels. A span is
 * halved until its enclosures show that it reaches no level, or that it is monotone.
 */
final class Crossings {

  private final Node whole;
  private final Node branch;
  private final double @Nullable [] levels;
  private final DoubleConsumer found;
  private final Runnable charge;
  private double narrowest;

  /**
   * A search that reports its times in no particular order.
   *
   * @param levels in increasing order, or null for all whole numbers
   * @param charge is run for each span that is looked at
   */
  Crossings(
      Node whole, Node branch, double @Nullable [] levels, DoubleConsumer found, Runnable charge) {
    this.whole = whole;
    this.branch = branch;
    this.levels = levels;
    this.found = found;
    this.charge = charge;
  }

  void search(double from, double to) {
    double atFrom = value(from);
    double atTo = value(to);
    if (Branches.isLinear(branch)) {
      solve(from, to, atFrom, atTo);
    } else if (!Double.isNaN(value(from + Branches.INSIDE * (to - from)))) {
      // The edges of a branch's domain are breakpoints, so it is defined throughout or nowhere.
      narrowest = 0x1p-200 * to + Double.MIN_NORMAL;
      search(from, to, atFrom, atTo, Double.POSITIVE_INFINITY);
    }
  }

  /** Searches a span on which {@code curvature} bounds the second derivative times its width^2. */
  private void search(double from, double to, double atFrom, double atTo, double curvature) {
    charge.run();
    double width = to - from;
    double bend = curvature;
    if (!(Math.abs(atTo - atFrom) > bend)) {
      Range range = Range.of(branch, Range.NOWHERE, from, 0, width);
      // The ends count as the neighbouring spans see them, or a crossing there could be lost.
      double low = Math.min(range.low(), Math.min(atFrom, atTo));
      double high = Math.max(range.high(), Math.max(atFrom, atTo));
      if (low == high || !reaches(low, high)) {
        return;
      }
      // Cauchy's estimate, at half the disc's radius from its edge.
      double radius = Disc.of(branch, from, 0, width).radius();
      bend = 8 * radius < bend ? 8 * radius : bend;
      if (!reaches(Math.min(atFrom, atTo) - bend / 8, Math.max(atFrom, atTo) + bend / 8)
          || isRoundingAlone(from, width, atFrom, atTo, bend)) {
        return;
      }
    }
    if (Math.abs(atTo - atFrom) > bend
        || (width < 0x1p-16 * to && bend <= Branches.rounding(branch, from, width / 2))
        || width <= Math.max(Breakpoints.ROUNDING * to / 2, narrowest)) {
      solve(from, to, atFrom, atTo);
      return;
    }
    double middle = from + width / 2;
    double atMiddle = value(middle);
    search(from, middle, atFrom, atMiddle, bend / 4);
    search(middle, to, atMiddle, atTo, bend / 4);
  }

  // The two sides of a comparison may be equal in all but their spelling.
  private boolean isRoundingAlone(
      double from, double width, double atFrom, double atTo, double bend) {
    double inside = from + Branches.INSIDE * width;
    if (!Double.isFinite(bend) || Math.abs(atTo - atFrom) > 1e-9 * bend) {
      return false;
    }
    double noise = 8 * Branches.rounding(branch, inside, 0);
    return Breakpoints.ROUNDING * bend <= 100 * noise
        && Math.abs(atTo - atFrom) + Math.abs(value(inside) - atFrom) <= noise;
  }

  /** The crossings of a monotone span. */
  private void solve(double from, double to, double atFrom, double atTo) {
    double high = Math.max(atFrom, atTo);
    if (atFrom == atTo || !Double.isFinite(atFrom - atTo)) {
      return;
    }
    boolean linear = Branches.isLinear(branch);
    for (double index = firstAtOrAbove(Math.min(atFrom, atTo)); level(index) <= high; index++) {
      charge.run();
      double level = level(index);
      if (branch instanceof Node.Clock clock) {
        found.accept((level - clock.intercept()) / clock.slope());
      } else if (linear) {
        found.accept(from + (to - from) * ((level - atFrom) / (atTo - atFrom)));
      } else {
        found.accept(root(time -> value(time) - level, from, to, level == atFrom || level == atTo));
      }
    }
  }

  private static double root(UnivariateFunction gap, double from, double to, boolean touches) {
    if (!touches && Math.nextUp(from) < Math.nextDown(to)) {
      // Scaled, since the solver multiplies values to compare their signs.
      double scale = Math.max(Math.abs(gap.value(from)), Math.abs(gap.value(to)));
      return new BrentSolver(0x1p-54, Double.MIN_NORMAL, 0)
          .solve(10_000, time -> gap.value(time) / scale, from, to);
    }
    // It may rest on the level for a while, as an exponential does once it underflows.
    boolean restsFirst = gap.value(from) == 0;
    double on = restsFirst ? from : to;
    double off = restsFirst ? to : from;
    for (int halving = 0; halving < 60; halving++) {
      double middle = (on + off) / 2;
      if (gap.value(middle) == 0) {
        on = middle;
      } else {
        off = middle;
      }
    }
    return on;
  }

  private boolean reaches(double low, double high) {
    return !(level(firstAtOrAbove(low)) > high);
  }

  private double firstAtOrAbove(double value) {
    if (levels == null) {
      return Math.ceil(value);
    }
    int index = Double.isNaN(value) ? 0 : Arrays.binarySearch(levels, value + 0.0);
    return index < 0 ? -index - 1 : index;
  }

  private double level(double index) {
    if (levels == null) {
      return index;
    }
    return index < levels.length ? levels[(int) index] : Double.POSITIVE_INFINITY;
  }

  private double value(double time) {
    return Branches.value(branch, whole, time, 0);
  }
}
