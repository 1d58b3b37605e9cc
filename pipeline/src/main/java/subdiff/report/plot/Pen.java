package subdiff.report.plot;

/**
 * How a curve is drawn.
 *
 * @param dashes as SVG's {@code stroke-dasharray}
 * @param marker the number of the shape at each point, {@link #NO_MARKER} or {@link #DOTS}
 */
public record Pen(String colour, double width, String dashes, int marker) {
  private static final int NO_MARKER = -1;
  private static final int DOTS = -2;
  private static final int MOST_MARKERS = 30;
  private static final int[] CORNERS = {12, 4, 3, 4, 3, 5, 3, 3};
  private static final double[] TURNS = {0, 0.125, 0, 0, 0.5, 0, 0.25, 0.75};
  private static final String[] GUIDE_DASHES = {
    "7 4", "1 4", "9 4 1 4", "3 4", "14 5", "9 4 1 4 1 4"
  };

  public static Pen line(String colour) {
    return line(colour, 1.8);
  }

  public static Pen line(String colour, double width) {
    return new Pen(colour, width, "none", NO_MARKER);
  }

  /** A line with a colour of its own. Every other one is dashed, so that one beneath it shows. */
  public static Pen curve(int index) {
    return new Pen(Colours.line(index), 1.8, index % 2 == 0 ? "none" : "6 4", NO_MARKER);
  }

  /** A line whose points are marked, with a colour and a shape of its own for each index. */
  public static Pen marked(int index) {
    return new Pen(Colours.line(index), 1.5, "none", index % CORNERS.length);
  }

  /** A dot at each point, and no line. */
  public static Pen dots(String colour) {
    return new Pen(colour, 3.5, "none", DOTS);
  }

  /** A pale line for values that are not to be trusted. */
  public static Pen faint() {
    return line("#bbbbbb", 1.2);
  }

  /** A grey line for a reference, with dashes of its own for each index. */
  public static Pen guide(int index) {
    return new Pen("#555555", 1.2, GUIDE_DASHES[index % GUIDE_DASHES.length], NO_MARKER);
  }

  /** How it shows single points: "dots", "marks" on its line, or not at all. */
  String points() {
    return marker == DOTS ? "dots" : marker == NO_MARKER ? "" : "marks";
  }

  /** Draws a line through points of the canvas. */
  void draw(Canvas canvas, double[] xs, double[] ys) {
    Outline line = new Outline();
    for (int point = 0; point < xs.length; point++) {
      (marker == DOTS ? line.move(xs[point], ys[point]) : line).line(xs[point], ys[point]);
    }
    canvas.stroke(line, this);
    if (marker != DOTS && xs.length <= (marker == NO_MARKER ? 1 : MOST_MARKERS)) {
      mark(canvas, xs, ys);
    }
  }

  /** Draws a short piece, as a legend shows it. */
  void sample(Canvas canvas, double x, double y, double length) {
    if (marker == DOTS) {
      draw(canvas, new double[] {x + length / 2}, new double[] {y});
      return;
    }
    canvas.stroke(new Outline().move(x, y).line(x + length, y), this);
    if (marker != NO_MARKER) {
      mark(canvas, new double[] {x + length / 2}, new double[] {y});
    }
  }

  private void mark(Canvas canvas, double[] xs, double[] ys) {
    int shape = Math.max(marker, 0);
    Outline shapes = new Outline();
    for (int point = 0; point < xs.length; point++) {
      if (Double.isFinite(xs[point] + ys[point])) {
        shapes.polygon(
            xs[point], ys[point], 2.4 + 5.0 / CORNERS[shape], CORNERS[shape], TURNS[shape]);
      }
    }
    canvas.fill(shapes, colour, colour);
  }
}
