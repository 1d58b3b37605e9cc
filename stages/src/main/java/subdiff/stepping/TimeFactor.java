package subdiff.stepping;

import java.util.List;
import java.util.Locale;
import subdiff.core.Memo;
import subdiff.formula.Formula;
import subdiff.signal.Profile;

/** A formula in time alone, ready to be evaluated and integrated up to the end of a run. */
record TimeFactor(Formula formula, double[] breakpoints, Profile profile) {
  /** An offset that tells the two sides of a jump apart and changes nothing else. */
  static final double INSTANT = 1e-300;

  /** A sweep asks for the same few factors hundreds of times. */
  private static final Memo<List<Object>, TimeFactor> KNOWN = new Memo<>(64);

  static TimeFactor of(Formula formula, double end) {
    return KNOWN.get(
        List.of(formula.key(), formula.text(), formula.canonical(), end),
        () -> {
          Formula ready = formula.until(end);
          return new TimeFactor(ready, ready.breakpoints(end), ready.profile(end));
        });
  }

  /** The value just before a time, or just after t = 0. */
  double before(double time) {
    return time == 0 ? start() : formula.atTime(time, -INSTANT);
  }

  /** The limit at t = 0, which may be infinite. */
  double start() {
    return limit(formula.atTime(0, 0), formula.atTime(0, 1e-100), formula.atTime(0, 1e-150));
  }

  /** The limit at 0 of a function with these values at 0, near it, and nearer still. */
  static double limit(double atZero, double near, double nearer) {
    if (Math.abs(near - nearer) <= 1e-12 * Math.abs(near)) {
      return nearer;
    }
    boolean grows = Math.abs(nearer) > Math.abs(near) || Double.isInfinite(nearer);
    if (grows) {
      return Double.isFinite(atZero) && atZero != 0 ? atZero : Double.POSITIVE_INFINITY;
    }
    return Double.isFinite(atZero) ? atZero : nearer;
  }

  /** Adds a warning if an integral in time missed its tolerance by enough to matter. */
  static void warnIfInexact(Formula formula, double relativeError, List<String> warnings) {
    if (relativeError > 1e-8) {
      warnings.add(
          formula.warning(
              String.format(
                  Locale.ROOT,
                  "is not smooth in time and was integrated to about %.0e of its size only;"
                      + " compare runs with different numbers of steps",
                  relativeError)));
    }
  }
}
