package subdiff.signal;

import java.util.Arrays;
import subdiff.core.Parallel;
import subdiff.linalg.VectorKernels;

/**
 * Interpolation on [0, 1] at Chebyshev's points of the first kind, which avoid both ends
 * (Trefethen, 2013).
 */
public final class Chebyshev {
  private final double[] nodes;
  private final double[][] transform;

  /** Interpolation at this many points. */
  public Chebyshev(int points) {
    nodes = new double[points];
    transform = new double[points][points];
    for (int i = 0; i < points; i++) {
      int halfTurns = 2 * (points - 1 - i) + 1;
      nodes[i] = (1 + Math.cos(Math.PI * halfTurns / (2 * points))) / 2;
      for (int degree = 0; degree < points; degree++) {
        // Reducing the angle in integers keeps the cosine accurate to rounding.
        double angle = Math.PI * (degree * halfTurns % (4 * points)) / (2 * points);
        transform[degree][i] = (degree == 0 ? 1.0 : 2.0) / points * Math.cos(angle);
      }
    }
  }

  public int size() {
    return nodes.length;
  }

  /** A point in (0, 1), increasing with the index. */
  public double node(int index) {
    return nodes[index];
  }

  /** The coefficients, a row for each degree, from the values, a row for each point. */
  public double[][] coefficients(double[][] values) {
    int width = values[0].length;
    if (width == 1) {
      return ofOneColumn(values);
    }
    double[][] coefficients = new double[size()][width];
    Parallel.forRanges(
        width,
        VectorKernels.STRIP,
        (from, to) -> VectorKernels.addProduct(coefficients, transform, values, from, to));
    return coefficients;
  }

  /** The coefficients of one function, from its values. */
  public double[] coefficients(double[] values) {
    double[] coefficients = new double[size()];
    for (int degree = 0; degree < coefficients.length; degree++) {
      coefficients[degree] = VectorKernels.dot(transform[degree], values);
    }
    return coefficients;
  }

  /** The weights at the points of the rule that has these integrals of the basis polynomials. */
  public double[][] weights(double[][] moments) {
    double[][] weights = new double[size()][moments[0].length];
    for (int degree = 0; degree < size(); degree++) {
      for (int i = 0; i < weights.length; i++) {
        VectorKernels.add(weights[i], transform[degree][i], moments[degree], 0, weights[i].length);
      }
    }
    return weights;
  }

  /** The largest magnitude among the coefficients of some degrees. */
  static double largest(double[][] coefficients, int from, int to) {
    return Arrays.stream(coefficients, from, to)
        .mapToDouble(VectorKernels::maxAbs)
        .reduce(0, Math::max);
  }

  /** Coefficients without the last ones that are negligible. */
  static double[][] trimmed(double[][] coefficients, double negligible) {
    int count = coefficients.length;
    while (count > 1 && VectorKernels.maxAbs(coefficients[count - 1]) <= negligible) {
      count--;
    }
    return Arrays.copyOf(coefficients, count);
  }

  private double[][] ofOneColumn(double[][] values) {
    double[] column = new double[size()];
    for (int i = 0; i < column.length; i++) {
      column[i] = values[i][0];
    }
    column = coefficients(column);
    double[][] coefficients = new double[size()][1];
    for (int degree = 0; degree < column.length; degree++) {
      coefficients[degree][0] = column[degree];
    }
    return coefficients;
  }

  /** Fills {@code basis} with the polynomials of degree 0, 1, ... at a position in [0, 1]. */
  public static void basis(double position, double[] basis) {
    double x = 2 * position - 1;
    double previous = x;
    double current = 1;
    for (int degree = 0; degree < basis.length; degree++) {
      basis[degree] = current;
      double next = 2 * x * current - previous;
      previous = current;
      current = next;
    }
  }
}
