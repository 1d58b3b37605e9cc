package subdiff.stepping.scheme;

import subdiff.history.ConvolutionWeights;
import subdiff.kernel.MemoryKernel;
import subdiff.special.PowerSeries;

/**
 * The weights of convolution quadrature (Lubich, 1986 and 1988): the coefficients of {@code
 * phi(delta(z))}. The generating function of the backward difference formula is {@code delta(z) =
 * (1 - z) q(z)}, where q is the sum of {@code (1 - z)^(j - 1) / j} for j up to the order. Order 1
 * gives Grünwald and Letnikov's weights.
 */
record BdfWeights(int order, MemoryKernel kernel) implements ConvolutionWeights {

  /** The polynomial q. */
  static double[] quotient(int order) {
    double[] quotient = {1.0 / order};
    for (int j = order - 1; j >= 1; j--) {
      quotient = PowerSeries.product(quotient, new double[] {1, -1});
      quotient[0] += 1.0 / j;
    }
    return quotient;
  }

  @Override
  public double[] first(int count) {
    return kernel.symbolSeries(quotient(order), count);
  }

  /** The jump of {@code phi(delta(z))} across its branch cut, at {@code z = exp(x)}. */
  @Override
  public double density(MemoryKernel band, double x) {
    double growth = Math.expm1(x);
    double quotient = 0;
    for (int j = order; j >= 1; j--) {
      quotient = 1.0 / j - growth * quotient;
    }
    return -band.spectrum(growth * Math.max(quotient, 0));
  }
}
