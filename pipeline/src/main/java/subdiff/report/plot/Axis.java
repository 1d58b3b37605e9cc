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
  private static final int LEAST_TITLE = 150;

  /** A mark on an axis; a minor one has no label. */
  public record Tick(double value, String label) {}

  public static Axis horizontal(String title, Interval range, int length) {
    return LinearTicks.axis(fitted(title, length), range, length, true);
  }

  public static Axis vertical(String title, Interval range, int length) {
    return LinearTicks.axis(fitted(title, length), range, length, false);
  }

  /** A side of a picture that has no scale. */
  public static Axis bare(int length) {
    return new Axis("", new Interval(0, 1), false, length, List.of());
  }

  /** The scale of a colour bar, which ends at the ends of the values. */
  public static Axis ofColours(String title, Interval values, boolean logarithmic, int length) {
    return logarithmic
        ? LogTicks.overExponents(
            title, new Interval(Math.log10(values.low()), Math.log10(values.high())), length, false)
        : vertical(title, values.opened(), length);
  }

  /** A title that is no longer than an axis has room for. It keeps its unit, if that is short. */
  static String fitted(String title, int length) {
    double room = Math.max(length + 30, LEAST_TITLE);
    String unit = title.endsWith(")") ? title.substring(Math.max(0, title.lastIndexOf(" ("))) : "";
    return Lettering.width(unit) > room / 2
        ? Lettering.fitted(title, room)
        : Lettering.fitted(
                title.substring(0, title.length() - unit.length()), room - Lettering.width(unit))
            + unit;
  }

  /** How far along the axis a value lies: 0 at its low end, and 1 at its high end. */
  public double fraction(double value) {
    return ((logarithmic ? Math.log10(value) : value) - range.low()) / range.length();
  }

  /** The distance of a value from the axis's low end; not finite if the value has no place. */
  double place(double value) {
    double fraction = fraction(value);
    return fraction >= -0.01 && fraction <= 1.01 ? fraction * length : Double.NaN;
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
