package subdiff.history;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import subdiff.kernel.MemoryKernel;
import subdiff.linalg.VectorKernels;

/**
 * The function {@code -sum of amplitudes[k] exp(-rates[k] s)} of s >= 0. No amplitude is negative.
 *
 * <p>It is made by the trapezoid rule and then reduced, as in Beylkin and Monzón (2010). Jiang,
 * Zhang, Zhang and Zhang (2017) use such a sum for the history of the Caputo derivative.
 */
record ExponentialSum(double[] rates, double[] amplitudes) {
  static final ExponentialSum ZERO = new ExponentialSum(new double[0], new double[0]);

  private static final double LOG_SPACING = 0.24;
  private static final double SAMPLE_RATIO = 1.1;

  /**
   * The weights from {@code firstLag} (s = 0) to {@code lastLag}, by the trapezoid rule in the
   * logarithm of the rate: about 200 terms, accurate to rounding.
   */
  static ExponentialSum of(ConvolutionWeights weights, int firstLag, int lastLag) {
    double fastest = 42.0 / firstLag;
    int count = (int) (Math.log(fastest * lastLag * 1e15) / LOG_SPACING);
    List<MemoryKernel> bands = weights.kernel().bands();
    double[] rates = new double[count * bands.size()];
    double[] amplitudes = new double[rates.length];
    for (int index = 0; index < bands.size(); index++) {
      MemoryKernel band = bands.get(index);
      double onset = onset(weights, band, fastest);
      for (int node = 0; node < count; node++) {
        int k = index * count + node;
        double excess = fastest * Math.exp(-node * LOG_SPACING);
        rates[k] = onset + excess;
        amplitudes[k] =
            -LOG_SPACING
                * excess
                * weights.density(band, rates[k])
                * Math.exp(-firstLag * rates[k]);
      }
    }
    return VectorKernels.maxAbs(amplitudes) == 0 ? ZERO : new ExponentialSum(rates, amplitudes);
  }

  /**
   * The rate at which a tempered band's density sets in, with a kink that the rule must not span.
   */
  private static double onset(ConvolutionWeights weights, MemoryKernel band, double fastest) {
    double low = 0;
    double high = Math.min(band.tempering() / 2, fastest);
    for (; high > 0 && high < fastest && weights.density(band, high) == 0; high *= 1.1) {
      low = high;
    }
    for (int halving = 0; halving < 60; halving++) {
      double middle = (low + high) / 2;
      if (high > 0 && weights.density(band, middle) == 0) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return high;
  }

  int size() {
    return rates.length;
  }

  double at(double s) {
    double sum = 0;
    for (int k = size() - 1; k >= 0; k--) {
      sum -= amplitudes[k] * Math.exp(-rates[k] * s);
    }
    return sum;
  }

  /**
   * A shorter sum whose errors add up to at most {@code budget} over s = 0, 1, ... {@code reach},
   * or this one if there is none.
   *
   * <p>With g the roots of the amplitudes and X the rates, the sum is {@code -g' exp(-s X) g}.
   * Projecting X on the span of a few vectors {@code exp(-s X / 2) g} keeps rates and amplitudes
   * positive, and the error is about the square of what the span misses.
   */
  ExponentialSum compressed(int firstLag, int reach, double budget) {
    List<Double> samples = new ArrayList<>();
    for (double lag = firstLag; lag < SAMPLE_RATIO * (firstLag + reach); lag *= SAMPLE_RATIO) {
      samples.add(Math.min(reach, lag - firstLag));
    }
    double[][] missed = new double[samples.size()][size()];
    for (int i = 0; i < missed.length; i++) {
      double s = samples.get(i);
      for (int k = 0; k < size(); k++) {
        missed[i][k] = Math.sqrt((firstLag + s) * amplitudes[k] * Math.exp(-rates[k] * s));
      }
    }
    List<double[]> span = new ArrayList<>();
    for (double allowed = budget / 8; allowed > budget / 1e5; allowed /= 8) {
      extend(span, missed, allowed);
      ExponentialSum shorter = projectedOn(span);
      double error = 0;
      for (double s : samples) {
        error += Math.abs(shorter.at(s) - at(s)) * (firstLag + s) * (SAMPLE_RATIO - 1);
      }
      if (error <= budget) {
        return shorter;
      }
    }
    return this;
  }

  // Gram-Schmidt, always taking the vector of which most is missed.
  private void extend(List<double[]> span, double[][] missed, double allowed) {
    while (span.size() < Math.min(missed.length, size())) {
      double[] worst = missed[0];
      for (double[] candidate : missed) {
        worst =
            VectorKernels.dot(candidate, candidate) > VectorKernels.dot(worst, worst)
                ? candidate
                : worst;
      }
      if (VectorKernels.dot(worst, worst) <= allowed) {
        return;
      }
      double[] direction = worst.clone();
      for (double[] known : span) {
        VectorKernels.add(direction, -VectorKernels.dot(direction, known), known, 0, size());
      }
      VectorKernels.scale(direction, 1 / Math.sqrt(VectorKernels.dot(direction, direction)));
      span.add(direction);
      for (double[] candidate : missed) {
        VectorKernels.add(
            candidate, -VectorKernels.dot(candidate, direction), direction, 0, size());
      }
    }
  }

  // Singular values of the root of X, since eigenvalues of X would lose the slow rates to rounding.
  private ExponentialSum projectedOn(List<double[]> span) {
    if (span.isEmpty()) {
      return ZERO;
    }
    double[][] root = new double[size()][span.size()];
    double[] projected = new double[span.size()];
    for (int k = 0; k < size(); k++) {
      for (int i = 0; i < span.size(); i++) {
        root[k][i] = Math.sqrt(rates[k]) * span.get(i)[k];
        projected[i] += Math.sqrt(amplitudes[k]) * span.get(i)[k];
      }
    }
    var decomposition = new SingularValueDecomposition(new Array2DRowRealMatrix(root, false));
    double[] newRates = decomposition.getSingularValues();
    double[] newAmplitudes = decomposition.getV().preMultiply(projected);
    for (int i = 0; i < span.size(); i++) {
      newRates[i] *= newRates[i];
      newAmplitudes[i] *= newAmplitudes[i];
    }
    return new ExponentialSum(newRates, newAmplitudes);
  }
}
