package subdiff.linalg;

import java.util.function.IntConsumer;
import subdiff.core.Parallel;

/**
 * Sums of long vectors. Every loop indexes all its arrays alike, which is the one form that the JIT
 * compiler turns into vector instructions. Long sums are written as subtractions, whose operands it
 * cannot reorder: it vectorises those every time, unless a loop is longer than that of four rows
 * into one.
 */
public final class VectorKernels {
  /** A range of this length in a hundred rows fits the second-level cache. */
  public static final int STRIP = 1024;

  private VectorKernels() {}

  /** Adds {@code weight * row} to {@code sum}, over a range. */
  public static void add(double[] sum, double weight, double[] row, int from, int to) {
    for (int i = from; i < to; i++) {
      sum[i] += weight * row[i];
    }
  }

  /** One row less another. */
  public static double[] difference(double[] minuend, double[] subtrahend) {
    double[] difference = minuend.clone();
    add(difference, -1, subtrahend, 0, difference.length);
    return difference;
  }

  /** Multiplies a row by a factor. */
  public static void scale(double[] row, double factor) {
    for (int i = 0; i < row.length; i++) {
      row[i] *= factor;
    }
  }

  /** Multiplies each entry of a row by a scale and by its own factor. */
  public static void multiply(double[] row, double scale, double[] factors) {
    for (int i = 0; i < row.length; i++) {
      row[i] = row[i] * scale * factors[i];
    }
  }

  /** Adds {@code weights[k] * rows[k]} for k below {@code count} to {@code sum}, over a range. */
  public static void addCombination(
      double[] sum, double[] weights, double[][] rows, int count, int from, int to) {
    int k = 0;
    for (; k + 4 <= count; k += 4) {
      addFour(sum, weights, rows, k, from, to);
    }
    for (; k < count; k++) {
      add(sum, weights[k], rows[k], from, to);
    }
  }

  /** Adds the matrix product {@code weights * rows} to {@code sums}, over a range of columns. */
  public static void addProduct(
      double[][] sums, double[][] weights, double[][] rows, int from, int to) {
    for (int i = 0; i < sums.length; i++) {
      addCombination(sums[i], weights[i], rows, weights[i].length, from, to);
    }
  }

  /** The same over all columns, on several threads. */
  public static void addProduct(double[][] sums, double[][] weights, double[][] rows) {
    Parallel.forRanges(
        sums[0].length, STRIP, (from, to) -> addProduct(sums, weights, rows, from, to));
  }

  /** The matrix product {@code weights * rows}. */
  public static double[][] product(double[][] weights, double[][] rows) {
    double[][] sums = zeros(weights.length, rows[0].length);
    addProduct(sums, weights, rows);
    return sums;
  }

  /** Rows of zeros. Clearing long ones costs as much as a sum of them, so the threads share it. */
  public static double[][] zeros(int count, int length) {
    double[][] rows = new double[count][];
    forRows(count, length, row -> rows[row] = new double[length]);
    return rows;
  }

  /** Acts on so many rows of a length, on several threads if they are long enough to pay. */
  public static void forRows(int count, int length, IntConsumer action) {
    if (length < STRIP) {
      for (int row = 0; row < count; row++) {
        action.accept(row);
      }
    } else {
      Parallel.forEach(count, action);
    }
  }

  /** The sum of {@code weights[k] * rows[k]}. */
  public static double[] combination(double[] weights, double[][] rows) {
    return product(new double[][] {weights}, rows)[0];
  }

  /** The dot product over a range. */
  public static double dot(double[] left, double[] right, int from, int to) {
    double sum0 = 0;
    double sum1 = 0;
    double sum2 = 0;
    double sum3 = 0;
    int i = from;
    for (; i + 3 < to; i += 4) {
      sum0 += left[i] * right[i];
      sum1 += left[i + 1] * right[i + 1];
      sum2 += left[i + 2] * right[i + 2];
      sum3 += left[i + 3] * right[i + 3];
    }
    for (; i < to; i++) {
      sum0 += left[i] * right[i];
    }
    return (sum0 + sum1) + (sum2 + sum3);
  }

  /** The dot product. */
  public static double dot(double[] left, double[] right) {
    return dot(left, right, 0, left.length);
  }

  /** The sum of a row's entries, in their order. */
  public static double sum(double[] row) {
    double sum = 0;
    for (double value : row) {
      sum += value;
    }
    return sum;
  }

  /** The largest magnitude, or NaN if there is one. */
  public static double maxAbs(double[] row) {
    double largest = 0;
    for (double value : row) {
      largest = Math.max(largest, Math.abs(value));
    }
    return largest;
  }

  private static void addFour(
      double[] sum, double[] weights, double[][] rows, int first, int from, int to) {
    double weight0 = -weights[first];
    double weight1 = -weights[first + 1];
    double weight2 = -weights[first + 2];
    double weight3 = -weights[first + 3];
    double[] row0 = rows[first];
    double[] row1 = rows[first + 1];
    double[] row2 = rows[first + 2];
    double[] row3 = rows[first + 3];
    for (int i = from; i < to; i++) {
      sum[i] =
          sum[i] - weight0 * row0[i] - weight1 * row1[i] - weight2 * row2[i] - weight3 * row3[i];
    }
  }
}
