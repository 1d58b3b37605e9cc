package subdiff.signal;

/**
 * How closely pieces follow a signal, relative to its size on each piece.
 *
 * @param target the error that is asked for
 * @param noise the error that is accepted once a higher degree has stopped helping
 * @param roughWidth a piece this narrow that is still not smooth is cut into cubics
 * @param cubicWidth the greatest width of those cubics
 */
public record Tolerance(double target, double noise, double roughWidth, double cubicWidth) {
  /** For a formula in time alone, which is cheap to sample and accurate to rounding. */
  public static final Tolerance SCALAR = new Tolerance(1e-14, 1e-12, 0, 0);

  /**
   * For loads, where each sample is an assembly and carries its quadrature error. A front that
   * moves across the cells is smooth on no interval, and is followed on the scale of a step.
   */
  public static Tolerance forLoads(double stepSize, double end) {
    return new Tolerance(
        1e-12, 1e-8, Math.min(32 * stepSize, end / 32), Math.min(stepSize, end / 256));
  }
}
