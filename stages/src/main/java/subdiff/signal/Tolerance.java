package subdiff.signal;

/**
 * How closely pieces follow a signal, relative to its size on each piece.
 *
 * @param target the error that is asked for
 * @param noise the error that is accepted once a higher degree has stopped helping
 * @param tailShare of the whole duration, below which a singularity is taken as a pure power
 * @param roughWidth a piece this narrow that is still not smooth is cut into cubics
 * @param roughError unless its error is above this, as it is on a peak that is yet to be resolved
 * @param cubicWidth the greatest width of those cubics
 * @param brief up to this time a piece weighs so little in the first step that noise is good enough
 * @param projects whether a span that starts at a breakpoint may become a {@link Projection}
 */
public record Tolerance(
    double target,
    double noise,
    double tailShare,
    double roughWidth,
    double roughError,
    double cubicWidth,
    double brief,
    boolean projects) {
  /** A time this small a share of another is lost in its rounding. */
  static final double FINEST = 0x1p-50;

  /** Times that differ by this share may be told apart wrongly, once a formula has rounded them. */
  static final double BLURRED = 0x1p-46;

  private static final int FEW_BREAKPOINTS = 16;

  /** For a formula in time alone, which is cheap to sample and accurate to rounding. */
  public static final Tolerance SCALAR = new Tolerance(1e-14, 1e-12, FINEST, 0, 0, 0, 0, false);

  /**
   * For loads, where each sample is an assembly and carries its quadrature error.
   *
   * @param hasFront whether a jump or kink moves across the cells. Its load is smooth on no
   *     interval, and is followed on the scale of a step.
   * @param mayBeSingular whether a singularity may do so. Its load has weaker kinks.
   */
  public static Tolerance forLoads(
      double stepSize, double end, boolean hasFront, boolean mayBeSingular) {
    double fine = Math.min(stepSize, end / 256);
    return hasFront
        ? new Tolerance(1e-12, 1e-8, FINEST, Math.min(32 * stepSize, end / 32), 2, fine, 0, false)
        : new Tolerance(
            1e-12,
            1e-8,
            FINEST,
            fine / 4,
            mayBeSingular ? 1e-5 : 1e-7,
            fine / 16,
            mayBeSingular ? 1e-3 * fine : 0,
            false);
  }

  /** For a signal to be convolved, which must be resolved well inside the result's own tail. */
  public Tolerance deeper() {
    return new Tolerance(
        target, noise, tailShare * 0x1p-60, roughWidth, roughError, cubicWidth, 0, false);
  }

  /**
   * For a convolution, which is weakly singular after each breakpoint. Its values would take some
   * fifty pieces for each, so if there are many, only its moments are kept.
   */
  public Tolerance forConvolution(double[] breakpoints) {
    return new Tolerance(
        target,
        noise,
        tailShare,
        roughWidth,
        roughError,
        cubicWidth,
        0,
        breakpoints.length > FEW_BREAKPOINTS);
  }
}
