package subdiff.report.plot;

import java.util.List;

/**
 * Tells from their shape whether curves in time need logarithmic axes. That they span decades is
 * not enough, since every curve that starts from zero does: linear axes must also hide something.
 */
public final class Decades {
  /** Below this share of the largest value, a solution is mostly the solver's error. */
  public static final double NOISE = 1e-6;

  /** Times must span this factor for a logarithmic axis to help. */
  private static final double WIDE = 30;

  /** A curve below this share of a linear axis lies on the floor of the plot. */
  private static final double LOW = 0.05;

  private static final double NEGLIGIBLE = 0.01;
  private static final double LEAST_HIDDEN_WIDTH = 0.4;
  private static final double STEEPEST_POWER = 4;
  private static final double FLATTEST_POWER = 0.05;

  private Decades() {}

  /** The axes that suit the curves, which are logarithmic at least where they are asked to be. */
  static Scales choose(List<Curve> curves, Scales asked) {
    Interval values = Interval.EMPTY;
    for (Curve curve : curves) {
      values = values.union(Interval.of(curve.ys()));
    }
    double height = values.length();
    boolean logAcross =
        asked.logAcross()
            || (curves.stream().anyMatch(curve -> isCrowdedEarly(curve, height))
                && curves.stream().allMatch(curve -> lastHalf(curve).length() < 0.25 * height));
    boolean logUp = asked.logUp();
    double top = values.high();
    if (top > 0 && values.low() > -NEGLIGIBLE * top) {
      for (Curve curve : curves) {
        logUp |= hiddenWidth(curve, top, false) >= LEAST_HIDDEN_WIDTH;
        logUp |= logAcross && hiddenWidth(curve, top, true) >= LEAST_HIDDEN_WIDTH;
      }
    }
    return new Scales(logAcross, logUp);
  }

  /**
   * The least value of a curve that is worth a place on a logarithmic axis that reaches up to
   * {@code top}. Only a power law is followed down into what may be noise.
   */
  static double floor(Curve curve, double top) {
    double[] ys = curve.valuesAtPositive();
    double noise = NOISE * top;
    double floor = Math.max(noise, Interval.ofPositive(ys).low());
    for (int step : new int[] {1, -1}) {
      boolean followed = false;
      for (int point = step > 0 ? 0 : ys.length - 1;
          point >= 0 && point < ys.length;
          point += step) {
        followed =
            ys[point] >= noise
                || (followed
                    && ys[point] < ys[point - step]
                    && isPowerLaw(curve, point, point - step));
        floor = followed ? Math.min(floor, ys[point]) : floor;
      }
    }
    return floor;
  }

  /**
   * Whether the curve does most of what it does in its first tenth, and little in its last half.
   */
  private static boolean isCrowdedEarly(Curve curve, double height) {
    Interval times = Interval.ofPositive(curve.xs());
    Interval all = valuesBetween(curve, 0, times.high());
    return times.high() >= WIDE * times.low()
        && !all.isFlat()
        && all.length() > LOW * height
        && valuesBetween(curve, 0, times.high() / 10).length() > 0.7 * all.length()
        && lastHalf(curve).length() < 0.2 * all.length();
  }

  private static Interval lastHalf(Curve curve) {
    double end = Interval.of(curve.xs()).high();
    return valuesBetween(curve, end / 2, end);
  }

  /**
   * The share of the plot's width over which a linear axis presses the curve to the floor. The wait
   * for a front to arrive does not count: a tail does, a power law, and a curve that is all small.
   */
  private static double hiddenWidth(Curve curve, double top, boolean logAcross) {
    double[] xs = curve.xs();
    double[] ys = curve.valuesAtPositive();
    Interval own = Interval.of(ys);
    double floor = floor(curve, top);
    boolean small = own.high() < NEGLIGIBLE * top && own.low() > -NEGLIGIBLE * own.high();
    boolean fallen = false;
    double hidden = 0;
    double width = 0;
    for (int point = 1; point < xs.length; point++) {
      if (xs[point - 1] > 0) {
        double step = logAcross ? Math.log(xs[point] / xs[point - 1]) : xs[point] - xs[point - 1];
        fallen |= ys[point - 1] >= LOW * top;
        if (ys[point] >= floor
            && ys[point] < LOW * top
            && (fallen || small || (logAcross && isPowerLaw(curve, point, point - 1)))) {
          hidden += step;
        }
        width += step;
      }
    }
    return hidden / width;
  }

  private static boolean isPowerLaw(Curve curve, int point, int neighbour) {
    double power =
        Math.abs(
            Math.log(curve.ys()[point] / curve.ys()[neighbour])
                / Math.log(curve.xs()[point] / curve.xs()[neighbour]));
    return power > FLATTEST_POWER && power < STEEPEST_POWER;
  }

  private static Interval valuesBetween(Curve curve, double after, double until) {
    double[] ys = curve.ys().clone();
    for (int point = 0; point < ys.length; point++) {
      ys[point] = curve.xs()[point] > after && curve.xs()[point] <= until ? ys[point] : Double.NaN;
    }
    return Interval.of(ys);
  }
}
