package subdiff.report.plot;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import java.util.function.Function;

/** Curves on a pair of axes, with a legend for those that have a label. */
public final class LinePlot {
  private static final int WIDTH = 380;
  private static final int HEIGHT = 260;

  private final String heading;
  private final String acrossTitle;
  private final String upTitle;
  private final List<DrawnCurve> lines = new ArrayList<>();

  private record DrawnCurve(String label, Curve curve, Pen pen, boolean setsScale) {}

  public LinePlot(String heading, String acrossTitle, String upTitle) {
    this.heading = heading;
    this.acrossTitle = acrossTitle;
    this.upTitle = upTitle;
  }

  public LinePlot add(String label, Curve curve, Pen pen) {
    lines.add(new DrawnCurve(label, curve, pen, true));
    return this;
  }

  /** Adds a curve that is cut off where it leaves the vertical range of the others. */
  public LinePlot addBackdrop(Curve curve, Pen pen) {
    lines.add(new DrawnCurve("", curve, pen, false));
    return this;
  }

  /** The plot on linear axes. */
  public Figure linear() {
    return linear(Interval.EMPTY);
  }

  /** The plot on linear axes, of which the vertical one covers at least the given values. */
  public Figure linear(Interval values) {
    Interval xs = Interval.EMPTY;
    Interval ys = values.union(heights(curve -> Interval.of(curve.ys())));
    for (DrawnCurve line : lines) {
      xs = xs.union(Interval.of(line.curve().xs()));
    }
    if (xs.low() > 0 && xs.low() < xs.length() / 8) {
      xs = new Interval(0, xs.high());
    }
    return draw(
        Axis.horizontal(acrossTitle, xs.length() > 0 ? xs : xs.opened(), WIDTH),
        Axis.vertical(upTitle, ys.opened().padded(0.05), HEIGHT));
  }

  /** The plot on logarithmic axes, without the points that are not positive. */
  public Figure logLog() {
    return draw(logarithmicAcross(), logarithmicUp());
  }

  /** The plot with a logarithmic horizontal axis, without the points that have no place on it. */
  public Figure logLinear() {
    Interval ys = heights(curve -> Interval.of(curve.valuesAtPositive()));
    return draw(logarithmicAcross(), Axis.vertical(upTitle, ys.opened().padded(0.05), HEIGHT));
  }

  /** As {@link #logLog}, for x that are a few counts, at which the ticks then stand. */
  public Figure logLogOverCounts() {
    TreeSet<Double> distinct = new TreeSet<>();
    for (DrawnCurve line : lines) {
      for (double x : line.curve().xs()) {
        distinct.add(x);
      }
    }
    double[] counts = new double[distinct.size()];
    int next = 0;
    for (double count : distinct) {
      counts[next++] = count;
    }
    return draw(LogTicks.atCounts(acrossTitle, counts, WIDTH), logarithmicUp());
  }

  private Axis logarithmicAcross() {
    Interval xs = Interval.EMPTY;
    for (DrawnCurve line : lines) {
      xs = xs.union(Interval.ofPositive(line.curve().xs()));
    }
    return LogTicks.axis(acrossTitle, xs, WIDTH, true);
  }

  private Axis logarithmicUp() {
    return LogTicks.axis(
        upTitle, heights(curve -> Interval.ofPositive(curve.valuesAtPositive())), HEIGHT, false);
  }

  /** The range of the curves. Backdrops count only if the others give no scale. */
  private Interval heights(Function<Curve, Interval> range) {
    Interval own = Interval.EMPTY;
    Interval all = Interval.EMPTY;
    for (DrawnCurve line : lines) {
      Interval values = range.apply(line.curve());
      own = line.setsScale() ? own.union(values) : own;
      all = all.union(values);
    }
    return own.isFlat() ? all : own;
  }

  private Figure draw(Axis across, Axis up) {
    Frame frame = new Frame(across, up);
    Canvas canvas = new Canvas();
    Legend legend = new Legend();
    frame.drawGrid(canvas);
    for (DrawnCurve line : lines) {
      draw(canvas, frame, line);
      if (!line.label().isEmpty()) {
        legend.addLine(line.label(), line.pen());
      }
    }
    frame.draw(canvas, heading);
    int height = legend.draw(canvas, 30, frame.width(), frame.height());
    String title = (heading.isEmpty() ? "" : heading + ": ") + upTitle + " against " + acrossTitle;
    return canvas.finish(title, frame.width(), height);
  }

  private static void draw(Canvas canvas, Frame frame, DrawnCurve line) {
    int left = frame.left();
    Curve curve = line.setsScale() ? line.curve() : line.curve().within(frame.up().values());
    double[] xs = curve.xs().clone();
    double[] ys = curve.ys().clone();
    for (int point = 0; point < xs.length; point++) {
      xs[point] = left + frame.across().place(xs[point]);
      ys[point] = frame.y(ys[point]);
    }
    line.pen().draw(canvas, xs, ys);
  }
}
