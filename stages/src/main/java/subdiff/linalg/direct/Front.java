package subdiff.linalg.direct;

import java.util.Arrays;
import subdiff.core.Parallel;

/**
 * A triangle of a dense matrix, eliminated from its last column backwards. Column j is an array of
 * the rows 0 to j. So all columns are indexed alike, as vector instructions need, and what
 * elimination leaves over is the leading columns, in place.
 */
final class Front {
  private static final int PARALLEL_SIZE = 384;
  private static final int PARALLEL_COLUMNS = 64;

  final double[][] columns;

  /** They stand in for the diagonal, which is formed only as each column is eliminated. */
  final double[] columnSums;

  private final DenseElimination elimination;
  private int size;

  /** Missing columns are made when they are first cleared. */
  Front(double[][] columns) {
    this.columns = columns;
    columnSums = new double[columns.length];
    elimination = new DenseElimination(columns, columnSums);
  }

  static long bytes(int size) {
    return Double.BYTES * (size * (size + 7L) / 2);
  }

  /** Makes this a matrix of zeros. */
  void clear(int newSize) {
    size = newSize;
    Arrays.fill(columnSums, 0, size, 0);
    if (size < PARALLEL_SIZE) {
      clear(0, size);
    } else {
      Parallel.forRanges(size, PARALLEL_COLUMNS, this::clear);
    }
  }

  /** Adds the leading columns of another front, whose index i is {@code places[i]} here. */
  void add(Front other, int[] places, int count) {
    for (int index = 0; index < count; index++) {
      columnSums[places[index]] += other.columnSums[index];
    }
    if (count < PARALLEL_SIZE) {
      add(other, places, 0, count);
    } else {
      Parallel.forRanges(count, PARALLEL_COLUMNS, (from, to) -> add(other, places, from, to));
    }
  }

  /**
   * Eliminates the last columns, and leaves in them those of L D.
   *
   * @param mirror the transpose of the other triangle; this front itself if the matrix is symmetric
   * @return the largest ratio of an entry to its pivot, or 0 if the matrix is symmetric
   */
  double eliminate(int count, Front mirror) {
    return elimination.eliminate(size - count, size, mirror.elimination);
  }

  /** Writes the eliminated columns as {@link Panels}, and returns where they end. */
  int storePanels(int count, double[] values, int start) {
    int at = start;
    for (int done = 0; done < count; done += Panels.WIDTH) {
      int width = Math.min(Panels.WIDTH, count - done);
      int top = size - 1 - done;
      storeHead(top, width, values, at);
      storeBody(top, width, values, at);
      at += Panels.HEAD + Panels.WIDTH * (top + 1 - width);
    }
    return at;
  }

  private void clear(int from, int to) {
    for (int index = from; index < to; index++) {
      if (columns[index] == null) {
        columns[index] = new double[index + 1];
      } else {
        Arrays.fill(columns[index], 0);
      }
    }
  }

  private void add(Front other, int[] places, int from, int to) {
    for (int index = from; index < to; index++) {
      scatter(other.columns[index], places, columns[places[index]]);
    }
  }

  private static void scatter(double[] source, int[] places, double[] target) {
    for (int i = 0; i < source.length; i++) {
      target[places[i]] += source[i];
    }
  }

  private void storeHead(int top, int width, double[] values, int start) {
    for (int column = 0; column < width; column++) {
      double[] source = columns[top - column];
      double inverse = 1 / source[top - column];
      values[start + column] = inverse;
      for (int row = column + 1; row < width; row++) {
        values[start + Panels.headIndex(row, column)] = source[top - row] * inverse;
      }
    }
  }

  // A padding column has the inverse pivot 0, so any column serves as its source.
  private void storeBody(int top, int width, double[] values, int start) {
    double[] source0 = columns[top];
    double[] source1 = columns[top - Math.min(1, width - 1)];
    double[] source2 = columns[top - Math.min(2, width - 1)];
    double[] source3 = columns[top - Math.min(3, width - 1)];
    double inverse0 = values[start];
    double inverse1 = values[start + 1];
    double inverse2 = values[start + 2];
    double inverse3 = values[start + 3];
    int at = start + Panels.HEAD;
    for (int row = top - width; row >= 0; row--) {
      values[at] = source0[row] * inverse0;
      values[at + 1] = source1[row] * inverse1;
      values[at + 2] = source2[row] * inverse2;
      values[at + 3] = source3[row] * inverse3;
      at += Panels.WIDTH;
    }
  }
}
