package subdiff.report.plot;

import subdiff.report.plot.Axis.Tick;
import subdiff.report.plot.Canvas.Anchor;

/** A pair of axes around a rectangle of a canvas, with a heading above it. */
public record Frame(Axis across, Axis up) {
  /** The room for the heading. */
  public static final int TOP = 32;

  private static final int TICK = 5;
  private static final int COLOUR_BAR_GAP = 18;
  private static final int COLOUR_BAR_WIDTH = 14;
  private static final int LEAST_COLOUR_BAR = 120;
  private static final int LEAST_HEADING = 210;

  public int left() {
    return (int) Math.max(Math.max(up.widestLabel(), 2.5 * Lettering.SIZE) + 36, overhang());
  }

  public int right() {
    return left() + across.length();
  }

  public int bottom() {
    return TOP + up.length();
  }

  /** The width of a figure that ends with this frame. */
  public int width() {
    return right() + Math.max(16, overhang());
  }

  /** The height of a figure that ends with this frame. */
  public int height() {
    return bottom() + 48;
  }

  public double x(double value) {
    return left() + across.place(value);
  }

  public double y(double value) {
    return bottom() - up.place(value);
  }

  void drawGrid(Canvas canvas) {
    Outline grid = new Outline();
    for (Tick tick : across.ticks()) {
      if (!tick.label().isEmpty()) {
        grid.move(x(tick.value()), TOP).line(x(tick.value()), bottom());
      }
    }
    for (Tick tick : up.ticks()) {
      if (!tick.label().isEmpty()) {
        grid.move(left(), y(tick.value())).line(right(), y(tick.value()));
      }
    }
    canvas.stroke(grid, "#e6e6e6", 1);
  }

  /** Draws the box, its ticks and its titles. */
  public void draw(Canvas canvas, String heading) {
    int left = left();
    Outline lines = new Outline().rectangle(left, TOP, across.length(), up.length());
    for (Tick tick : across.ticks()) {
      double x = left + across.place(tick.value());
      lines.move(x, bottom()).line(x, bottom() + size(tick));
      label(canvas, tick, x, bottom() + 16, Anchor.MIDDLE);
    }
    for (Tick tick : up.ticks()) {
      lines.move(left, y(tick.value())).line(left - size(tick), y(tick.value()));
      label(canvas, tick, left - TICK - 3, y(tick.value()), Anchor.END);
    }
    canvas.stroke(lines, Canvas.INK, 0.8);
    double middle = left + across.length() / 2.0;
    canvas.label(across.title(), centre(across.title(), middle), bottom() + 36, Anchor.MIDDLE);
    double halfway = centre(up.title(), TOP + up.length() / 2.0);
    canvas.verticalLabel(up.title(), left - up.widestLabel() - 23, halfway);
    drawHeading(canvas, heading);
  }

  public void drawHeading(Canvas canvas, String heading) {
    String fitted = Lettering.fitted(heading, Math.max(across.length() + 30, LEAST_HEADING));
    canvas.text(fitted, centre(fitted, left() + across.length() / 2.0), 14, Anchor.MIDDLE);
  }

  public int colourBarLength() {
    return Math.max(up.length(), LEAST_COLOUR_BAR);
  }

  /** Draws a colour bar to the right of the box, and returns the width of the whole figure. */
  public int drawColourBar(Canvas canvas, Axis scale) {
    byte[] levels = new byte[ColourMap.LEVELS];
    for (int row = 0; row < levels.length; row++) {
      levels[row] = (byte) (levels.length - row);
    }
    // Beside a low box the bar reaches down to the labels, and has to stand clear of them.
    int left = right() + Math.max(COLOUR_BAR_GAP, scale.length() > up.length() ? overhang() : 0);
    int right = left + COLOUR_BAR_WIDTH;
    canvas.image(
        Png.encode(levels, 1, ColourMap.palette()), left, TOP, right - left, scale.length());
    Outline lines = new Outline().rectangle(left, TOP, right - left, scale.length());
    for (Tick tick : scale.ticks()) {
      double y = TOP + scale.length() - scale.place(tick.value());
      lines.move(right, y).line(right + size(tick), y);
      label(canvas, tick, right + TICK + 3, y, Anchor.START);
    }
    canvas.stroke(lines, Canvas.INK, 0.8);
    int titleX = right + (int) scale.widestLabel() + 22;
    canvas.verticalLabel(scale.title(), titleX, centre(scale.title(), TOP + scale.length() / 2.0));
    return right + (int) Math.max(scale.widestLabel(), 3.5 * Lettering.SIZE) + 34;
  }

  /** Moves a text's centre so far that the text does not leave the canvas at its top or left. */
  private static double centre(String text, double wanted) {
    return Math.max(wanted, Lettering.width(text) / 2 + 2);
  }

  private int overhang() {
    return (int) (across.widestLabel() / 2) + 4;
  }

  private static int size(Tick tick) {
    return tick.label().isEmpty() ? TICK - 2 : TICK;
  }

  private static void label(Canvas canvas, Tick tick, double x, double y, Anchor anchor) {
    if (!tick.label().isEmpty()) {
      canvas.label(tick.label(), x, y, anchor);
    }
  }
}
