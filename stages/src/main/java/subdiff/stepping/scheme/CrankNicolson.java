package subdiff.stepping.scheme;

import java.util.OptionalDouble;
import subdiff.history.ConvolutionWeights;
import subdiff.kernel.MemoryKernel;
import subdiff.stepping.data.Regularity;

/**
 * The schemes CN-I and CN-II of Zhou and Tian, "Crank-Nicolson schemes for sub-diffusion equations
 * with nonsingular and singular source terms in time", J. Sci. Comput. (2024). Their difference of
 * the integrated solution is moved to the right-hand side, where it costs no accuracy.
 *
 * <p>Backward Euler's convolution quadrature is of second order at {@code t - theta tau} with theta
 * = alpha / 2, so the other terms are taken there. Under several orders theta follows the lowest,
 * which damps fast modes best: see {@link ShiftedWeights}.
 *
 * @param integrals how often the source is integrated: 1 for CN-I, 2 for CN-II
 */
record CrankNicolson(int integrals) implements ConvolutionScheme {
  @Override
  public String label() {
    return "cn" + integrals;
  }

  @Override
  public ConvolutionWeights weights(MemoryKernel kernel) {
    return weights(kernel, theta(kernel));
  }

  @Override
  public ConvolutionWeights weights(MemoryKernel kernel, double theta) {
    return new ShiftedWeights(kernel, theta);
  }

  @Override
  public double theta(MemoryKernel kernel) {
    return kernel.summands().stream()
        .mapToDouble(term -> ShiftedWeights.ownTheta(term.kernel()))
        .min()
        .orElseThrow();
  }

  @Override
  public ForcingRule forcing(MemoryKernel kernel) {
    return new ForcingRule.Averaged(new SplineAverage(integrals, 2), new SplineAverage(2, 2));
  }

  @Override
  public int order() {
    return 2;
  }

  @Override
  public OptionalDouble expectedOrder(Regularity data) {
    return OptionalDouble.of(integrals == 1 ? 2 + data.lowestPower() : 2);
  }
}
