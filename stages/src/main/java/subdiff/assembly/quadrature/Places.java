package subdiff.assembly.quadrature;

import java.math.BigDecimal;
import java.math.MathContext;

/** Points and numbers as text for messages. */
public final class Places {
  private Places() {}

  /** Such as "x = 0.5, y = 2", with enough digits for map coordinates. */
  public static String describe(double[] point, int axes) {
    StringBuilder text = new StringBuilder();
    for (int axis = 0; axis < axes; axis++) {
      text.append(axis == 0 ? "" : ", ").append("xyz".charAt(axis)).append(" = ");
      text.append(number(point[axis], Math.abs(point[axis]) < 1000 ? 7 : 10));
    }
    return text.toString();
  }

  /** A number to six digits. */
  public static String number(double value) {
    return number(value, 6);
  }

  /** A number to so many significant digits, without trailing zeros. */
  public static String number(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal rounded = new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
    int exponent = rounded.precision() - rounded.scale() - 1;
    return exponent >= -4 && exponent < 10
        ? rounded.toPlainString()
        : rounded.movePointLeft(exponent).toPlainString() + "e" + exponent;
  }
}
