package subdiff.linalg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * The generalised minimal residual method (Saad and Schultz, 1986), without restarts. A vector is a
 * block of rows.
 */
public final class Gmres {
  private Gmres() {}

  /**
   * Solves {@code operator(x) = rhs} until the residual has fallen by a factor.
   *
   * @param rhs of a size whose square is in range; it is overwritten
   */
  public static Iterate solve(
      UnaryOperator<double[][]> operator, double[][] rhs, double reduction, int mostIterations) {
    double size = norm(rhs);
    divide(rhs, size);
    List<double[][]> basis = new ArrayList<>();
    basis.add(rhs);
    double[][] triangle = new double[mostIterations][];
    double[] cosines = new double[mostIterations];
    double[] sines = new double[mostIterations];
    double[] target = new double[mostIterations + 1];
    target[0] = size;
    int count = 0;
    for (; count < mostIterations && Math.abs(target[count]) > reduction * size; count++) {
      double[] column = extend(basis, operator.apply(basis.get(count)));
      for (int i = 0; i < count; i++) {
        rotate(column, i, cosines[i], sines[i]);
      }
      double length = Math.hypot(column[count], column[count + 1]);
      cosines[count] = column[count] / length;
      sines[count] = column[count + 1] / length;
      rotate(column, count, cosines[count], sines[count]);
      rotate(target, count, cosines[count], sines[count]);
      triangle[count] = column;
    }
    double[] left = new double[count + 1];
    left[count] = target[count];
    double[] multiples = Arrays.copyOf(target, count);
    for (int i = count - 1; i >= 0; i--) {
      rotate(left, i, cosines[i], -sines[i]);
      multiples[i] /= triangle[i][i];
      VectorKernels.add(multiples, -multiples[i], triangle[i], 0, i);
    }
    return new Iterate(
        combine(basis, multiples),
        combine(basis, left),
        Math.abs(target[count]) <= reduction * size);
  }

  /** The Euclidean norm of a block. */
  public static double norm(double[][] block) {
    return Math.sqrt(dot(block, block));
  }

  // Modified Gram-Schmidt. Returns the column of the Hessenberg matrix.
  private static double[] extend(List<double[][]> basis, double[][] next) {
    double[] column = new double[basis.size() + 1];
    column[0] = dot(next, basis.get(0));
    double[] parts = new double[next.length];
    for (int i = 0; i < basis.size(); i++) {
      double multiple = -column[i];
      double[][] taken = basis.get(i);
      double[][] following = i + 1 < basis.size() ? basis.get(i + 1) : next;
      // The next product is formed while the row is in the cache.
      VectorKernels.forRows(
          next.length,
          next[0].length,
          row -> {
            VectorKernels.add(next[row], multiple, taken[row], 0, next[row].length);
            parts[row] = VectorKernels.dot(next[row], following[row]);
          });
      column[i + 1] = VectorKernels.sum(parts);
    }
    column[basis.size()] = Math.sqrt(column[basis.size()]);
    divide(next, column[basis.size()]);
    basis.add(next);
    return column;
  }

  private static void rotate(double[] vector, int first, double cosine, double sine) {
    double upper = cosine * vector[first] + sine * vector[first + 1];
    vector[first + 1] = cosine * vector[first + 1] - sine * vector[first];
    vector[first] = upper;
  }

  private static void divide(double[][] block, double norm) {
    if (norm > 0) {
      VectorKernels.forRows(
          block.length, block[0].length, row -> VectorKernels.scale(block[row], 1 / norm));
    }
  }

  private static double dot(double[][] left, double[][] right) {
    double[] parts = new double[left.length];
    VectorKernels.forRows(
        left.length, left[0].length, row -> parts[row] = VectorKernels.dot(left[row], right[row]));
    return VectorKernels.sum(parts);
  }

  private static double[][] combine(List<double[][]> basis, double[] multiples) {
    double[][] sum = new double[basis.get(0).length][];
    for (int row = 0; row < sum.length; row++) {
      double[][] rows = new double[basis.size()][];
      for (int i = 0; i < rows.length; i++) {
        rows[i] = basis.get(i)[row];
      }
      sum[row] = VectorKernels.combination(multiples, rows);
    }
    return sum;
  }

  /** Where the iteration ended. The residual is the right-hand side less the operator's image. */
  public record Iterate(double[][] solution, double[][] residual, boolean converged) {}
}
