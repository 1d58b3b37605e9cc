package subdiff.formula;

import subdiff.core.InputException;
import subdiff.core.Numerals;

/** A measured curve, linear between its rows. */
public final class Series {
  /** Times that were rounded on their way through a spreadsheet still cover the run. */
  private static final double SLACK = 1e-12;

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

  /** The value at {@code origin + offset}. */
  double at(double origin, double offset) {
    double first = times[0];
    double last = times[times.length - 1];
    double time = origin + offset;
    if (time < first - SLACK * (last - first) || time > last + SLACK * (last - first)) {
      throw new InputException(
          "series." + name,
          "the series "
              + name
              + " covers "
              + first
              + " to "
              + last
              + ", but is needed at "
              + (float) time
              + "; add rows so that it covers the whole run, or shorten time.end");
    }
    return from(rowBefore(origin, offset), origin, offset);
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
