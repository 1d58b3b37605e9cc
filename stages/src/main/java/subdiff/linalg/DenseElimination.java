package subdiff.linalg;

/** Gaussian elimination on the columns of a {@link Front}. */
final class DenseElimination {
  private DenseElimination() {}

  static void eliminate(double[][] columns, int from, int to) {
    double[] weights = new double[to - from];
    double[][] sources = new double[to - from][];
    for (int target = to - 1; target >= 0; target--) {
      int count = 0;
      for (int pivot = Math.max(from, target + 1); pivot < to; pivot++) {
        sources[count] = columns[pivot];
        weights[count++] = -columns[pivot][target] / columns[pivot][pivot];
      }
      Rows.addCombination(columns[target], weights, sources, count, 0, target + 1);
    }
  }
}
