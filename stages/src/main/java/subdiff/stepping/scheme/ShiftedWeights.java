package subdiff.stepping.scheme;

import subdiff.history.ConvolutionWeights;
import subdiff.kernel.MemoryKernel;
import subdiff.kernel.WeightedKernel;
import subdiff.linalg.VectorKernels;
import subdiff.special.PowerSeries;

/**
 * Weights whose derivative is of second order at {@code t - theta tau}, for any sum of kernels.
 * Backward Euler's are so at theta = order / 2, and the factor {@code 1 + (order / 2 - theta) (1 -
 * z)} moves them (Tian, Zhou and Deng, 2015). A tempered kernel has no such point of its own, so it
 * takes the weights of BDF2, which hold at t itself.
 *
 * @param theta at most that of each summand
 */
record ShiftedWeights(MemoryKernel kernel, double theta) implements ConvolutionWeights {
  @Override
  public double[] first(int count) {
    double[] weights = new double[count];
    for (WeightedKernel term : kernel.summands()) {
      double lag = lagOf(term.kernel());
      VectorKernels.add(
          weights,
          term.weight(),
          PowerSeries.product(
              unshifted(term.kernel()).first(count), new double[] {1 - lag, lag}, count),
          0,
          count);
    }
    return weights;
  }

  @Override
  public double density(MemoryKernel band, double x) {
    double density = 0;
    for (WeightedKernel term : band.summands()) {
      density +=
          term.weight()
              * unshifted(term.kernel()).density(term.kernel(), x)
              * Math.max(0, 1 + lagOf(term.kernel()) * Math.expm1(x));
    }
    return density;
  }

  /** The theta at which the weights of one summand need no shift. */
  static double ownTheta(MemoryKernel summand) {
    return summand.tempering() > 0 ? 0 : summand.order() / 2;
  }

  private static ConvolutionWeights unshifted(MemoryKernel summand) {
    return new BdfWeights(summand.tempering() > 0 ? 2 : 1, summand);
  }

  private double lagOf(MemoryKernel summand) {
    return theta - ownTheta(summand);
  }
}
