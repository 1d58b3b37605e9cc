package subdiff.report.plot;

import java.util.List;

/**
 * A scale and its ticks.
 *
 * @param title with the offset and the power of ten that the labels leave out
 * @param range of the values or, on a logarithmic axis, of their logarithms to base ten
 * @param length on the page
 */
public record Axis(
    String title, Interval range, boolean logarithmic, int length, List<Tick> ticks) {
  /** A mark on an axis; a minor one has no label. */
  public record Tick(double value, String label) {}

  public static Axis horizontal(String title, Interval range, int length) {
    return LinearTicks.axis(title, range, length, true);
  }

  public static Axis vertical(String title, Interval range, int length) {
    return LinearTicks.axis(title, range, length, false);
  }

  /** The distance of a value from the axis's low end; not finite if the value has no place. */
  double place(double value) {
    double scaled = logarithmic ? Math.log10(value) : value;
    double fraction = (scaled - range.low()) / range.length();
    return fraction >= -0.01 && fraction <= 1.01 ? fraction * length : Double.NaN;
  }

  /** The values from one end to the other. */
  Interval values() {
    return logarithmic
        ? new Interval(Math.pow(10, range.low()), Math.pow(10, range.high()))
        : range;
  }

  double widestLabel() {
    double widest = 0;
    for (Tick tick : ticks) {
      widest = Math.max(widest, Lettering.width(tick.label()));
    }
    return widest;
  }

  /** Whether neighbouring labels keep clear of each other. */
  boolean isLegible(boolean horizontal) {
    double needed = horizontal ? widestLabel() + 12 : 1.6 * Lettering.SIZE;
    double previous = Double.NEGATIVE_INFINITY;
    for (Tick tick : ticks) {
      if (!tick.label().isEmpty()) {
        if (place(tick.value()) - previous < needed) {
          return false;
        }
        previous = place(tick.value());
      }
    }
    return true;
  }
}
