package subdiff.report.picture;

import subdiff.report.plot.Interval;

/**
 * A field to draw.
 *
 * @param heading says which, such as "t = 1"
 * @param values at the vertices
 * @param range what the colours cover
 */
public record ShownField(String heading, double[] values, Interval range, boolean logarithmic) {
  ShownField with(String otherHeading, double[] otherValues) {
    return new ShownField(otherHeading, otherValues, range, logarithmic);
  }
}
