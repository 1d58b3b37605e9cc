package subdiff.stepping.adaptive;

import java.util.Iterator;
import java.util.List;
import org.apache.commons.math3.util.CombinatoricsUtils;

/**
 * Chooses the steps by their effect on the next output (compare Eriksson, Estep, Hansbo and
 * Johnson, 1995). A step's residual is orthogonal to polynomials, and the output depends on it
 * through a function that is analytic up to the output's time. So what a step leaves unresolved,
 * its defect, counts in full only near an output. Far before one, a step may span a singularity or
 * many rows of a series.
 */
final class StepControl {
  /** The share of the allowed error that a new step aims at. */
  private static final double AIM = 0.3;

  /** The effect of a defect, over the bound that the analytic function's coefficients give. */
  private static final double SAFETY = 1.5;

  /** A defect that is near a singularity falls only with this power of the step. */
  private static final double SHRINK = 2;

  /** The most by which a defect is expected to fall from one step to the next. */
  private static final double TREND = 0.1;

  /** No defect is much larger than this share of the solution. */
  private static final double UNRESOLVED = 0.2;

  /** Over more e-folds than this, growth brings an error of the iteration to light. */
  private static final double LONG_GROWTH = 15;

  private static final double SHARE_OF_FOLD = 0.6;
  private static final double TRIED_RATIO = 1.15;

  private final int order;
  private final double tolerance;
  private final double growth;

  /** Of the step that was tried last. */
  private double width = Double.POSITIVE_INFINITY;

  /** Its defect, over what is allowed. */
  private double defect = Double.POSITIVE_INFINITY;

  /** The factor by which the next defect is expected to be smaller at the same width. */
  private double trend = 1;

  /**
   * The rate at which the solution was falling, and by how much it can before that stops to count.
   */
  private double fall;

  private double deepestFall = 1;
  private boolean rejected;
  private Persistence persistence = new Persistence(0, 0, 0);

  StepControl(int stages, double tolerance, double growth) {
    this.growth = growth;
    this.order = stages - 1;
    this.tolerance = tolerance;
  }

  /** The share of a defect that is left at this distance from the step's end. */
  double fading(double step, double distance) {
    double ellipse = 1 + 2 * Math.max(0, distance) / step;
    return Math.min(1, SAFETY * Math.pow(ellipse + Math.sqrt(ellipse * ellipse - 1), -order));
  }

  /** The same for the next output, which may be far smaller than the solution is now. */
  double influence(double step, double distance) {
    double faded =
        fading(step, distance) * Math.min(deepestFall, Math.exp(fall * Math.max(0, distance)));
    // A growing mode depends on the past through an exponential, whose coefficients are these.
    double grown = coefficient(Math.max(growth, persistence.growth()) * step);
    // So does a wave, and this is the frequency of the one that lasts to that distance best.
    double frequency = Math.sqrt(order * persistence.drift() / (Math.E * Math.max(step, distance)));
    return Math.min(
        1, faded + grown * Math.max(1, distance / step) + coefficient(frequency * step));
  }

  private double coefficient(double exponent) {
    return SAFETY * Math.pow(exponent / 4, order) / CombinatoricsUtils.factorial(order);
  }

  /**
   * Whether an error of the iteration, far ahead of a front, could outgrow the front's own tail.
   */
  boolean isUnstableUntil(double end) {
    return isLongGrowth(persistence.instability() * end);
  }

  static boolean isLongGrowth(double folds) {
    return folds > LONG_GROWTH;
  }

  /** A longer step beside such a state lets the iteration spread its error too far. */
  double longestWithin(double end) {
    return isUnstableUntil(end) ? SHARE_OF_FOLD / persistence.instability() : end;
  }

  void setPersistence(Persistence present) {
    persistence = present;
  }

  /**
   * The longest step that is expected to pass.
   *
   * @param ahead the time until the next output
   * @param lasting the share of a defect that does not fade
   */
  double propose(double ahead, double longest, double widening, double lasting) {
    double step = Math.min(longest, rejected ? 0.7 * width : widening * width);
    double shortest = 1e-6 * Math.min(step, ahead);
    while (step > shortest
        && expected(step) * Math.min(1, influence(step, ahead - step) + lasting) > AIM) {
      step /= TRIED_RATIO;
    }
    return step;
  }

  void setFall(double rate, double deepest) {
    fall = rate;
    deepestFall = deepest;
  }

  /** Takes note of a step that was tried. */
  void note(double step, double found, boolean accepted) {
    double unchanged = defect * defectRatio(step);
    trend =
        accepted && !rejected && found < unchanged && Double.isFinite(unchanged)
            ? Math.max(found / unchanged, TREND)
            : 1;
    width = step;
    defect = found;
    rejected = !accepted;
  }

  void save(List<double[]> state) {
    state.add(
        new double[] {
          width,
          defect,
          trend,
          fall,
          deepestFall,
          persistence.growth(),
          persistence.drift(),
          persistence.instability(),
          rejected ? 1 : 0
        });
  }

  void restore(Iterator<double[]> state) {
    double[] row = state.next();
    width = row[0];
    defect = row[1];
    trend = row[2];
    fall = row[3];
    deepestFall = row[4];
    persistence = new Persistence(row[5], row[6], row[7]);
    rejected = row[8] != 0;
  }

  /** The defect of a step over that of the last, by their widths alone. */
  private double defectRatio(double step) {
    return Math.pow(step / width, step > width ? order : SHRINK);
  }

  private double expected(double step) {
    double ceiling = UNRESOLVED / tolerance;
    if (Double.isInfinite(width)) {
      return ceiling;
    }
    return Math.min(Math.max(ceiling, defect), trend * defect * defectRatio(step));
  }
}
