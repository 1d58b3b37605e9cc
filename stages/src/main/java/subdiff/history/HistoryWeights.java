package subdiff.history;

import subdiff.kernel.MemoryKernel;

/**
 * The weights of one run: those of a window of recent steps one by one, and those of longer lags as
 * a sum of exponentials.
 */
public final class HistoryWeights implements StepWeights {
  /** Steps that a vector history absorbs at once. Windows are multiples of it. */
  static final int BLOCK = 16;

  private static final int LONGEST_WINDOW = 512;
  private static final int COMPARED_LAGS = 48;

  private final double[] weights;
  private final int window;
  private final ExponentialSum tail;
  private final int steps;

  private HistoryWeights(ConvolutionWeights source, int window, ExponentialSum tail, int steps) {
    this.weights = source.first(window + BLOCK);
    this.window = window;
    this.tail = tail;
    this.steps = steps;
  }

  /** Every weight as it is. */
  public static HistoryWeights full(ConvolutionWeights weights, int steps) {
    return new HistoryWeights(weights, steps, ExponentialSum.ZERO, steps);
  }

  /**
   * The shortest form whose errors, summed over all lags, change a solution by about 1e-12 of its
   * size or by rounding. It is the full form if the run is short, or if the weights' density does
   * not reproduce them.
   */
  public static HistoryWeights compressed(ConvolutionWeights weights, int steps) {
    // Slow modes depend on the sum of all weights, about steps^-alpha, and fade with alpha itself.
    MemoryKernel kernel = weights.kernel();
    double share = 2e-12 * Math.min(1, 4 * kernel.order()) * Math.max(1, Math.sqrt(steps / 1e5));
    double budget = share * kernel.scaleAt(steps) + 1e-15;
    for (int window = BLOCK; window <= Math.min(LONGEST_WINDOW, steps - 80); window += BLOCK) {
      ExponentialSum tail = ExponentialSum.of(weights, window + 1, steps);
      double[] exact = weights.first(window + 1 + COMPARED_LAGS);
      double error = 0;
      for (int s = 0; s < COMPARED_LAGS; s++) {
        error += Math.abs(tail.at(s) - exact[window + 1 + s]);
      }
      if (error <= 1e-15) {
        return new HistoryWeights(
            weights, window, tail.compressed(window + 1, steps - window, budget), steps);
      }
    }
    return full(weights, steps);
  }

  /** The weight of a lag up to the window and a block more. */
  double weight(int lag) {
    return weights[lag];
  }

  @Override
  public double own(int step) {
    return weights[0];
  }

  @Override
  public double[] derivative(double[] values) {
    ScalarHistory history = new ScalarHistory(this);
    double[] derivative = new double[values.length];
    for (int step = 1; step < values.length; step++) {
      derivative[step] = weights[0] * values[step] + history.sumBefore(values, step);
    }
    return derivative;
  }

  @Override
  public long storedVectors() {
    return isFull() ? steps : window + BLOCK + tail.size();
  }

  @Override
  public History history(int length) {
    return isFull() ? new FullHistory(this, length) : new CompressedHistory(this, length);
  }

  int window() {
    return window;
  }

  /** The weights past the window: s = 0 is the lag {@code window + 1}. */
  ExponentialSum tail() {
    return tail;
  }

  private boolean isFull() {
    return window == steps;
  }
}
