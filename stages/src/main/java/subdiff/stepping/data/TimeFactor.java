package subdiff.stepping.data;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import subdiff.core.Memo;
import subdiff.core.Memory;
import subdiff.formula.Formula;
import subdiff.formula.Piecewise;
import subdiff.formula.Range;
import subdiff.problem.Problem;
import subdiff.problem.Term;
import subdiff.signal.Piece;
import subdiff.signal.Profile;
import subdiff.signal.ProfileBuilder;

/** A formula in time alone, ready to be evaluated and integrated up to the end of a run. */
public final class TimeFactor {
  /** An offset that tells the two sides of a jump apart and changes nothing else. */
  static final double INSTANT = 1e-300;

  /** A sweep asks for the same few factors hundreds of times. */
  private static final Memo<List<Object>, TimeFactor> KNOWN = new Memo<>(64);

  private static final AtomicLong KEPT_PIECES = new AtomicLong();

  private static final byte SMOOTH = 1;
  private static final byte BEND = 2;
  private static final byte JUMP = 3;

  private final Formula formula;
  private final Piecewise branches;
  private final double[] breakpoints;
  private final Profile profile;
  private final double meanSize;
  private final Memo<List<Object>, Ripple> ripples = new Memo<>(32);
  private @Nullable Range range;

  /** What happens at each breakpoint, or 0 until it is asked. Threads that race write the same. */
  private final byte[] changes;

  private TimeFactor(Formula formula, double end) {
    this.formula = formula.until(end);
    this.branches = this.formula.piecewise(end);
    this.breakpoints = branches.breakpoints();
    this.profile = branches.profile();
    this.meanSize =
        profile.pieces().stream()
                .mapToDouble(piece -> Math.abs(piece.coefficient(0)) * piece.width())
                .sum()
            / end;
    this.changes = new byte[breakpoints.length];
  }

  public static TimeFactor of(Formula formula, double end) {
    return KNOWN.get(
        List.of(formula.key(), formula.text(), formula.canonical(), end),
        () -> {
          // A sweep over a parameter of a long pulse train must not keep every one.
          if (KEPT_PIECES.get() > Memory.usable() / 4 / ProfileBuilder.BYTES_PER_PIECE) {
            KEPT_PIECES.set(0);
            KNOWN.clear();
          }
          TimeFactor factor = new TimeFactor(formula, end);
          KEPT_PIECES.addAndGet(factor.profile.pieces().size());
          return factor;
        });
  }

  public Formula formula() {
    return formula;
  }

  public double[] breakpoints() {
    return breakpoints;
  }

  public Profile profile() {
    return profile;
  }

  /** The value at {@code origin + offset}; at a breakpoint, the offset's sign chooses the side. */
  public double at(double origin, double offset) {
    return branches.at(origin, offset);
  }

  /**
   * The factors of a problem's separable terms. One that cannot be integrated is an input error.
   */
  public static List<TimeFactor> allOf(Problem problem, double end) {
    List<TimeFactor> factors = new ArrayList<>();
    for (Term term : problem.terms()) {
      if (term.product().isSeparable()) {
        factors.add(of(term.product().time(), end));
      }
    }
    return factors;
  }

  /** The value just before a time, or just after t = 0. */
  public double before(double time) {
    return time == 0 ? start() : at(time, -INSTANT);
  }

  /** The limit at t = 0, which may be infinite. */
  public double start() {
    double atZero = formula.atTime(0, 0);
    double near = formula.atTime(0, 1e-100);
    double nearer = formula.atTime(0, 1e-150);
    if (Math.abs(near - nearer) <= 1e-12 * Math.abs(near)) {
      return nearer;
    }
    if (Math.abs(nearer) > Math.abs(near) || Double.isInfinite(nearer)) {
      return Double.POSITIVE_INFINITY;
    }
    return Double.isFinite(atZero) ? atZero : nearer;
  }

  /** Its {@link Ripple}, which the runs of a sweep share. */
  Ripple ripple(int steps, double shift, UnresolvedData.Quantity kind, boolean pointwise) {
    return ripples.get(
        List.of(steps, shift, kind, pointwise),
        () -> new Ripple(this, steps, shift, kind, pointwise));
  }

  /** Its least and greatest values, from samples of each piece. */
  public synchronized Range range() {
    if (range == null) {
      double least = Double.POSITIVE_INFINITY;
      double most = Double.NEGATIVE_INFINITY;
      for (Piece piece : profile.pieces()) {
        int samples = piece.degree() <= 1 ? 1 : 4 * piece.degree();
        for (int i = 0; i <= samples; i++) {
          double value = piece.value((double) i / samples);
          least = Math.min(least, value);
          most = Math.max(most, value);
        }
      }
      range = new Range(least, most);
    }
    return range;
  }

  /** About the mean of its magnitude. */
  public double meanSize() {
    return meanSize;
  }

  /** The share of its size up to which a change is noise: of measurement, or of rounding. */
  double noiseShare() {
    return formula.usesSeries() ? 0.01 : 1e-7;
  }

  /** Whether the value jumps less than a span before a time. */
  boolean jumpShortlyBefore(double time, double span) {
    int index = Math.min(Times.countBefore(breakpoints, time), breakpoints.length - 1) - 1;
    for (; index > 0 && time - breakpoints[index] < span; index--) {
      if (jumpsAt(index)) {
        return true;
      }
    }
    return false;
  }

  /** Whether the value jumps at the breakpoint with this index, which is not the last. */
  boolean jumpsAt(int index) {
    return index > 0 && changeAt(index) == JUMP;
  }

  /** Whether the value or the slope jumps at the breakpoint with this index. */
  boolean bendsAt(int index) {
    return index > 0 && changeAt(index) != SMOOTH;
  }

  private byte changeAt(int index) {
    if (changes[index] == 0) {
      double time = breakpoints[index];
      double room = room(index);
      double before = before(time);
      double size = Math.abs(before) + Math.abs(at(time, room));
      // The time of a breakpoint is rounded, which parts the two sides of a steep kink.
      double rounding = 16 * Math.ulp(time) / room * Math.abs(at(time, -room) - before);
      if (Math.abs(at(time, INSTANT) - before) > 1e-6 * size + rounding) {
        changes[index] = JUMP;
      } else {
        // A second difference shrinks with the square of its span, but only linearly at a kink.
        double allowed = secondDifference(time, room) / 64 + 1e-13 * size;
        changes[index] = secondDifference(time, room / 16) <= allowed ? SMOOTH : BEND;
      }
    }
    return changes[index];
  }

  private double room(int index) {
    double time = breakpoints[index];
    return 1e-3 * Math.min(time - breakpoints[index - 1], breakpoints[index + 1] - time);
  }

  private double secondDifference(double time, double span) {
    return Math.abs(at(time, span) - 2 * at(time, 0) + at(time, -span));
  }

  /** Adds a warning if an integral in time missed its tolerance by enough to matter. */
  static void warnIfInexact(
      Formula formula, double relativeError, double tolerance, List<String> warnings) {
    if (relativeError > Math.max(1e-8, tolerance)) {
      warnings.add(
          formula.warning(
              String.format(
                  Locale.ROOT,
                  "is too rough in time, or too noisy from rounding, to be integrated in full:"
                      + " the error may reach about %.0e of its size; smooth its sharpest"
                      + " features, or take more steps if it has a moving front",
                  relativeError)));
    }
  }
}
