package subdiff.history;

import subdiff.kernel.MemoryKernel;

/** The weights w of a discrete derivative {@code sum of w(j) u(n - j)}, for a step of 1. */
public interface ConvolutionWeights {
  /** The kernel that they discretise, with the step as its unit of time. */
  MemoryKernel kernel();

  /** The weights of lags 0 up to, but without, {@code count}. */
  double[] first(int count);

  /**
   * A function that is nowhere positive, such that the weight of a long lag j is the integral over
   * x > 0 of {@code exp(-j x) density(x)}, summed over the kernel's bands. How long j must be is
   * found by comparison.
   */
  double density(MemoryKernel band, double x);
}
