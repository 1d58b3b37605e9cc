package subdiff.special;

import org.apache.commons.math3.special.Gamma;

/** The terms z^k / Gamma(a k + b), free of overflow on the way and accurate beside the poles. */
final class ReciprocalGamma {
  /** The library's Gamma overflows a little above this, well before Gamma itself does. */
  private static final double LARGEST_DIRECT = 140;

  private ReciprocalGamma() {}

  /** Returns z^k / Gamma(a k + b). */
  static double times(double z, int k, double a, double b) {
    double factor = oscillation(k, a, b);
    return factor == 0 ? 0 : factor * envelope(z, k, a, b);
  }

  /** The term without the sine of the reflection formula, so never zero by accident. */
  static double envelope(double z, int k, double a, double b) {
    double x = a * k + b;
    double power = Math.pow(z, k);
    double size = Math.abs(power);
    if (Math.abs(x) < LARGEST_DIRECT && size > 1e-300 && size < 1e300) {
      return x >= 0.5 ? power / Gamma.gamma(x) : power * (Gamma.gamma(1 - x) / Math.PI);
    }
    double log = x >= 0.5 ? -Gamma.logGamma(x) : Gamma.logGamma(1 - x) - Math.log(Math.PI);
    return Math.copySign(Math.exp(log + k * Math.log(Math.abs(z))), power);
  }

  /** The term over its envelope. */
  static double oscillation(int k, double a, double b) {
    double product = a * k;
    double x = product + b;
    if (x >= 0.5) {
      return 1;
    }
    // Beside a pole the distance to it is all that counts, so recover what rounding took from x.
    double addend = x - product;
    double lost = (product - (x - addend)) + (b - addend) + Math.fma(a, k, -product);
    double pole = Math.rint(x);
    double sine = Math.sin(Math.PI * ((x - pole) + lost));
    return pole % 2 == 0 ? sine : -sine;
  }
}
