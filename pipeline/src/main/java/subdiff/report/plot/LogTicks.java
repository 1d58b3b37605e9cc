package subdiff.report.plot;

import java.util.ArrayList;
import java.util.List;
import subdiff.report.plot.Axis.Tick;
import subdiff.table.Figures;

/** Logarithmic axes. */
final class LogTicks {
  private static final double MOST_DECADES_WITH_MINOR_TICKS = 8;

  private LogTicks() {}

  /** An axis over positive values, labelled at powers of ten, and at 2 and 5 if those are few. */
  static Axis axis(String title, Interval values, int length, boolean horizontal) {
    Interval range = logarithms(values);
    if (range.length() < 0.8) {
      range = new Interval(range.middle() - 0.4, range.middle() + 0.4);
    }
    return overExponents(title, range, length, horizontal);
  }

  static Axis overExponents(String title, Interval range, int length, boolean horizontal) {
    for (int stride = 1; ; stride++) {
      Axis axis = new Axis(Axis.fitted(title, length), range, true, length, ticks(range, stride));
      if (axis.isLegible(horizontal)) {
        return axis;
      }
    }
  }

  /** A horizontal axis labelled at the given increasing counts, if there is room for them all. */
  static Axis atCounts(String title, double[] counts, int length) {
    Interval values = Interval.ofPositive(counts);
    List<Tick> ticks = new ArrayList<>();
    for (double count : counts) {
      ticks.add(new Tick(count, Figures.plain(count)));
    }
    Axis axis = new Axis(title, logarithms(values), true, length, ticks);
    return axis.isLegible(true) ? axis : axis(title, values, length, true);
  }

  private static Interval logarithms(Interval values) {
    if (values.isEmpty()) {
      return new Interval(-1, 1);
    }
    Interval range = new Interval(Math.log10(values.low()), Math.log10(values.high()));
    return range.length() < 1e-6
        ? new Interval(range.low() - 0.4, range.high() + 0.4)
        : range.padded(0.05);
  }

  private static List<Tick> ticks(Interval range, int stride) {
    List<Tick> ticks = new ArrayList<>();
    int multiples = range.length() > MOST_DECADES_WITH_MINOR_TICKS ? 1 : 9;
    boolean fewDecades = stride == 1 && Math.floor(range.high()) - Math.ceil(range.low()) < 1;
    for (int power = (int) Math.floor(range.low()); power <= range.high(); power++) {
      for (int multiple = 1; multiple <= multiples; multiple++) {
        double logarithm = power + Math.log10(multiple);
        boolean labelled = multiple == 1 ? power % stride == 0 : fewDecades && 10 % multiple == 0;
        if (logarithm >= range.low() && logarithm <= range.high()) {
          String label = (multiple == 1 ? "" : multiple + "×") + Superscripts.powerOfTen(power);
          ticks.add(new Tick(Math.pow(10, logarithm), labelled ? label : ""));
        }
      }
    }
    return ticks;
  }
}
