package subdiff.stepping.scheme;

import java.util.OptionalDouble;
import subdiff.history.ConvolutionWeights;
import subdiff.kernel.MemoryKernel;
import subdiff.stepping.data.Regularity;

/**
 * The L1 scheme (Sun and Wu, 2006; Lin and Xu, 2007): the exact derivative of the piecewise linear
 * interpolant. On uniform steps it has order 1 unless the solution is smooth at t = 0 (Jin, Lazarov
 * and Zhou, 2016).
 */
record L1Scheme() implements ConvolutionScheme, GradedScheme {
  @Override
  public String label() {
    return "l1";
  }

  @Override
  public ConvolutionWeights weights(MemoryKernel kernel) {
    return new L1Weights(kernel);
  }

  @Override
  public ForcingRule forcing(MemoryKernel kernel) {
    return new ForcingRule.Pointwise(new double[0]);
  }

  @Override
  public int degree() {
    return 1;
  }

  @Override
  public double smoothOrder(double derivative) {
    return 2 - derivative;
  }

  /** It reaches 2 - alpha on a solution that is smooth at t = 0, which is rare. */
  @Override
  public int order() {
    return 2;
  }

  @Override
  public OptionalDouble expectedOrder(Regularity data) {
    return data.smooth() ? OptionalDouble.of(1) : OptionalDouble.empty();
  }

  private record L1Weights(MemoryKernel kernel) implements ConvolutionWeights {
    @Override
    public double[] first(int count) {
      return kernel.hatDerivative(count);
    }

    @Override
    public double density(MemoryKernel band, double x) {
      double chord = 2 * Math.sinh(x / 2) / x;
      return -band.spectrum(x) * chord * chord;
    }
  }
}
