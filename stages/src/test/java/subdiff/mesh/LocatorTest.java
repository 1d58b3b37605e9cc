package subdiff.mesh;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class LocatorTest {
  private static final double[][] FRAME = {
    {2 / 3.0, 2 / 3.0, 1 / 3.0}, {-2 / 3.0, 1 / 3.0, 2 / 3.0}, {1 / 3.0, -2 / 3.0, 2 / 3.0}
  };

  /** Size and origin: plain, nanometres, and centimetres on a map. */
  private static final double[][] SCALES = {{1, 0}, {1e-9, 0}, {0.01, 5e6}};

  @Property(tries = 100, seed = "1")
  void findsBoundaryPointsOfTiltedMeshesAtAnyScale(
      @ForAll @IntRange(min = 1, max = 3) int dimension,
      @ForAll @IntRange(max = 2) int scale,
      @ForAll long seed) {
    Mesh cube = RefinementTest.cube(dimension, 5);
    double[] points = new double[3 * cube.vertexCount()];
    for (int vertex = 0; vertex < cube.vertexCount(); vertex++) {
      Vector at = Vector.at(cube, vertex);
      System.arraycopy(place(scale, at.x(), at.y(), at.z()), 0, points, 3 * vertex, 3);
    }
    Locator locator =
        Locator.of(new Mesh(dimension, 3, points, cube.cells(), List.of(), List.of()));
    Random random = new Random(seed);
    double y = dimension > 1 ? random.nextDouble() : 0;
    double z = dimension > 2 ? random.nextDouble() : 0;
    for (double x : new double[] {0, random.nextDouble(), 1}) {
      Location found = locator.find(place(scale, x, y, z)).orElseThrow();
      double interpolated = 0;
      for (int corner = 0; corner <= dimension; corner++) {
        Vector at = Vector.at(cube, cube.cells()[found.cell() * (dimension + 1) + corner]);
        interpolated += found.weights()[corner] * (at.x() + 2 * at.y() + 3 * at.z());
      }
      assertEquals(x + 2 * y + 3 * z, interpolated, scale == 2 ? 1e-5 : 1e-13);
    }
    assertTrue(locator.find(place(scale, 1.001, y, z)).isEmpty());
    assertTrue(locator.find(place(scale, 0.5, y, -0.001)).isEmpty());
  }

  @Test
  void levelPlaneNeedsNoThirdCoordinate() {
    double[] points = {0, 0, 5, 1, 0, 5, 0, 1, 5};
    Locator locator = Locator.of(new Mesh(2, 3, points, new int[] {0, 1, 2}, List.of(), List.of()));
    assertEquals(0.25, locator.find(new double[] {0.25, 0.5}).orElseThrow().weights()[1], 1e-15);
    assertTrue(locator.find(new double[] {0.25, 0.5, 0}).isEmpty());
    assertTrue(locator.find(new double[] {Double.NaN, 0.5}).isEmpty());
  }

  private static double[] place(int scale, double x, double y, double z) {
    double[] point = new double[3];
    for (int axis = 0; axis < 3; axis++) {
      double turned = x * FRAME[0][axis] + y * FRAME[1][axis] + z * FRAME[2][axis];
      point[axis] = SCALES[scale][1] + SCALES[scale][0] * turned;
    }
    return point;
  }
}
