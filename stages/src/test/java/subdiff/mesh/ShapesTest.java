package subdiff.mesh;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import subdiff.core.InputException;

class ShapesTest {
  @Test
  void rectangleIsNumberedAlongXAndCutTowardsTheUpperRight() {
    Mesh mesh = Shapes.grid(new int[] {1, 1}, new double[] {0, 0}, new double[] {2, 1});
    assertArrayEquals(new double[] {0, 0, 2, 0, 0, 1, 2, 1}, mesh.points());
    assertArrayEquals(new int[] {0, 1, 3, 0, 3, 2}, mesh.cells());
  }

  @Test
  void boxSidesAreOuterFacetsAtTheirBounds() {
    double[] min = {0.1, -1, 3};
    double[] max = {0.3, 1, 3.7};
    Mesh mesh = Shapes.grid(new int[] {3, 2, 7}, min, max);
    MeshSummary summary = MeshSummary.of(mesh);
    assertEquals(6 * 42, summary.cells());
    assertEquals(0.2 * 2 * 0.7, summary.measure(), 1e-14);
    assertEquals(4 * (6 + 14 + 21), summary.outerFacets());
    assertEquals(
        summary.outerFacets(), summary.boundaries().stream().mapToInt(p -> p.size()).sum());
    assertFalse(summary.reentrant());
    Faces facets = Faces.of(mesh, 3);
    List<String> names = List.of("left", "right", "bottom", "top", "back", "front");
    for (int side = 0; side < 6; side++) {
      Group group = mesh.boundaries().get(side);
      assertEquals(names.get(side), group.name());
      assertEquals(side + 1, group.tag());
      for (int at = 0; at < group.members().length; at++) {
        double bound = (side % 2 == 0 ? min : max)[side / 2];
        assertEquals(bound, mesh.coordinate(group.members()[at], side / 2));
        assertEquals(1, facets.cellsAt(facets.find(group.members(), at - at % 3)));
      }
    }
  }

  @Test
  void intervalEndsAreItsBoundary() {
    Mesh mesh = Shapes.grid(new int[] {5}, new double[] {0}, new double[] {1});
    assertArrayEquals(new int[] {0, 5}, Facets.outer(mesh));
    assertArrayEquals(new int[] {5}, mesh.boundaries().get(1).members());
  }

  @Test
  void refusesGridsThatCannotBeMade() {
    int most = Integer.MAX_VALUE;
    assertRefused("limit", new int[] {most, most, most}, new double[3], new double[] {1, 1, 1});
    assertRefused("at least 1", new int[] {0}, new double[] {0}, new double[] {1});
    assertRefused("above min", new int[] {1}, new double[] {1}, new double[] {1});
    assertRefused("too small", new int[] {100}, new double[] {1e16}, new double[] {1e16 + 4});
  }

  private static void assertRefused(String cause, int[] cells, double[] min, double[] max) {
    String message =
        assertThrows(InputException.class, () -> Shapes.grid(cells, min, max)).getMessage();
    assertTrue(message.contains(cause), message);
  }
}
