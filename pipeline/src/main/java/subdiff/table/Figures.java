package subdiff.table;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import subdiff.core.Numerals;

/** Numbers rounded for reading, the same in every locale. */
public final class Figures {

  private static final MathContext PLAIN_DIGITS = new MathContext(12, RoundingMode.HALF_EVEN);

  private Figures() {}

  /** Five significant digits, as in {@code 6.1084E-06}. */
  public static String error(double value) {
    return scientific(value, 5);
  }

  public static String scientific(double value, int digits) {
    if (value == 0 || !Double.isFinite(value)) {
      return value == 0 ? "0" : Double.toString(value);
    }
    BigDecimal rounded =
        BigDecimal.valueOf(value).round(new MathContext(digits, RoundingMode.HALF_EVEN));
    int exponent = Numerals.exponent(rounded);
    String mantissa = rounded.scaleByPowerOfTen(-exponent).setScale(digits - 1).toPlainString();
    String padding = Math.abs(exponent) < 10 ? "0" : "";
    return mantissa + (exponent < 0 ? "E-" : "E+") + padding + Math.abs(exponent);
  }

  /** Two decimals. */
  public static String rate(double value) {
    return decimals(value, 2);
  }

  /** A fixed number of decimals. */
  public static String decimals(double value, int places) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).setScale(places, RoundingMode.HALF_EVEN).toPlainString()
        : Double.toString(value);
  }

  /** A finite number as its user would have typed it: {@code 1}, {@code 0.25}, {@code 1E-9}. */
  public static String plain(double value) {
    BigDecimal rounded = BigDecimal.valueOf(value).round(PLAIN_DIGITS).stripTrailingZeros();
    return Math.abs(value) >= 1 && Math.abs(value) < 1e7
        ? rounded.toPlainString()
        : rounded.toString();
  }

  /** The same, to at most so many significant digits. */
  public static String rounded(double value, int digits) {
    return plain(BigDecimal.valueOf(value).round(new MathContext(digits)).doubleValue());
  }
}
