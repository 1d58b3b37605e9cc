package subdiff.stepping.scheme;

import java.util.Arrays;
import subdiff.linalg.VectorKernels;

/** A weighted sum of vectors, gathered first so that it can be added a strip at a time. */
public final class LinearCombination {
  private double[] weights = new double[8];
  private double[][] rows = new double[8][];
  private int count;

  void clear() {
    count = 0;
  }

  public boolean isEmpty() {
    return count == 0;
  }

  void add(double weight, double[] row) {
    if (weight == 0) {
      return;
    }
    if (count == weights.length) {
      weights = Arrays.copyOf(weights, 2 * count);
      rows = Arrays.copyOf(rows, 2 * count);
    }
    weights[count] = weight;
    rows[count++] = row;
  }

  void addAll(LinearCombination other) {
    for (int i = 0; i < other.count; i++) {
      add(other.weights[i], other.rows[i]);
    }
  }

  /** Sets a range of {@code result} to the sum. */
  public void evaluate(double[] result, int from, int to) {
    Arrays.fill(result, from, to, 0);
    VectorKernels.addCombination(result, weights, rows, count, from, to);
  }
}
