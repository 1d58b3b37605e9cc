package subdiff.report.plot;

/** Points joined in their order. One that is not finite leaves a gap. */
public record Curve(double[] xs, double[] ys) {
  /** The range of y over the points that have a place on logarithmic axes. */
  Interval positiveValues() {
    double[] values = ys.clone();
    for (int point = 0; point < values.length; point++) {
      values[point] = xs[point] > 0 ? values[point] : 0;
    }
    return Interval.ofPositive(values);
  }
}
