package subdiff.analysis;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import subdiff.mesh.Facets;
import subdiff.mesh.Mesh;
import subdiff.mesh.Shapes;
import subdiff.mesh.Vector;

class JunctionsTest {
  /** On the unit square or cube, with a value on each facet that is not free at all its corners. */
  private static boolean anyObtuse(int dimension, Predicate<Vector> free) {
    int[] cells = new int[dimension];
    double[] max = new double[dimension];
    Arrays.fill(cells, 4);
    Arrays.fill(max, 1);
    Mesh mesh = Shapes.grid(cells, new double[dimension], max);
    int[] facets = Facets.outer(mesh);
    int[] fixed =
        IntStream.range(0, facets.length / dimension)
            .mapToObj(at -> Arrays.copyOfRange(facets, at * dimension, (at + 1) * dimension))
            .filter(facet -> !Arrays.stream(facet).allMatch(v -> free.test(Vector.at(mesh, v))))
            .flatMapToInt(Arrays::stream)
            .distinct()
            .sorted()
            .toArray();
    return Junctions.anyObtuse(mesh, fixed);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void findsOnlyThoseInsideAWall(int dimension) {
    assertFalse(anyObtuse(dimension, point -> false));
    assertFalse(anyObtuse(dimension, point -> true));
    assertFalse(anyObtuse(dimension, point -> point.x() == 0));
    assertTrue(anyObtuse(dimension, point -> point.x() == 0 && point.y() <= 0.5));
  }
}
