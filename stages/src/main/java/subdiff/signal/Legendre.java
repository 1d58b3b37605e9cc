package subdiff.signal;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Legendre's polynomials on [0, 1], scaled to be orthonormal there. */
public final class Legendre {
  /** From here on the recurrence for {@link #decayMoments} may run upwards. */
  private static final double FAST_DECAY = 32;

  private static final double[] NORMS =
      IntStream.range(0, 32).mapToDouble(degree -> Math.sqrt(2 * degree + 1)).toArray();

  private Legendre() {}

  /** The polynomials of degree 0 to {@code count - 1} at a position. */
  public static double[] at(double position, int count) {
    double[] values = new double[count];
    double previous = 0;
    double current = 1;
    for (int degree = 0; degree < count; degree++) {
      values[degree] = NORMS[degree] * current;
      double next =
          ((2 * degree + 1) * (2 * position - 1) * current - degree * previous) / (degree + 1);
      previous = current;
      current = next;
    }
    return values;
  }

  /** The matrix that takes a polynomial's coefficients to its values at a rule's nodes. */
  public static double[][] toNodes(GaussRule rule, int count) {
    return Arrays.stream(rule.nodes()).mapToObj(node -> at(node, count)).toArray(double[][]::new);
  }

  /** The matrix that takes values at those nodes to the coefficients of their projection. */
  public static double[][] fromNodes(GaussRule rule, int count) {
    double[][] matrix = new double[count][rule.size()];
    for (int node = 0; node < rule.size(); node++) {
      double[] values = at(rule.nodes()[node], count);
      for (int degree = 0; degree < count; degree++) {
        matrix[degree][node] = rule.weights()[node] * values[degree];
      }
    }
    return matrix;
  }

  /** The matrix that takes a polynomial's coefficients to those of its derivative. */
  public static double[][] derivative(int count) {
    double[][] matrix = new double[count][count];
    for (int degree = 1; degree < count; degree++) {
      for (int lower = degree - 1; lower >= 0; lower -= 2) {
        matrix[lower][degree] = 2 * NORMS[lower] * NORMS[degree];
      }
    }
    return matrix;
  }

  /**
   * The integrals of {@code exp(-z x)} times each polynomial. They are modified spherical Bessel
   * functions, whose recurrence is stable downwards (Gautschi, 1967).
   */
  public static double[] decayMoments(double z, int count) {
    double[] moments = new double[count];
    moments[0] = z == 0 ? 1 : -Math.expm1(-z) / z;
    if (z > FAST_DECAY) {
      double before = (1 + Math.exp(-z)) / z;
      for (int degree = 1; degree < count; degree++) {
        moments[degree] = before - (4 * degree - 2) / z * moments[degree - 1];
        before = moments[degree - 1];
      }
    } else {
      double ratio = 0;
      for (int degree = count + (z < 0.01 ? 2 : 6 + (int) z); degree > 0; degree--) {
        ratio = z / (4 * degree + 2 + z * ratio);
        if (degree < count) {
          moments[degree] = ratio;
        }
      }
      for (int degree = 1; degree < count; degree++) {
        moments[degree] *= moments[degree - 1];
      }
    }
    for (int degree = 1; degree < count; degree++) {
      moments[degree] *= degree % 2 == 0 ? NORMS[degree] : -NORMS[degree];
    }
    return moments;
  }
}
