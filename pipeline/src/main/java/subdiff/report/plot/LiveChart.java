package subdiff.report.plot;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import subdiff.markup.Markup;

/**
 * What chart.js needs to draw a plot anew. It is all in attributes, so that users' text is escaped
 * as everywhere else and never stands in a script.
 */
final class LiveChart {
  /** The error, as a share of their range, up to which numbers are sent in single precision. */
  private static final double SINGLE_PRECISION = 1e-6;

  private final Markup html = new Markup();

  /**
   * Starts a chart.
   *
   * @param ranges in this order: of x on a linear and on a logarithmic axis, and what y must cover
   * @param ticks where a logarithmic x axis is labelled, if not at powers of ten
   */
  LiveChart(List<String> titles, Scales scales, List<Interval> ranges, double[] ticks) {
    double[] ends = new double[2 * ranges.size()];
    Arrays.setAll(
        ends, end -> end % 2 == 0 ? ranges.get(end / 2).low() : ranges.get(end / 2).high());
    html.open(
        "div",
        "class",
        "chart",
        "hidden",
        "",
        "data-heading",
        titles.get(0),
        "data-across",
        titles.get(1),
        "data-up",
        titles.get(2),
        "data-log",
        (scales.logAcross() ? "x" : "") + (scales.logUp() ? "y" : ""),
        "data-ranges",
        doubles(ends),
        "data-ticks",
        doubles(ticks));
  }

  /** Adds a curve, with its least value that sets the range of a logarithmic axis. */
  void add(DrawnCurve line, double floor) {
    Pen pen = line.pen();
    html.leaf(
        "data",
        line.label(),
        "value",
        floor,
        "data-backdrop",
        line.isBackdrop(),
        "data-colour",
        pen.colour(),
        "data-width",
        pen.width(),
        "data-dashes",
        pen.dashes(),
        "data-points",
        pen.points(),
        "data-xs",
        packed(line.curve().xs()),
        "data-ys",
        packed(line.curve().ys()));
  }

  String finish() {
    return html.close().toString();
  }

  /** The bytes of a number, 4 or 8, and then the numbers in Base64. */
  private static String packed(double[] values) {
    double allowed = SINGLE_PRECISION * Interval.of(values).length();
    ByteBuffer floats = ByteBuffer.allocate(Float.BYTES * values.length);
    for (double value : values) {
      if (Math.abs((float) value - value) > allowed) {
        return doubles(values);
      }
      floats.putFloat((float) value);
    }
    return Float.BYTES + Base64.getEncoder().encodeToString(floats.array());
  }

  private static String doubles(double[] values) {
    ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * values.length);
    bytes.asDoubleBuffer().put(values);
    return Double.BYTES + Base64.getEncoder().encodeToString(bytes.array());
  }
}
