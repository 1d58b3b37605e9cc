package subdiff.linalg.direct;

import subdiff.core.Parallel;
import subdiff.linalg.VectorKernels;

/**
 * Blocked Gaussian elimination on the columns of a {@link Front}. Each pivot is its column's sum
 * less the entries beside it, and the sums are eliminated like a right-hand side (Grassmann, Taksar
 * and Heyman, 1985). With entries that are not positive, nothing then cancels.
 */
final class DenseElimination {
  /** A block of pivots over a strip of rows fits the second-level cache. */
  private static final int BLOCK = 48;

  private static final int STRIP = 1024;
  private static final int TASK_COLUMNS = 64;
  private static final long PARALLEL_FLOPS = 2_000_000;

  /** Shorter loops would lead the JIT compiler to choose narrower vectors for all. */
  private static final int VECTOR_LENGTH = 64;

  /** A smaller share of the entries beside it is raised to this, as a pivot. */
  private static final double LEAST_PIVOT = 1e-10;

  private final double[][] columns;
  private final double[] columnSums;
  private final double[] inversePivots;

  /** The other triangle, which holds each pivot's row. */
  private DenseElimination mirror = this;

  private double growth;

  DenseElimination(double[][] columns, double[] columnSums) {
    this.columns = columns;
    this.columnSums = columnSums;
    inversePivots = new double[columns.length];
  }

  /**
   * Eliminates the columns from {@code to - 1} down to {@code from}: see {@link Front#eliminate}.
   */
  double eliminate(int from, int to, DenseElimination other) {
    mirror = other;
    other.mirror = this;
    growth = 0;
    DenseElimination[] triangles =
        other.equals(this) ? new DenseElimination[] {this} : new DenseElimination[] {this, other};
    for (int top = to; top > from; top -= BLOCK) {
      int bottom = Math.max(from, top - BLOCK);
      for (int column = top - 1; column >= bottom; column--) {
        for (DenseElimination triangle : triangles) {
          triangle.updateWithin(column, bottom, top);
        }
        formPivot(column);
      }
      for (DenseElimination triangle : triangles) {
        if ((long) bottom * bottom * (top - bottom) < PARALLEL_FLOPS) {
          triangle.update(0, bottom, bottom, top);
        } else {
          triangle.updateInParallel(bottom, top);
        }
      }
    }
    return growth;
  }

  private void updateWithin(int column, int bottom, int top) {
    if ((top - column) % 2 == 0) {
      updateOne(column, column + 1, column + 2);
    } else if (column + 1 < top) {
      update(Math.max(bottom, column - 1), column + 1, column + 1, top);
    }
  }

  private void formPivot(int column) {
    double[] entries = columns[column];
    double even = 0;
    double odd = column % 2 == 0 ? 0 : entries[column - 1];
    for (int i = 0; i + 1 < column; i += 2) {
      even += entries[i];
      odd += entries[i + 1];
    }
    entries[column] = columnSums[column] - (even + odd);
    if (!mirror.equals(this)) {
      guardPivot(column);
    }
    inversePivots[column] = 1 / entries[column];
    mirror.inversePivots[column] = inversePivots[column];
    VectorKernels.add(
        columnSums, -columnSums[column] * inversePivots[column], mirror.columns[column], 0, column);
  }

  private void guardPivot(int column) {
    double[] entries = columns[column];
    double largest = 0;
    double others = 0;
    for (int i = 0; i < column; i++) {
      largest = Math.max(largest, Math.abs(entries[i]));
      others += entries[i];
    }
    if (Math.abs(entries[column]) < LEAST_PIVOT * largest) {
      entries[column] = LEAST_PIVOT * largest;
      columnSums[column] = entries[column] + others;
    }
    growth = Math.max(growth, largest / Math.abs(entries[column]));
    mirror.columns[column][column] = entries[column];
  }

  // The longest columns go first, so that the threads finish together.
  private void updateInParallel(int bottom, int top) {
    Parallel.forRanges(
        bottom, TASK_COLUMNS, (from, to) -> update(bottom - to, bottom - from, bottom, top));
  }

  // Applies the pivots from bottom to top to the columns from first to end.
  private void update(int first, int end, int bottom, int top) {
    for (int from = 0; from < end; from += STRIP) {
      for (int column = end - 1; column > first && column >= from; column -= 2) {
        int to = Math.min(column, from + STRIP);
        if (to - from < VECTOR_LENGTH) {
          updateShortPair(column, bottom, top, from, to);
        } else {
          updateLongPair(column, bottom, top, from, to);
        }
      }
    }
    if ((end - first) % 2 == 1) {
      updateOne(first, bottom, top);
    }
  }

  private void updateOne(int column, int bottom, int top) {
    for (int pivot = bottom; pivot < top; pivot++) {
      subtract(columns[column], weight(pivot, column), columns[pivot]);
    }
  }

  private static void subtract(double[] target, double weight, double[] source) {
    for (int i = 0; i < target.length; i++) {
      target[i] -= weight * source[i];
    }
  }

  private void updateLongPair(int column, int bottom, int top, int from, int to) {
    for (int pivot = bottom; pivot < top; pivot += 2) {
      applyTwo(column, pivot, top, from, to);
    }
  }

  private void updateShortPair(int column, int bottom, int top, int from, int to) {
    for (int pivot = bottom; pivot < top; pivot += 4) {
      applyFour(column, pivot, top, from, to);
    }
  }

  // Two pivots on two columns is the largest loop body that the JIT compiler still vectorises, and
  // only as a chain of subtractions: with a sum of the products it often stays scalar. It unrolls
  // by the lengths that it has seen, so short loops must stay out of this method.
  private void applyTwo(int column, int pivot, int top, int from, int to) {
    double[] upper = columns[column];
    double[] lower = columns[column - 1];
    int second = Math.min(pivot + 1, top - 1);
    double[] source0 = columns[pivot];
    double[] source1 = columns[second];
    double inverse0 = inversePivots[pivot];
    double inverse1 = inversePivots[second] * (second - pivot);
    double upper0 = mirror.columns[pivot][column] * inverse0;
    double upper1 = mirror.columns[second][column] * inverse1;
    double lower0 = mirror.columns[pivot][column - 1] * inverse0;
    double lower1 = mirror.columns[second][column - 1] * inverse1;
    for (int i = from; i < to; i++) {
      double value0 = source0[i];
      double value1 = source1[i];
      upper[i] = upper[i] - upper0 * value0 - upper1 * value1;
      lower[i] = lower[i] - lower0 * value0 - lower1 * value1;
    }
  }

  // Where pivots run out the last is repeated, with the weight 0.
  private void applyFour(int column, int pivot, int top, int from, int to) {
    double[] upper = columns[column];
    double[] lower = columns[column - 1];
    int second = Math.min(pivot + 1, top - 1);
    int third = Math.min(pivot + 2, top - 1);
    int fourth = Math.min(pivot + 3, top - 1);
    double[] source0 = columns[pivot];
    double[] source1 = columns[second];
    double[] source2 = columns[third];
    double[] source3 = columns[fourth];
    double inverse0 = inversePivots[pivot];
    double inverse1 = inversePivots[second] * (second - pivot);
    double inverse2 = inversePivots[third] * (third - second);
    double inverse3 = inversePivots[fourth] * (fourth - third);
    double upper0 = mirror.columns[pivot][column] * inverse0;
    double upper1 = mirror.columns[second][column] * inverse1;
    double upper2 = mirror.columns[third][column] * inverse2;
    double upper3 = mirror.columns[fourth][column] * inverse3;
    double lower0 = mirror.columns[pivot][column - 1] * inverse0;
    double lower1 = mirror.columns[second][column - 1] * inverse1;
    double lower2 = mirror.columns[third][column - 1] * inverse2;
    double lower3 = mirror.columns[fourth][column - 1] * inverse3;
    for (int i = from; i < to; i++) {
      double value0 = source0[i];
      double value1 = source1[i];
      double value2 = source2[i];
      double value3 = source3[i];
      upper[i] -= (upper0 * value0 + upper1 * value1) + (upper2 * value2 + upper3 * value3);
      lower[i] -= (lower0 * value0 + lower1 * value1) + (lower2 * value2 + lower3 * value3);
    }
  }

  private double weight(int pivot, int column) {
    return mirror.columns[pivot][column] * inversePivots[pivot];
  }
}
