package subdiff.report.plot;

/** Which axes of a plot are logarithmic. */
public record Scales(boolean logAcross, boolean logUp) {
  public static final Scales LINEAR = new Scales(false, false);

  public static final Scales LOG_LOG = new Scales(true, true);
}
