package subdiff.report.plot;

/** The data of an SVG path, to a tenth of a unit. */
public final class Outline {
  private final StringBuilder data = new StringBuilder();
  private boolean penIsDown;

  /** Starts a new stroke at the point. */
  public Outline move(double x, double y) {
    penIsDown = false;
    return line(x, y);
  }

  /** Draws to the point. One that is not finite leaves a gap. */
  public Outline line(double x, double y) {
    boolean finite = Double.isFinite(x + y);
    if (finite) {
      appendTenths(data.append(penIsDown ? 'L' : 'M'), x);
      appendTenths(data.append(' '), y);
    }
    penIsDown = finite;
    return this;
  }

  /** Adds a regular polygon with a corner at an angle, in turns clockwise from the top. */
  public Outline polygon(double x, double y, double radius, int corners, double turn) {
    penIsDown = false;
    for (int corner = 0; corner < corners; corner++) {
      double angle = 2 * Math.PI * (turn + (double) corner / corners);
      line(x + radius * Math.sin(angle), y - radius * Math.cos(angle));
    }
    data.append('Z');
    return this;
  }

  Outline rectangle(double x, double y, double width, double height) {
    move(x, y).line(x + width, y).line(x + width, y + height).line(x, y + height);
    data.append('Z');
    return this;
  }

  @Override
  public String toString() {
    return data.toString();
  }

  static String tenths(double value) {
    StringBuilder text = new StringBuilder();
    appendTenths(text, value);
    return text.toString();
  }

  private static void appendTenths(StringBuilder text, double value) {
    int tenths = (int) Math.round(Math.abs(value) * 10);
    if (value < 0) {
      text.append('-');
    }
    text.append(tenths / 10);
    if (tenths % 10 != 0) {
      text.append('.').append(tenths % 10);
    }
  }
}
