package subdiff.special;

import java.util.Arrays;
import org.apache.commons.numbers.core.DD;

/** Polynomials and power series in the delay z, as their coefficients from degree 0 up. */
public final class PowerSeries {
  private PowerSeries() {}

  public static double[] product(double[] left, double[] right) {
    return product(left, right, left.length + right.length - 1);
  }

  /** The first {@code count} coefficients of the product. */
  public static double[] product(double[] series, double[] filter, int count) {
    double[] product = new double[count];
    for (int n = 0; n < count; n++) {
      double sum = 0;
      for (int lag = Math.min(n, filter.length - 1);
          lag >= Math.max(0, n - series.length + 1);
          lag--) {
        sum += filter[lag] * series[n - lag];
      }
      product[n] = sum;
    }
    return product;
  }

  /**
   * The first {@code count} coefficients of a power, by J. C. P. Miller's recurrence (Knuth, The
   * Art of Computer Programming, volume 2, section 4.7).
   */
  public static double[] power(double[] base, double exponent, int count) {
    double[] power = new double[count];
    power[0] = Math.pow(base[0], exponent);
    for (int n = 1; n < count; n++) {
      double sum = 0;
      for (int k = 1; k <= Math.min(n, base.length - 1); k++) {
        sum += (exponent * k - (n - k)) * base[k] * power[n - k];
      }
      power[n] = sum / (n * base[0]);
    }
    return power;
  }

  /**
   * The same for the base {@code (1 - z) q(z) + shift}. The recurrence needs wide precision, or the
   * small late terms would be lost to rounding.
   */
  public static double[] powerOfShifted(
      double[] quotient, double shift, double exponent, int count) {
    DD[] base = new DD[quotient.length + 1];
    Arrays.setAll(
        base,
        k -> DD.ofSum(k < quotient.length ? quotient[k] : 0, k == 0 ? shift : -quotient[k - 1]));
    DD[] recent = new DD[base.length];
    double[] power = new double[count];
    power[0] = Math.pow(base[0].doubleValue(), exponent);
    recent[0] = DD.of(power[0]);
    for (int n = 1; n < count; n++) {
      DD sum = DD.ZERO;
      for (int k = 1; k <= Math.min(n, quotient.length); k++) {
        sum =
            sum.add(
                DD.ofProduct(exponent, k)
                    .subtract(n - k)
                    .multiply(base[k])
                    .multiply(recent[(n - k) % recent.length]));
      }
      recent[n % recent.length] = sum.divide(base[0].multiply(n));
      power[n] = recent[n % recent.length].doubleValue();
    }
    return power;
  }
}
