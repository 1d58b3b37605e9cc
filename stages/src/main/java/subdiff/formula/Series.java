package subdiff.formula;

import java.util.Arrays;
import subdiff.core.InputException;
import subdiff.core.Numerals;

/** A measured curve, linear between its rows. */
public final class Series {
  /** Times that were rounded to single precision still cover the run. */
  private static final double SLACK = 1e-6;

  private static final double FAR = 1e100;

  private final String name;
  private final double[] times;
  private final double[] values;

  /** Binary trees over the rows: entry i covers entries 2i and 2i + 1, and the rows come last. */
  private final double[] lows;

  private final double[] highs;

  /** A curve through two or more increasing times. A time given twice in a row makes a jump. */
  public Series(String name, double[] times, double[] values) {
    this.name = name;
    this.times = times;
    this.values = values;
    int rows = values.length;
    this.lows = new double[2 * rows];
    System.arraycopy(values, 0, lows, rows, rows);
    this.highs = lows.clone();
    for (int i = rows - 1; i > 0; i--) {
      lows[i] = Math.min(lows[2 * i], lows[2 * i + 1]);
      highs[i] = Math.max(highs[2 * i], highs[2 * i + 1]);
    }
  }

  public String name() {
    return name;
  }

  public double[] times() {
    return times;
  }

  public double[] values() {
    return values;
  }

  /** The same curve, which beyond its rows keeps its first and last value, or else is zero. */
  public Series extended(boolean holds) {
    int last = times.length - 1;
    double[] before = holds ? new double[] {-FAR} : new double[] {-FAR, times[0]};
    double[] after = holds ? new double[] {FAR} : new double[] {times[last], FAR};
    return new Series(
        name,
        joined(before, times, after),
        holds
            ? joined(new double[] {values[0]}, values, new double[] {values[last]})
            : joined(new double[2], values, new double[2]));
  }

  /** The value at {@code origin + offset}. */
  double at(double origin, double offset) {
    double first = times[0];
    double last = times[times.length - 1];
    double time = origin + offset;
    if (time < first - slack(0) || time > last + slack(times.length - 2)) {
      throw new InputException(
          "series." + name,
          "the series "
              + name
              + " covers "
              + Numerals.rounded(first, 8)
              + " to "
              + Numerals.rounded(last, 8)
              + ", but is needed at "
              + Numerals.rounded(time, 8)
              + "; say what it is beyond its rows, with outside = \"hold\" or \"zero\", or "
              + (time < first
                  ? "if its first row is t = 0, set origin = " + Numerals.exact(first)
                  : "add rows up to there"));
    }
    return from(rowBefore(origin, offset), origin, offset);
  }

  /** How far the stretch that starts at a row may be carried on. */
  private double slack(int row) {
    double span = times[times.length - 1] - times[0];
    return Math.max(1e-12 * span, Math.min(SLACK * span, (times[row + 1] - times[row]) / 10));
  }

  private static double[] joined(double[]... parts) {
    return Arrays.stream(parts).flatMapToDouble(Arrays::stream).toArray();
  }

  /** The least and greatest value over a range of times, as far as the rows cover it. */
  Range over(Range span) {
    double from = Math.min(Math.max(span.low(), times[0]), times[times.length - 1]);
    double to = Math.min(Math.max(span.high(), times[0]), times[times.length - 1]);
    int first = rowBefore(from, 0);
    int last = rowBefore(to, 0);
    double low = Math.min(from(first, from, 0), from(last, to, 0));
    double high = Math.max(from(first, from, 0), from(last, to, 0));
    int left = values.length + first + 1;
    for (int right = values.length + last; left <= right; right = (right - 1) / 2) {
      low = Math.min(low, Math.min(lows[left], lows[right]));
      high = Math.max(high, Math.max(highs[left], highs[right]));
      left = (left + 1) / 2;
    }
    return new Range(low, high);
  }

  /** The row that starts the stretch in which {@code origin + offset} lies; never the last. */
  int rowBefore(double origin, double offset) {
    int low = 0;
    int high = times.length - 1;
    while (high - low > 1) {
      int middle = (low + high) >>> 1;
      if ((origin - times[middle]) + offset >= 0) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private double from(int row, double origin, double offset) {
    if (times[row + 1] == times[row]) {
      return values[row + 1];
    }
    double share = ((origin - times[row]) + offset) / (times[row + 1] - times[row]);
    return values[row] + share * (values[row + 1] - values[row]);
  }

  /** Tells curves with other numbers apart. */
  String fingerprint() {
    return name + ": " + times.length + " rows with checksum " + Numerals.checksum(times, values);
  }

  /** Its derivative, which is constant between rows. */
  Series slopes() {
    double[] ends = new double[2 * times.length - 2];
    double[] slopes = new double[ends.length];
    for (int i = 0; i < ends.length; i++) {
      int row = i / 2;
      ends[i] = times[row + i % 2];
      slopes[i] =
          times[row + 1] == times[row]
              ? 0
              : (values[row + 1] - values[row]) / (times[row + 1] - times[row]);
    }
    return new Series(name, ends, slopes);
  }
}
