package subdiff.signal;

/**
 * A polynomial that stands for a signal from {@code origin + from} to {@code origin + to}.
 *
 * @param coefficients in Chebyshev's basis: a row for each degree, a column for each component
 */
public record Piece(double origin, double from, double to, double[][] coefficients) {
  private static final int KERNEL_POINTS = 20;

  public double width() {
    return to - from;
  }

  public double start() {
    return origin + from;
  }

  public double end() {
    return origin + to;
  }

  /** Where an offset from this piece's origin lies in it, from 0 to 1. */
  public double position(double offset) {
    return (offset - from) / (to - from);
  }

  /** The first component at a position from 0 to 1, by Clenshaw's recurrence. */
  public double value(double position) {
    double x = 2 * position - 1;
    double next = 0;
    double afterNext = 0;
    for (int degree = coefficients.length - 1; degree > 0; degree--) {
      double current = 2 * x * next + (coefficients[degree][0] - afterNext);
      afterNext = next;
      next = current;
    }
    return coefficients[0][0] + x * next - afterNext;
  }

  /**
   * A quadrature rule for this piece times a kernel that is smooth but for a singularity at lag 0.
   *
   * @param present the time from which lags count back, as an offset from this piece's origin
   * @param shortestLag positive; shorter lags are left out
   */
  public void integrateLags(double present, double shortestLag, LagSink sink) {
    GaussRule rule = GaussRule.of(KERNEL_POINTS);
    if (present - to >= Math.max(width(), shortestLag)) {
      // A distant piece may be narrower than the rounding of its lag, so it keeps its own scale.
      for (int i = 0; i < rule.size(); i++) {
        double position = rule.nodes()[i];
        sink.accept(present - from - position * width(), position, rule.weights()[i] * width());
      }
      return;
    }
    double nearest = Math.max(present - to, shortestLag);
    for (double far = present - from; far > nearest; far /= 2) {
      double near = Math.max(far / 2, nearest);
      for (int i = 0; i < rule.size(); i++) {
        double lag = near + rule.nodes()[i] * (far - near);
        sink.accept(lag, position(present - lag), rule.weights()[i] * (far - near));
      }
    }
  }

  /** Receives one quadrature point: its lag, its position in the piece, and its weight. */
  @FunctionalInterface
  public interface LagSink {
    void accept(double lag, double position, double weight);
  }
}
