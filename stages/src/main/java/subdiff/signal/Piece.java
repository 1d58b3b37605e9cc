package subdiff.signal;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import subdiff.linalg.VectorKernels;

/**
 * A polynomial that stands for a signal from {@code origin + from} to {@code origin + to}. Most
 * pieces follow its values; a {@link Projection} has only its moments.
 */
public final class Piece {
  private static final int KERNEL_POINTS = 20;
  private static final double[] NO_SCALARS = {};
  private static final double[][] NO_ROWS = {};

  private final double origin;
  private final double from;
  private final double to;

  /** One component is stored flat, in a third of the memory, as there may be millions of pieces. */
  private final double[] scalars;

  private final double[][] rows;
  private final @Nullable Signal projected;

  /** From coefficients in Chebyshev's basis: a row for each degree, a column for each component. */
  public Piece(double origin, double from, double to, double[][] coefficients) {
    this(origin, from, to, coefficients, null);
  }

  Piece(double origin, double from, double to, double[][] rows, @Nullable Signal projected) {
    this.origin = origin;
    this.from = from;
    this.to = to;
    this.projected = projected;
    boolean flat = rows[0].length == 1;
    this.rows = flat ? NO_ROWS : rows;
    this.scalars = flat ? new double[rows.length] : NO_SCALARS;
    for (int degree = 0; degree < scalars.length; degree++) {
      scalars[degree] = rows[degree][0];
    }
  }

  private Piece(double origin, Piece shape) {
    this.origin = origin;
    this.from = shape.from;
    this.to = shape.to;
    this.scalars = shape.scalars;
    this.rows = shape.rows;
    this.projected = null;
  }

  /** The same polynomial at the same offsets from another origin. */
  Piece movedTo(double otherOrigin) {
    return new Piece(otherOrigin, this);
  }

  public double origin() {
    return origin;
  }

  public double from() {
    return from;
  }

  public double to() {
    return to;
  }

  public double width() {
    return to - from;
  }

  public int degree() {
    return scalars.length + rows.length - 1;
  }

  int components() {
    return rows.length == 0 ? 1 : rows[0].length;
  }

  /** A row for each degree, a column for each component. */
  public double[][] coefficients() {
    double[][] all = rows.length == 0 ? new double[scalars.length][1] : rows;
    for (int degree = 0; degree < scalars.length; degree++) {
      all[degree][0] = scalars[degree];
    }
    return all;
  }

  /** A coefficient of a piece with one component. */
  public double coefficient(int degree) {
    return scalars[degree];
  }

  /** The largest coefficient of one degree. */
  double size(int degree) {
    return rows.length == 0 ? Math.abs(scalars[degree]) : VectorKernels.maxAbs(rows[degree]);
  }

  /** Whether it is the constant 0. */
  public boolean isZero() {
    return degree() == 0 && size(0) == 0;
  }

  /** Whether this piece is right only when it is integrated whole, against something smooth. */
  public boolean isProjection() {
    return projected != null;
  }

  /** The projection on a part of a projection's span, given by offsets from the same origin. */
  public Piece part(double start, double end) {
    return Projection.of(Objects.requireNonNull(projected), origin, start, end);
  }

  /**
   * This piece, for an integral between two offsets from its origin. A projection that they cut no
   * longer has the right moments, so it is made anew.
   */
  public Piece within(double start, double end) {
    double low = Math.max(from, start);
    double high = Math.min(to, end);
    return isProjection() && high > low && high - low < width() ? part(low, high) : this;
  }

  /** The constant that has the value of a projection's signal at its end. */
  public Piece heldAtEnd() {
    double[][] value = new double[1][components()];
    Objects.requireNonNull(projected).sample(origin, to, value[0]);
    return new Piece(origin, from, to, value);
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

  /** The one component at a position from 0 to 1, by Clenshaw's recurrence. */
  public double value(double position) {
    double x = 2 * position - 1;
    double next = 0;
    double afterNext = 0;
    for (int degree = scalars.length - 1; degree > 0; degree--) {
      double current = 2 * x * next + (scalars[degree] - afterNext);
      afterNext = next;
      next = current;
    }
    return scalars[0] + x * next - afterNext;
  }

  /** Adds a multiple of all components at a position. */
  void addValues(double position, double weight, double[] sum) {
    if (rows.length == 0) {
      sum[0] += weight * value(position);
      return;
    }
    double[] basis = new double[rows.length];
    Chebyshev.basis(position, basis);
    VectorKernels.scale(basis, weight);
    VectorKernels.addCombination(sum, basis, rows, basis.length, 0, sum.length);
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
   * @param widest the longest stretch of lags on which the kernel is like a polynomial
   */
  void integrateLags(
      double presentOrigin, double offset, double shortestLag, double widest, LagSink sink) {
    GaussRule rule = GaussRule.of(KERNEL_POINTS);
    double farthest = lagOfStart(presentOrigin, offset);
    double nearest = Math.max(lagOfEnd(presentOrigin, offset), shortestLag);
    if (nearest >= width() && nearest > shortestLag && width() <= widest) {
      // A distant piece may be narrower than the rounding of its lag, so it keeps its own scale.
      for (int i = 0; i < rule.size(); i++) {
        double position = rule.nodes()[i];
        sink.accept(farthest - position * width(), position, rule.weights()[i] * width());
      }
      return;
    }
    double far = farthest;
    while (far > nearest) {
      double near = Math.max(Math.max(powerOfTwoBelow(far), far - widest), nearest);
      for (int i = 0; i < rule.size(); i++) {
        double lag = near + rule.nodes()[i] * (far - near);
        sink.accept(lag, (farthest - lag) / width(), rule.weights()[i] * (far - near));
      }
      far = near;
    }
  }

  private static double powerOfTwoBelow(double value) {
    return Math.scalb(1.0, Math.getExponent(Math.nextDown(value)));
  }

  /** Receives one quadrature point: its lag, its position in the piece, and its weight. */
  @FunctionalInterface
  interface LagSink {
    void accept(double lag, double position, double weight);
  }
}
