package subdiff.report.plot;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Numbers as a reader wants them, the same in every locale. */
public final class Digits {
  private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";
  private static final String ON_THE_LINE = "0123456789−";

  private Digits() {}

  /** At most so many significant digits, with an exponent only for very small or large values. */
  public static String rounded(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal decimal = significant(value, digits).stripTrailingZeros();
    int exponent = exponent(decimal);
    return exponent >= -4 && exponent < 8
        ? decimal.toPlainString()
        : decimal.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
  }

  /** A value that a user typed, or one a rounding error away from it. */
  public static String typed(double value) {
    return rounded(value, 12);
  }

  /** Exactly so many significant digits, as in {@code 1.230e-05}. */
  public static String scientific(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal decimal = significant(value, digits);
    int exponent = exponent(decimal);
    return decimal.movePointLeft(exponent).setScale(digits - 1).toPlainString()
        + (exponent < 0 ? "e-" : "e+")
        + (Math.abs(exponent) < 10 ? "0" : "")
        + Math.abs(exponent);
  }

  /** Exactly so many decimals. */
  public static String fixed(double value, int decimals) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP).toPlainString()
        : Double.toString(value);
  }

  /** A count with its thousands set apart. */
  public static String count(long count) {
    StringBuilder digits = new StringBuilder(Long.toString(count));
    for (int at = digits.length() - 3; at > 0; at -= 3) {
      digits.insert(at, ',');
    }
    return digits.toString();
  }

  /** A count and its noun, which takes an s unless the count is one. */
  public static String count(long count, String noun) {
    return count(count) + " " + noun + (count == 1 ? "" : "s");
  }

  static String powerOfTen(int exponent) {
    StringBuilder text = new StringBuilder("10");
    for (char digit : Integer.toString(exponent).replace('-', '−').toCharArray()) {
      text.append(SUPERSCRIPTS.charAt(ON_THE_LINE.indexOf(digit)));
    }
    return text.toString();
  }

  /** A superscript's ordinary form; any other character as it is. */
  static char lowered(char letter) {
    int index = SUPERSCRIPTS.indexOf(letter);
    return index < 0 ? letter : ON_THE_LINE.charAt(index);
  }

  /** The power of ten of the leading digit. */
  static int exponent(BigDecimal value) {
    return value.signum() == 0 ? 0 : value.precision() - value.scale() - 1;
  }

  private static BigDecimal significant(double value, int digits) {
    return BigDecimal.valueOf(value).round(new MathContext(digits));
  }
}
