package subdiff.core;

import java.math.BigDecimal;
import java.math.MathContext;

/** Counts and numbers as text for people, the same in every locale. */
public final class Numerals {
  private Numerals() {}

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

  /** A number to six significant digits. */
  public static String rounded(double value) {
    return rounded(value, 6);
  }

  /** A number to so many significant digits, without trailing zeros. */
  public static String rounded(double value, int digits) {
    return Double.isFinite(value)
        ? text(new BigDecimal(value, new MathContext(digits)).stripTrailingZeros())
        : Double.toString(value);
  }

  /** A number as a case file would have it, such as 0.5, 640 or 1e-10. */
  public static String text(BigDecimal value) {
    int exponent = exponent(value);
    return exponent >= -4 && exponent < 10
        ? value.toPlainString()
        : value.movePointLeft(exponent).toPlainString() + "e" + exponent;
  }

  /** The power of ten of the leading digit. */
  public static int exponent(BigDecimal value) {
    return value.signum() == 0 ? 0 : value.precision() - value.scale() - 1;
  }
}
