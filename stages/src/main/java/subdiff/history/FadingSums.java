package subdiff.history;

import java.util.Arrays;
import subdiff.core.Parallel;
import subdiff.linalg.VectorKernels;

/**
 * For each of a kernel's exponentials, the integral of that exponential of the lag against the
 * derivative of a vector in time (Jiang, Zhang, Zhang and Zhang, 2017). Only those that outlast the
 * next step are kept, so their number follows the logarithm of the step, not the number of steps.
 */
public final class FadingSums {
  private final KernelExponentials kernel;
  private final int length;
  private double[][] sums = {};

  public FadingSums(KernelExponentials kernel, int length) {
    this.kernel = kernel;
    this.length = length;
  }

  /**
   * Moves on by a step, and takes in what happened during it.
   *
   * @param shares for each exponential to be kept, the weight of each row
   */
  public void absorb(double step, double[][] shares, double[][] rows) {
    double[] losses = new double[Math.min(sums.length, shares.length)];
    Arrays.setAll(losses, k -> Math.expm1(-kernel.rate(k) * step));
    resize(shares.length);
    Parallel.forRanges(
        length,
        VectorKernels.STRIP,
        (from, to) -> {
          for (int k = 0; k < losses.length; k++) {
            VectorKernels.add(sums[k], losses[k], sums[k], from, to);
          }
          VectorKernels.addProduct(sums, shares, rows, from, to);
        });
  }

  /** Keeps so many. One that is new starts from zero, as all that it would hold has faded. */
  public void resize(int count) {
    int kept = sums.length;
    sums = Arrays.copyOf(sums, count);
    for (int k = kept; k < count; k++) {
      sums[k] = new double[length];
    }
  }

  /** The live vectors. */
  public double[][] rows() {
    return sums;
  }
}
