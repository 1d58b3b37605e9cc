package subdiff.stepping.system;

import java.util.Arrays;
import java.util.stream.IntStream;
import subdiff.linalg.SparseMatrix;

/**
 * The pattern of the Robin terms that change with time.
 *
 * @param whole over all vertices
 * @param compact the same entries, over the vertices of those boundaries alone
 */
public record RobinPattern(SparseMatrix whole, int[] vertices, SparseMatrix compact) {
  public static RobinPattern of(SparseMatrix whole) {
    int[] starts = whole.rowStarts();
    int[] vertices =
        IntStream.range(0, whole.rowCount()).filter(row -> starts[row + 1] > starts[row]).toArray();
    int[] compactStarts =
        IntStream.concat(IntStream.of(0), Arrays.stream(vertices).map(row -> starts[row + 1]))
            .toArray();
    int[] columns =
        Arrays.stream(whole.columns())
            .map(column -> Arrays.binarySearch(vertices, column))
            .toArray();
    return new RobinPattern(
        whole, vertices, new SparseMatrix(vertices.length, compactStarts, columns, whole.values()));
  }

  public double[][] gather(double[][] fields) {
    double[][] parts = new double[fields.length][vertices.length];
    for (int row = 0; row < fields.length; row++) {
      for (int i = 0; i < vertices.length; i++) {
        parts[row][i] = fields[row][vertices[i]];
      }
    }
    return parts;
  }

  public void scatter(double multiple, double[][] parts, double[][] sums) {
    for (int row = 0; row < sums.length; row++) {
      for (int i = 0; i < vertices.length; i++) {
        sums[row][vertices[i]] += multiple * parts[row][i];
      }
    }
  }
}
