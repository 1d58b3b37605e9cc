package subdiff.signal;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import subdiff.linalg.VectorKernels;

/**
 * A function of time with one or many components. Time comes as an origin and an offset, since
 * their sum cannot resolve a singularity such as {@code (t - 0.5)^-0.9}.
 *
 * <p>Samples alone can miss a narrow feature, so a signal also tells what it knows of a span: the
 * times from {@code origin + from} to {@code origin + to}, which hold no breakpoint.
 */
public interface Signal {
  /** The number of components. */
  int width();

  /** Writes the components at {@code origin + offset}. They need not be finite. */
  void sample(double origin, double offset, double[] values);

  /** The same at several offsets, into a row for each. */
  default void sampleAll(double origin, double[] offsets, double[][] rows) {
    for (int i = 0; i < offsets.length; i++) {
      sample(origin, offsets[i], rows[i]);
    }
  }

  /** The median of its size at a few times up to an end. */
  default double medianSize(double end) {
    double[] sizes = new double[width() == 1 ? 15 : 3];
    double[] values = new double[width()];
    for (int i = 0; i < sizes.length; i++) {
      sample(0, end * (i + 0.382) / sizes.length, values);
      double size = VectorKernels.maxAbs(values);
      sizes[i] = Double.isFinite(size) ? size : 0;
    }
    Arrays.sort(sizes);
    return sizes[sizes.length / 2];
  }

  /** Whether the signal is known to be a straight line on a span. */
  default boolean isLinear(double origin, double from, double to) {
    return false;
  }

  /** A bound on the difference of any two values on a span. */
  default double variation(double origin, double from, double to) {
    return Double.POSITIVE_INFINITY;
  }

  /**
   * A bound on the change from a span's middle, over the complex times within one width of it. It
   * is NaN if they may hold a singularity, and 0 for a signal that cannot tell.
   */
  default double complexVariation(double origin, double from, double to) {
    return 0;
  }

  /**
   * Puts a test to the times of a span at which a feature could hide from its nodes.
   *
   * @param size the largest value at those nodes
   * @return whether all such times were found, and all passed
   */
  default boolean passesBetweenNodes(
      Chebyshev nodes, double origin, double from, double to, double size, SpotCheck check) {
    return true;
  }

  /** An estimate of the rounding error in a sample, or 0 for a signal that cannot tell. */
  default double rounding(double origin, double offset) {
    return 0;
  }

  /** A key that stretches between breakpoints share only if one is the other, shifted in time. */
  default @Nullable Object shapeBetween(double start, double end) {
    return null;
  }

  /** About how many cycles the signal goes through, which bounds the work that it is worth. */
  default double cycles() {
    return 0;
  }

  /** A test at one offset from a span's origin, which stands for times over some width. */
  @FunctionalInterface
  interface SpotCheck {
    boolean passes(double offset, double width);
  }
}
