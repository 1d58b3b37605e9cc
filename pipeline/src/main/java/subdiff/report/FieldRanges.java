package subdiff.report;

import java.util.Iterator;
import subdiff.report.plot.Decades;
import subdiff.report.plot.Interval;

/**
 * The scales of a run's snapshots.
 *
 * @param common the range of them all; empty if one would be hard to make out on it
 * @param decades the range of a logarithmic scale; empty if that would show nothing more
 */
record FieldRanges(Interval common, Interval decades) {
  private static final double LEAST_SHARE_OF_SCALE = 0.4;

  /** A linear scale gives the values below this share of the largest about one colour. */
  private static final double FAINT = 0.01;

  private static final double LEAST_FAINT_VERTICES = 0.1;

  /** A field that goes further below zero, as a share of its largest value, has both signs. */
  private static final double UNDERSHOOT = 0.05;

  /** However far a field undershoots, a logarithmic scale reaches down to this share. */
  private static final double HIGHEST_FLOOR = 1e-4;

  /** Reads each field once. */
  static FieldRanges of(Iterator<double[]> fields) {
    Interval all = Interval.EMPTY;
    Interval peaks = Interval.EMPTY;
    double narrowest = Double.POSITIVE_INFINITY;
    boolean faint = false;
    while (fields.hasNext()) {
      double[] values = fields.next();
      Interval range = Interval.of(values);
      all = all.union(range);
      peaks = peaks.union(Interval.ofPositive(new double[] {range.high()}));
      narrowest = range.isFlat() ? narrowest : Math.min(narrowest, range.length());
      faint |= faintShare(values, range.high()) >= LEAST_FAINT_VERTICES;
    }
    Interval common = narrowest < LEAST_SHARE_OF_SCALE * all.length() ? Interval.EMPTY : all;
    double top = all.high();
    if (!(faint || peaks.low() < FAINT * top) || peaks.isEmpty() || all.low() < -UNDERSHOOT * top) {
      return new FieldRanges(common, Interval.EMPTY);
    }
    // The undershoot tells how large the noise is.
    double noise = Math.max(Decades.NOISE * top, Math.min(-all.low(), HIGHEST_FLOOR * top));
    double floor = Math.max(all.low(), Math.min(noise, FAINT * peaks.low()));
    return new FieldRanges(common, new Interval(floor, top));
  }

  /** Zeros do not count, since a Dirichlet boundary has them and they hide nothing. */
  private static double faintShare(double[] values, double top) {
    int count = 0;
    for (double value : values) {
      count += value != 0 && value < FAINT * top ? 1 : 0;
    }
    return (double) count / values.length;
  }
}
