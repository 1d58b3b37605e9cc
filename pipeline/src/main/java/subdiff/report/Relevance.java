package subdiff.report;

import java.util.Arrays;
import subdiff.report.plot.Curve;
import subdiff.report.plot.Interval;

/** Whether the curves that every case gets, unasked, say anything about this one. */
final class Relevance {
  private static final double CONSTANT = 1e-5;
  private static final double LEAST_GROWTH = 1.5;
  private static final double LEAST_MASS_LEFT = 0.1;

  private Relevance() {}

  /** A mass that stays as it was needs a sentence, and no plot. */
  static boolean changes(Curve mass) {
    Interval range = Interval.of(mass.ys());
    return range.length() > CONSTANT * range.magnitude();
  }

  /**
   * The mean squared displacement is the width of a cloud. It means nothing if u takes both signs,
   * if u fills the domain from the start so that nothing spreads, or if the cloud has left.
   */
  static boolean spreads(Curve msd, Curve mass) {
    double[] widths = Arrays.stream(msd.ys()).filter(Double::isFinite).toArray();
    double[] masses = Arrays.stream(mass.ys()).filter(Double::isFinite).map(Math::abs).toArray();
    return widths.length > 0
        && masses.length > 0
        && Interval.of(widths).low() >= -CONSTANT * Interval.of(widths).high()
        && widths[widths.length - 1] > LEAST_GROWTH * widths[0]
        && masses[masses.length - 1] >= LEAST_MASS_LEFT * Interval.of(masses).high();
  }
}
