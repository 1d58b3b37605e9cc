package subdiff.history;

import java.util.Arrays;
import java.util.List;
import subdiff.kernel.MemoryKernel;
import subdiff.signal.Chebyshev;

/**
 * A memory kernel as a sum of exponentials, for all lags up to the end of a run, by the trapezoid
 * rule in the logarithm of the rate (Beylkin and Monzón, 2010). The rates increase without end, and
 * the shortest lag decides how many are needed. Those that are slower than the run are interpolated
 * by a few, at Chebyshev's points. The kernel's bands take turns, each with the rates above its own
 * tempering.
 */
public final class KernelExponentials {
  /** The fastest rate that counts as slow, times the end. */
  private static final double SLOW = 2;

  private final List<MemoryKernel> bands;
  private final double end;
  private final double folds;
  private final double spacing;
  private final int slowCount;
  private double[] rates;
  private double[] weights;

  /** With this relative error at every lag. For one thread. */
  public KernelExponentials(MemoryKernel kernel, double end, double accuracy) {
    this.bands =
        kernel.bands().stream()
            .filter(band -> band.spectrum(2 * band.tempering() + 1 / end) > 0)
            .toList();
    this.end = end;
    this.folds = -Math.log(accuracy);
    this.spacing = Math.PI * Math.PI / Math.log(30 / accuracy);
    this.slowCount = 4 + (int) (folds / 3);
    this.rates = new double[slowCount * bands.size()];
    this.weights = new double[rates.length];
    for (int band = 0; band < bands.size(); band++) {
      interpolateSlowRates(band);
    }
  }

  /** How many of the exponentials last as long as this lag. None if the kernel has no memory. */
  public int countFor(double lag) {
    int count =
        bands.size()
            * (slowCount + 1 + (int) ((Math.log(folds * end / SLOW) - Math.log(lag)) / spacing));
    int known = rates.length;
    if (count > known) {
      rates = Arrays.copyOf(rates, count);
      weights = Arrays.copyOf(weights, count);
      for (int k = known; k < count; k++) {
        MemoryKernel band = bands.get(k % bands.size());
        double excess = trapezoidRate(k / bands.size() - slowCount + 1);
        rates[k] = band.tempering() + excess;
        weights[k] = trapezoidWeight(band, excess);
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

  private double trapezoidWeight(MemoryKernel band, double excess) {
    double rate = band.tempering() + excess;
    return spacing * band.spectrum(rate) * (excess / rate);
  }

  private void interpolateSlowRates(int index) {
    MemoryKernel band = bands.get(index);
    double[][] moments = new double[slowCount][1];
    double[] basis = new double[slowCount];
    // At a small order the nodes go on for ever, so what is left of the kernel gets the rate 0.
    double rest = band.valueAt(end);
    double lowest =
        -40 + (band.tempering() > 0 ? Math.min(0, Math.log(band.tempering() * end)) : 0);
    for (int node = (int) (4 / spacing); node * spacing > lowest; node--) {
      double rate = trapezoidRate(node);
      double weight = trapezoidWeight(band, rate);
      rest -= weight * Math.exp(-rate * end);
      Chebyshev.basis(rate * end / SLOW, basis);
      for (int degree = 0; degree < slowCount && node <= 0; degree++) {
        moments[degree][0] += weight * basis[degree];
      }
    }
    for (int degree = 0; degree < slowCount && band.tempering() == 0; degree++) {
      moments[degree][0] += degree % 2 == 0 ? rest : -rest;
    }
    Chebyshev points = new Chebyshev(slowCount);
    double[][] found = points.weights(moments);
    for (int k = 0; k < slowCount; k++) {
      rates[k * bands.size() + index] = band.tempering() + SLOW / end * points.node(k);
      weights[k * bands.size() + index] = found[k][0];
    }
  }
}
