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

  public int degree() {
    return coefficients.length - 1;
  }

  public double start() {
    return origin + from;
  }

  public double end() {
    return origin + to;
  }

  /** Whether this is the tiny piece next to a singularity, which holds a mean and no more. */
  public boolean isTail(double duration) {
    return (from == 0 || to == 0) && width() <= Tolerance.FINEST * duration;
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

  /** How long before {@code origin + offset} this piece starts. */
  public double lagOfStart(double presentOrigin, double offset) {
    return ((presentOrigin - origin) - from) + offset;
  }

  /** How long before {@code origin + offset} this piece ends; negative if it ends later. */
  public double lagOfEnd(double presentOrigin, double offset) {
    return ((presentOrigin - origin) - to) + offset;
  }

  /**
   * A quadrature rule for this piece times a kernel that is smooth but for a singularity at lag 0.
   * Lags count back from {@code presentOrigin + offset}.
   *
   * @param shortestLag positive; shorter lags are left out
   */
  public void integrateLags(double presentOrigin, double offset, double shortestLag, LagSink sink) {
    GaussRule rule = GaussRule.of(KERNEL_POINTS);
    double farthest = lagOfStart(presentOrigin, offset);
    double nearest = Math.max(lagOfEnd(presentOrigin, offset), shortestLag);
    if (nearest >= width() && nearest > shortestLag) {
      // A distant piece may be narrower than the rounding of its lag, so it keeps its own scale.
      for (int i = 0; i < rule.size(); i++) {
        double position = rule.nodes()[i];
        sink.accept(farthest - position * width(), position, rule.weights()[i] * width());
      }
      return;
    }
    for (double far = farthest; far > nearest; far = powerOfTwoBelow(far)) {
      double near = Math.max(powerOfTwoBelow(far), nearest);
      for (int i = 0; i < rule.size(); i++) {
        double lag = near + rule.nodes()[i] * (far - near);
        sink.accept(lag, (farthest - lag) / width(), rule.weights()[i] * (far - near));
      }
    }
  }

  private static double powerOfTwoBelow(double value) {
    return Math.scalb(1.0, Math.getExponent(Math.nextDown(value)));
  }

  /** Receives one quadrature point: its lag, its position in the piece, and its weight. */
  @FunctionalInterface
  public interface LagSink {
    void accept(double lag, double position, double weight);
  }
}
