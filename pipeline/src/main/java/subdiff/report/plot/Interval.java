package subdiff.report.plot;

/** The range of some values. It is empty when {@code low > high}. */
public record Interval(double low, double high) {
  public static final Interval EMPTY =
      new Interval(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);

  private static final double HUGE = 1e300;
  private static final double TINY = 1e-290;
  private static final double ROUNDING = 1e-10;

  /** The range of the values that can be drawn. */
  public static Interval of(double[] values) {
    return above(-HUGE, values);
  }

  public static Interval ofPositive(double[] values) {
    return above(TINY, values);
  }

  public Interval union(Interval other) {
    return new Interval(Math.min(low, other.low), Math.max(high, other.high));
  }

  public double length() {
    return high - low;
  }

  public double middle() {
    return low + length() / 2;
  }

  /** The largest absolute value; 0 if there is none. */
  public double magnitude() {
    return isEmpty() ? 0 : Math.max(-low, high);
  }

  public boolean isEmpty() {
    return low > high;
  }

  /** Whether the values differ by no more than a solver's rounding, which is not worth drawing. */
  public boolean isFlat() {
    return !(length() > Math.max(TINY, ROUNDING * magnitude()));
  }

  /** This range or, if it is flat, one with room around it. */
  public Interval opened() {
    if (!isFlat()) {
      return this;
    }
    double middle = isEmpty() || Math.abs(middle()) < TINY ? 0 : middle();
    double room = middle == 0 ? 1 : Math.abs(middle) / 10;
    return new Interval(middle - room, middle + room);
  }

  public Interval padded(double fraction) {
    return new Interval(low - fraction * length(), high + fraction * length());
  }

  private static Interval above(double floor, double[] values) {
    double low = EMPTY.low;
    double high = EMPTY.high;
    for (double value : values) {
      if (value < low && value > floor && value < HUGE) {
        low = value;
      }
      if (value > high && value > floor && value < HUGE) {
        high = value;
      }
    }
    return new Interval(low, high);
  }
}
