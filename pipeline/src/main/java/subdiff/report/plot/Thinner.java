package subdiff.report.plot;

import java.util.Arrays;

/**
 * Reduces any number of points, in increasing x, to about a thousand that draw the same line. The x
 * range is cut into strips about a pixel wide, and each keeps its lowest and its highest point.
 * Near the start the strips are narrower, so that the result suits a logarithmic axis too.
 */
public final class Thinner {
  private static final int STRIPS = 400;
  private static final double GROWTH = 0.05;
  private static final double NARROWEST = 1e-9;
  private static final int MOST_POINTS_WITH_GAPS = 3000;

  private final Interval range;
  private double[] xs = new double[64];
  private double[] ys = new double[64];
  private int count;

  private double narrowest;
  private double growth = GROWTH;
  private double stripEnd = Double.NEGATIVE_INFINITY;
  private double lowX;
  private double lowY = Double.POSITIVE_INFINITY;
  private double highX;
  private double highY = Double.NEGATIVE_INFINITY;
  private double lastX = Double.NaN;
  private double lastY = Double.NaN;

  /** Prepares for points whose x lies in the range. */
  public Thinner(Interval range) {
    this.range = range;
  }

  public static Curve thin(double[] xs, double[] ys) {
    Thinner thinner = new Thinner(Interval.of(xs));
    for (int point = 0; point < xs.length; point++) {
      thinner.add(xs[point], ys[point]);
    }
    return thinner.finish();
  }

  /** Takes the next point. A gap, given as NaN for y, is kept if it ends a strip. */
  public void add(double x, double y) {
    if (x > stripEnd) {
      startStrip(x);
    }
    if (y < lowY) {
      lowX = x;
      lowY = y;
    }
    if (y > highY) {
      highX = x;
      highY = y;
    }
    lastY = y;
    lastX = x;
  }

  /** Breaks the line after the last point, unless there are too many breaks to see. */
  public void gap() {
    if (count < MOST_POINTS_WITH_GAPS) {
      lastY = Double.NaN;
      endStrip();
    }
  }

  public Curve finish() {
    endStrip();
    keep(lastX, lastY);
    return new Curve(Arrays.copyOf(xs, count), Arrays.copyOf(ys, count));
  }

  private void startStrip(double x) {
    endStrip();
    double offset = x - range.low();
    if (narrowest == 0 && offset > 0) {
      // Points over more decades than usual share as many strips.
      narrowest = Math.min(offset, NARROWEST * range.length());
      growth = Math.pow(1 + GROWTH, Math.log(narrowest / range.length()) / Math.log(NARROWEST)) - 1;
    }
    double width = Math.max(growth * offset, narrowest);
    stripEnd = x + Math.min(width, range.length() / STRIPS);
  }

  private void endStrip() {
    if (lowY <= highY) {
      keep(Math.min(lowX, highX), lowX <= highX ? lowY : highY);
      keep(Math.max(lowX, highX), lowX <= highX ? highY : lowY);
    }
    if (Double.isNaN(lastY)) {
      keep(lastX, lastY);
    }
    lowY = Double.POSITIVE_INFINITY;
    highY = Double.NEGATIVE_INFINITY;
  }

  private void keep(double x, double y) {
    if (count == 0
        ? Double.isNaN(y)
        : xs[count - 1] == x && Double.compare(ys[count - 1], y) == 0) {
      return;
    }
    if (count == xs.length) {
      xs = Arrays.copyOf(xs, 2 * count);
      ys = Arrays.copyOf(ys, 2 * count);
    }
    xs[count] = x;
    ys[count++] = y;
  }
}
