package subdiff.history;

import java.util.Arrays;
import subdiff.kernel.MemoryKernel;
import subdiff.signal.Chebyshev;

/**
 * A memory kernel as a sum of exponentials, for all lags up to the end of a run, by the trapezoid
 * rule in the logarithm of the rate (Beylkin and Monzón, 2010). The rates increase without end, and
 * the shortest lag decides how many are needed. Those that are slower than the run are interpolated
 * by a few, at Chebyshev's points.
 */
public final class KernelExponentials {
  /** The fastest rate that counts as slow, times the end. */
  private static final double SLOW = 2;

  private final MemoryKernel kernel;
  private final double end;
  private final double folds;
  private final double spacing;
  private final int slowCount;
  private double[] rates;
  private double[] weights;

  /** With this relative error at every lag. For one thread. */
  public KernelExponentials(MemoryKernel kernel, double end, double accuracy) {
    this.kernel = kernel;
    this.end = end;
    this.folds = -Math.log(accuracy);
    this.spacing = Math.PI * Math.PI / Math.log(30 / accuracy);
    this.slowCount = kernel.valueAt(end) == 0 ? 0 : 4 + (int) (folds / 3);
    this.rates = new double[slowCount];
    this.weights = new double[slowCount];
    if (slowCount > 0) {
      interpolateSlowRates();
    }
  }

  /** How many of the exponentials last as long as this lag. None if the kernel has no memory. */
  public int countFor(double lag) {
    if (slowCount == 0) {
      return 0;
    }
    int count = slowCount + 1 + (int) ((Math.log(folds * end / SLOW) - Math.log(lag)) / spacing);
    int known = rates.length;
    if (count > known) {
      rates = Arrays.copyOf(rates, count);
      weights = Arrays.copyOf(weights, count);
      for (int k = known; k < count; k++) {
        rates[k] = trapezoidRate(k - slowCount + 1);
        weights[k] = spacing * kernel.spectrum(rates[k]);
      }
    }
    return count;
  }

  public double rate(int index) {
    return rates[index];
  }

  public double weight(int index) {
    return weights[index];
  }

  private double trapezoidRate(int node) {
    return SLOW / end * Math.exp(node * spacing);
  }

  private void interpolateSlowRates() {
    double[][] moments = new double[slowCount][1];
    double[] basis = new double[slowCount];
    // At a small order the nodes go on for ever, so what is left of the kernel gets the rate 0.
    double rest = kernel.valueAt(end);
    for (int node = (int) (4 / spacing); node * spacing > -40; node--) {
      double rate = trapezoidRate(node);
      double weight = spacing * kernel.spectrum(rate);
      rest -= weight * Math.exp(-rate * end);
      Chebyshev.basis(rate * end / SLOW, basis);
      for (int degree = 0; degree < slowCount && node <= 0; degree++) {
        moments[degree][0] += weight * basis[degree];
      }
    }
    for (int degree = 0; degree < slowCount; degree++) {
      moments[degree][0] += degree % 2 == 0 ? rest : -rest;
    }
    Chebyshev points = new Chebyshev(slowCount);
    double[][] found = points.weights(moments);
    Arrays.setAll(rates, k -> SLOW / end * points.node(k));
    Arrays.setAll(weights, k -> found[k][0]);
  }
}
