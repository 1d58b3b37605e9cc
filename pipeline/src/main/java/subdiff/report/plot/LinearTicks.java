package subdiff.report.plot;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import subdiff.core.Numerals;
import subdiff.report.plot.Axis.Tick;
import subdiff.table.Figures;

/** Ticks at multiples of 1, 2 or 5 times a power of ten, worked out in decimal arithmetic. */
final class LinearTicks {
  private static final int[] MULTIPLES = {1, 2, 5};
  private static final int MOST_TICKS = 8;
  private static final int MOST_DIGITS = 7;

  private LinearTicks() {}

  /** The axis with the most ticks that can be read. */
  static Axis axis(String title, Interval range, int length, boolean horizontal) {
    int firstPower = (int) Math.floor(Math.log10(range.length())) - 1;
    for (int rung = 0; ; rung++) {
      BigDecimal step =
          BigDecimal.valueOf(MULTIPLES[rung % 3]).scaleByPowerOfTen(firstPower + rung / 3);
      if (range.length() / step.doubleValue() < MOST_TICKS) {
        Axis axis = withStep(title, range, length, step);
        if (axis.isLegible(horizontal)) {
          return axis;
        }
      }
    }
  }

  private static Axis withStep(String title, Interval range, int length, BigDecimal step) {
    List<BigDecimal> values = multiples(range.padded(1e-6), step);
    if (values.isEmpty()) {
      return new Axis(title, range, false, length, List.of());
    }
    BigDecimal first = values.get(0);
    BigDecimal last = values.get(values.size() - 1);
    int digits = Numerals.exponent(first.abs().max(last.abs())) - Numerals.exponent(step) + 1;
    BigDecimal offset = digits > MOST_DIGITS ? roundNear(first, step) : BigDecimal.ZERO;
    int power = Numerals.exponent(first.subtract(offset).abs().max(last.subtract(offset).abs()));
    if (power >= -3 && power < MOST_DIGITS) {
      power = 0;
    }
    List<Tick> ticks = new ArrayList<>();
    for (BigDecimal value : values) {
      BigDecimal shown = value.subtract(offset).scaleByPowerOfTen(-power);
      String label = shown.setScale(Math.max(0, step.scale() + power)).toPlainString();
      ticks.add(new Tick(value.doubleValue(), shown.signum() == 0 ? "0" : label.replace('-', '−')));
    }
    return new Axis(qualified(title, offset, power), range, false, length, ticks);
  }

  private static List<BigDecimal> multiples(Interval range, BigDecimal step) {
    List<BigDecimal> values = new ArrayList<>();
    BigDecimal high = BigDecimal.valueOf(range.high());
    BigDecimal value =
        BigDecimal.valueOf(range.low()).divide(step, 0, RoundingMode.CEILING).multiply(step);
    for (; value.compareTo(high) <= 0; value = value.add(step)) {
      values.add(value);
    }
    return values;
  }

  private static BigDecimal roundNear(BigDecimal value, BigDecimal step) {
    return value.setScale(step.scale() - 2, RoundingMode.HALF_UP);
  }

  private static String qualified(String title, BigDecimal offset, int power) {
    String shifted = title;
    if (offset.signum() != 0) {
      shifted += (offset.signum() > 0 ? " − " : " + ") + Figures.plain(offset.abs().doubleValue());
    }
    if (power == 0) {
      return shifted;
    }
    return (offset.signum() == 0 ? title : "(" + shifted + ")")
        + " / "
        + Superscripts.powerOfTen(power);
  }
}
