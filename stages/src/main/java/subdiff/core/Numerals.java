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
  private static String text(BigDecimal value) {
    int exponent = exponent(value);
    return exponent >= -4 && exponent < 10
        ? value.toPlainString()
        : value.movePointLeft(exponent).toPlainString() + "e" + exponent;
  }

  /** Hexadecimal digits that tell lists of numbers apart. */
  public static String checksum(double[]... lists) {
    long hash = 0;
    for (double[] list : lists) {
      hash += list.length;
      for (double number : list) {
        hash = Long.rotateLeft(hash ^ Double.doubleToLongBits(number), 29) * 0x9E3779B97F4A7C15L;
      }
    }
    return Long.toHexString(hash);
  }

  /** The power of ten of the leading digit. */
  public static int exponent(BigDecimal value) {
    return value.signum() == 0 ? 0 : value.precision() - value.scale() - 1;
  }

  /** The fewest digits that read back as this value, such as 0.5, 640 or 1e-10, on any JDK. */
  public static String exact(double value) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "nan" : value > 0 ? "inf" : "-inf";
    }
    if (value == (int) value) {
      return Integer.toString((int) value);
    }
    return text(shortest(value));
  }

  /** The nearest number with so many significant digits. */
  public static double round(double value, int digits) {
    return Double.isFinite(value)
        ? Double.parseDouble(new BigDecimal(value, new MathContext(digits)).toString())
        : value;
  }

  private static BigDecimal shortest(double value) {
    // The JDK's digits read back too, but before Java 19 a long list may have more than are needed.
    BigDecimal printed = BigDecimal.valueOf(value).stripTrailingZeros();
    int digits = printed.precision();
    if (digits <= 15 && Math.abs(value) >= Double.MIN_NORMAL) {
      return printed;
    }
    while (digits > 1 && round(value, digits - 1) == value) {
      digits--;
    }
    while (round(value, digits) != value) {
      digits++;
    }
    return new BigDecimal(value, new MathContext(digits));
  }
}
