package subdiff.report.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/** Curves on a pair of axes, with a legend for those that have a label. */
public final class LinePlot {
  private static final int WIDTH = 380;
  private static final int HEIGHT = 260;

  /** How far a line is followed below the least of the measured points beside it. */
  private static final double BELOW_DATA = 3;

  private final String heading;
  private final String acrossTitle;
  private final String upTitle;
  private final List<DrawnCurve> lines = new ArrayList<>();
  private Interval covered = Interval.EMPTY;
  private double[] counts = {};

  public LinePlot(String heading, String acrossTitle, String upTitle) {
    this.heading = heading;
    this.acrossTitle = acrossTitle;
    this.upTitle = upTitle;
  }

  public LinePlot add(String label, Curve curve, Pen pen) {
    lines.add(new DrawnCurve(label, curve, pen, false));
    return this;
  }

  /**
   * Adds a curve that is cut off where it leaves the vertical range of the others. It is switched
   * on and off with the next one.
   */
  public LinePlot addBackdrop(Curve curve, Pen pen) {
    lines.add(new DrawnCurve("", curve, pen, true));
    return this;
  }

  /** Makes the vertical axis cover at least these values, while it is linear. */
  public LinePlot covering(Interval values) {
    covered = values;
    return this;
  }

  /** The axes that suit these curves in time; logarithmic at least where they are asked to be. */
  public Scales suited(Scales asked) {
    return Decades.choose(
        lines.stream().filter(line -> !line.isBackdrop()).map(DrawnCurve::curve).toList(), asked);
  }

  /** The plot on logarithmic axes, for x that are a few counts, at which the ticks then stand. */
  public Figure logLogOverCounts() {
    counts =
        lines.stream()
            .flatMapToDouble(line -> Arrays.stream(line.curve().xs()))
            .sorted()
            .distinct()
            .toArray();
    return draw(Scales.LOG_LOG);
  }

  /** The plot, without the points that have no place on a logarithmic axis. */
  public Figure draw(Scales scales) {
    double[] floors = floors();
    Interval decades =
        heights(
            line ->
                new Interval(
                    floors[line], Interval.ofPositive(curve(line).valuesAtPositive()).high()));
    Interval linear = linearAcross();
    Interval logarithmic =
        logarithmicAcross(scales.logUp() ? decades.low() : Double.NEGATIVE_INFINITY);
    Axis across =
        !scales.logAcross()
            ? Axis.horizontal(acrossTitle, linear, WIDTH)
            : counts.length > 0
                ? LogTicks.atCounts(acrossTitle, counts, WIDTH)
                : LogTicks.axis(acrossTitle, logarithmic, WIDTH, true);
    Axis up = scales.logUp() ? LogTicks.axis(upTitle, decades, HEIGHT, false) : linearUp(scales);
    LiveChart live =
        new LiveChart(
            List.of(heading, acrossTitle, upTitle),
            scales,
            List.of(linear, logarithmic, covered),
            counts);
    for (int line = 0; line < floors.length; line++) {
      if (curve(line).xs().length > 0) {
        live.add(lines.get(line), floors[line]);
      }
    }
    return draw(new Frame(across, up)).with(live.finish());
  }

  private Curve curve(int line) {
    return lines.get(line).curve();
  }

  private Interval linearAcross() {
    Interval xs = Interval.EMPTY;
    for (DrawnCurve line : lines) {
      xs = xs.union(Interval.of(line.curve().xs()));
    }
    if (xs.low() > 0 && xs.low() < xs.length() / 8) {
      return new Interval(0, xs.high());
    }
    return xs.length() > 0 ? xs : xs.opened();
  }

  /** The positive x, from just before the first curve rises to the floor of the plot. */
  private Interval logarithmicAcross(double floor) {
    Interval xs = Interval.EMPTY;
    for (DrawnCurve line : lines) {
      double[] ys = line.curve().ys();
      int first = 0;
      while (!line.isDiscrete() && first + 1 < ys.length && ys[first + 1] < floor) {
        first++;
      }
      xs = xs.union(Interval.ofPositive(Arrays.copyOfRange(line.curve().xs(), first, ys.length)));
    }
    return xs;
  }

  private Axis linearUp(Scales scales) {
    Interval ys =
        heights(
            line ->
                Interval.of(
                    scales.logAcross() ? curve(line).valuesAtPositive() : curve(line).ys()));
    return Axis.vertical(upTitle, ys.union(covered).opened().padded(0.05), HEIGHT);
  }

  /** For each curve, its least value that a logarithmic axis must show. */
  private double[] floors() {
    double top = heights(line -> Interval.ofPositive(curve(line).valuesAtPositive())).high();
    double[] floors = new double[lines.size()];
    Interval data = Interval.EMPTY;
    for (int line = 0; line < floors.length; line++) {
      Interval values = Interval.ofPositive(curve(line).valuesAtPositive());
      floors[line] = lines.get(line).isDiscrete() ? values.low() : Decades.floor(curve(line), top);
      data =
          lines.get(line).isDiscrete() && !lines.get(line).isBackdrop() ? data.union(values) : data;
    }
    double least = data.isEmpty() ? 0 : data.low() / BELOW_DATA;
    return Arrays.stream(floors).map(floor -> Math.max(floor, least)).toArray();
  }

  /** The range of the curves. Backdrops count only if the others give no scale. */
  private Interval heights(IntFunction<Interval> rangeOfLine) {
    Interval own = Interval.EMPTY;
    Interval all = Interval.EMPTY;
    for (int line = 0; line < lines.size(); line++) {
      Interval values = rangeOfLine.apply(line);
      own = lines.get(line).isBackdrop() ? own : own.union(values);
      all = all.union(values);
    }
    return own.isFlat() ? all : own;
  }

  private Figure draw(Frame frame) {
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
    boolean whole = line.isDiscrete() && !line.isBackdrop();
    double[] xs = line.curve().xs().clone();
    double[] ys = line.curve().ys().clone();
    for (int point = 0; point < xs.length; point++) {
      xs[point] = left + frame.across().place(xs[point]);
      // On a logarithmic axis, a line to a value that is not positive leaves through the floor.
      boolean sinks = frame.up().logarithmic() && ys[point] <= 0 && !whole;
      ys[point] = sinks ? -1 : frame.up().fraction(ys[point]);
    }
    Curve curve = whole ? new Curve(xs, ys) : new Curve(xs, ys).clipped();
    double[] heights = new double[curve.ys().length];
    for (int point = 0; point < heights.length; point++) {
      heights[point] = frame.bottom() - curve.ys()[point] * frame.up().length();
    }
    line.pen().draw(canvas, curve.xs(), heights);
  }
}
