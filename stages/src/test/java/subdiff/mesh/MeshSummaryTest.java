package subdiff.mesh;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class MeshSummaryTest {
  @Test
  void removingACornerCubeLeavesAReentrantAngle() {
    for (int dimension = 2; dimension <= 3; dimension++) {
      Mesh cube = RefinementTest.cube(dimension, 2);
      assertEquals(Math.PI, MeshSummary.of(cube).widestAngle(), 1e-12);
      int[] cells = Arrays.copyOf(cube.cells(), cube.cells().length - (dimension == 2 ? 6 : 24));
      double[] points = Arrays.copyOf(cube.points(), cube.points().length - dimension);
      MeshSummary notched =
          MeshSummary.of(new Mesh(dimension, dimension, points, cells, List.of(), List.of()));
      assertEquals(1.5 * Math.PI, notched.widestAngle(), 1e-12);
      assertTrue(notched.reentrant());
      assertEquals(1, notched.pieces());
    }
  }

  @Test
  void regularSimplexHasQualityOne() {
    double[] points = {1, 1, 1, 1, -1, -1, -1, 1, -1, -1, -1, 1};
    Mesh solid = new Mesh(3, 3, points, new int[] {0, 1, 2, 3}, List.of(), List.of());
    assertEquals(1, MeshSummary.of(solid).worstQuality(), 1e-14);
    assertEquals(Math.sqrt(3) / 2, MeshSummary.of(RefinementTest.cube(2, 1)).worstQuality(), 1e-14);
  }
}
