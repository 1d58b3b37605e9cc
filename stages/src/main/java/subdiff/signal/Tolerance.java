package subdiff.signal;

/**
 * How closely pieces follow a signal, relative to its size on each piece.
 *
 * @param target the error that is asked for
 * @param noise the error that is accepted once a higher degree has stopped helping
 * @param tailShare of the whole duration, below which a singularity is taken as a pure power
 * @param roughWidth a piece this narrow that is still not smooth is cut into cubics
 * @param cubicWidth the greatest width of those cubics
 */
public record Tolerance(
    double target, double noise, double tailShare, double roughWidth, double cubicWidth) {
  /** A time this small a share of another is lost in its rounding. */
  static final double FINEST = 0x1p-50;

  /** For a formula in time alone, which is cheap to sample and accurate to rounding. */
  public static final Tolerance SCALAR = new Tolerance(1e-14, 1e-12, FINEST, 0, 0);

  /**
   * For loads, where each sample is an assembly and carries its quadrature error.
   *
   * @param hasFront whether a jump or kink moves across the cells. Its load is smooth on no
   *     interval, and is followed on the scale of a step.
   */
  public static Tolerance forLoads(double stepSize, double end, boolean hasFront) {
    double fine = Math.min(stepSize, end / 256);
    return hasFront
        ? new Tolerance(1e-12, 1e-8, FINEST, Math.min(32 * stepSize, end / 32), fine)
        : new Tolerance(1e-12, 1e-8, FINEST, fine / 4, fine / 16);
  }

  /** For a signal to be convolved, which must be resolved well inside the result's own tail. */
  public Tolerance deeper() {
    return new Tolerance(target, noise, tailShare * 0x1p-60, roughWidth, cubicWidth);
  }
}
