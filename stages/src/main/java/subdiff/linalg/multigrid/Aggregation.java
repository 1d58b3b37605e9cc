package subdiff.linalg.multigrid;

import java.util.Arrays;
import subdiff.linalg.SparseMatrix;

/**
 * Groups the unknowns of a symmetric matrix with their strongly coupled neighbours, and smooths
 * each group's indicator by a step of Jacobi's method (Vaněk, Mandel and Brezina, 1996).
 */
final class Aggregation {
  private static final int NONE = -1;

  /** 4/3 over the largest eigenvalue, which Gershgorin's circles put below 2. */
  private static final double DAMPING = 2 / 3.0;

  private final SparseMatrix matrix;
  private final double threshold;

  /** For each row, the root of its most negative entry's size. */
  private final double[] strongest;

  private final int[] groupOf;
  private final int[] roots;
  private int count;

  /** A coupling is strong from this share of the strongest ones at its two ends. */
  Aggregation(SparseMatrix matrix, double threshold) {
    this.matrix = matrix;
    this.threshold = threshold;
    this.strongest = new double[matrix.rowCount()];
    for (int row = 0; row < strongest.length; row++) {
      for (int entry = matrix.rowStarts()[row]; entry < matrix.rowStarts()[row + 1]; entry++) {
        strongest[row] =
            Math.max(strongest[row], matrix.columns()[entry] == row ? 0 : -matrix.values()[entry]);
      }
      strongest[row] = Math.sqrt(strongest[row]);
    }
    this.groupOf = new int[strongest.length];
    this.roots = new int[strongest.length];
    Arrays.fill(groupOf, NONE);
    for (int row = 0; row < groupOf.length; row++) {
      if (isFree(row)) {
        startGroup(row);
      }
    }
    int[] first = groupOf.clone();
    for (int row = 0; row < groupOf.length; row++) {
      if (groupOf[row] == NONE) {
        join(row, first);
      }
    }
  }

  /** An unknown in each group. */
  int[] roots() {
    return Arrays.copyOf(roots, count);
  }

  /**
   * From the groups to the unknowns. Its rows sum to 1, so that a constant stays one under any
   * contrast.
   */
  SparseMatrix prolongation() {
    return SparseProducts.byRows(
        groupOf.length,
        count,
        (row, sum) -> {
          double total = 0;
          for (int entry = matrix.rowStarts()[row]; entry < matrix.rowStarts()[row + 1]; entry++) {
            total -= isStrong(row, entry) ? matrix.values()[entry] : 0;
          }
          sum.add(groupOf[row], total > 0 ? 1 - DAMPING : 1);
          for (int entry = matrix.rowStarts()[row]; entry < matrix.rowStarts()[row + 1]; entry++) {
            if (isStrong(row, entry)) {
              sum.add(groupOf[matrix.columns()[entry]], -DAMPING * matrix.values()[entry] / total);
            }
          }
        });
  }

  private boolean isStrong(int row, int entry) {
    int column = matrix.columns()[entry];
    return column != row
        && -matrix.values()[entry] > threshold * strongest[row] * strongest[column];
  }

  /** Whether it has strong neighbours, and neither it nor they are in a group. */
  private boolean isFree(int row) {
    boolean coupled = false;
    for (int entry = matrix.rowStarts()[row];
        entry < matrix.rowStarts()[row + 1] && groupOf[row] == NONE;
        entry++) {
      if (isStrong(row, entry)) {
        if (groupOf[matrix.columns()[entry]] != NONE) {
          return false;
        }
        coupled = true;
      }
    }
    return coupled;
  }

  private void startGroup(int root) {
    for (int entry = matrix.rowStarts()[root]; entry < matrix.rowStarts()[root + 1]; entry++) {
      if (isStrong(root, entry) && groupOf[matrix.columns()[entry]] == NONE) {
        groupOf[matrix.columns()[entry]] = count;
      }
    }
    groupOf[root] = count;
    roots[count++] = root;
  }

  /** Adds a row to the first-made group that pulls it most, unless its own pull is elsewhere. */
  private void join(int row, int[] first) {
    double pull = threshold * threshold * strongest[row] * strongest[row];
    for (int entry = matrix.rowStarts()[row]; entry < matrix.rowStarts()[row + 1]; entry++) {
      int column = matrix.columns()[entry];
      if (first[column] != NONE && -matrix.values()[entry] > pull) {
        pull = -matrix.values()[entry];
        groupOf[row] = first[column];
      }
    }
    if (groupOf[row] == NONE) {
      startGroup(row);
    }
  }
}
