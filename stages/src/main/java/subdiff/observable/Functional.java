package subdiff.observable;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A linear functional of a field: the weighted sum of its values at some vertices.
 *
 * @param vertices in increasing order
 */
public record Functional(int[] vertices, double[] weights) {
  /** From a weight for every vertex. */
  public static Functional of(double[] weights) {
    int[] vertices =
        IntStream.range(0, weights.length).filter(vertex -> weights[vertex] != 0).toArray();
    return new Functional(
        vertices, Arrays.stream(vertices).mapToDouble(vertex -> weights[vertex]).toArray());
  }

  /** Its value on a field. */
  public double on(double[] field) {
    double sum = 0;
    for (int i = 0; i < vertices.length; i++) {
      sum += weights[i] * field[vertices[i]];
    }
    return sum;
  }
}
