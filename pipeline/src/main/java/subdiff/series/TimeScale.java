package subdiff.series;

/** A unit of time. The year is the Julian one, of 365.25 days. */
public enum TimeScale {
  S(1),
  MIN(60),
  H(3600),
  DAY(86_400),
  YEAR(31_557_600);

  private final double seconds;

  TimeScale(double seconds) {
    this.seconds = seconds;
  }

  double seconds() {
    return seconds;
  }
}
