package subdiff.special;

/** The Mittag-Leffler function's series about zero and infinity. Each gives NaN if it fails. */
final class Expansions {
  private static final int MOST_TERMS = 100;
  private static final double NEGLIGIBLE = 1e-17;

  private Expansions() {}

  /** The defining series, unless its terms exceed their sum by more than the given factor. */
  static double power(double a, double b, double z, double mostCancellation) {
    double sum = 0;
    double magnitudes = 0;
    for (int k = 0; k < MOST_TERMS; k++) {
      double term = ReciprocalGamma.times(z, k, a, b);
      sum += term;
      magnitudes += Math.abs(term);
      double x = a * k + b;
      if (x > 0.5 && Math.abs(term) <= NEGLIGIBLE * magnitudes && Math.abs(z) < Math.pow(x, a)) {
        return magnitudes > mostCancellation * Math.abs(sum) ? Double.NaN : sum;
      }
    }
    return Double.NaN;
  }

  /** The algebraic part at infinity: minus the sum over k &ge; 1 of z^-k / Gamma(b - a k). */
  static double asymptotic(double a, double b, double z) {
    boolean whole = a == Math.rint(a) && b == Math.rint(b);
    double sum = 0;
    for (int k = -1; k > -MOST_TERMS; k--) {
      if (whole && a * k + b <= 0) {
        return sum;
      }
      double envelope = ReciprocalGamma.envelope(z, k, a, b);
      sum -= envelope * ReciprocalGamma.oscillation(k, a, b);
      if (Math.abs(envelope) <= NEGLIGIBLE * Math.abs(sum)) {
        return sum;
      }
    }
    return Double.NaN;
  }
}
