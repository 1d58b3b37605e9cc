package subdiff.mesh;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import subdiff.core.InputException;

class RefinementTest {
  @Test
  void refinedGridIsTheFinerGridAndKeepsItsGroups() {
    for (int dimension = 1; dimension <= 3; dimension++) {
      Mesh grid = cube(dimension, 2);
      List<Group> regions = List.of(new Group("last", 4, new int[] {grid.cellCount() - 1}));
      Mesh coarse =
          new Mesh(dimension, dimension, grid.points(), grid.cells(), regions, grid.boundaries());
      MeshSummary fine = MeshSummary.of(Refinement.refine(Refinement.refine(coarse)));
      MeshSummary expected = MeshSummary.of(cube(dimension, 8));
      assertEquals(expected.vertices(), fine.vertices());
      assertEquals(expected.outerFacets(), fine.outerFacets());
      assertEquals(expected.worstQuality(), fine.worstQuality(), 1e-12);
      assertEquals(1.0 / grid.cellCount(), fine.regions().get(0).measure(), 1e-14);
      for (int side = 0; side < 2 * dimension; side++) {
        assertEquals(expected.boundaries().get(side).size(), fine.boundaries().get(side).size());
        assertEquals(1, fine.boundaries().get(side).measure(), 1e-14);
      }
    }
  }

  @Property(tries = 20, seed = "1")
  void tetrahedraKeepTheirQuality(@ForAll long seed) {
    double[] points = new Random(seed).doubles(12).toArray();
    Mesh mesh = new Mesh(3, 3, points, new int[] {0, 1, 2, 3}, List.of(), List.of());
    MeshSummary first = MeshSummary.of(mesh);
    for (int level = 0; level < 4; level++) {
      mesh = Refinement.refine(mesh);
    }
    MeshSummary last = MeshSummary.of(mesh);
    assertEquals(first.measure(), last.measure(), 1e-13);
    assertEquals(4 * 256, last.outerFacets());
    assertTrue(last.worstQuality() > 0.8 * first.worstQuality());
  }

  @Test
  void prolongationKeepsLinearFields() {
    Mesh coarse = cube(3, 2);
    assertArrayEquals(
        linear(Refinement.refine(coarse)), Refinement.prolong(coarse, linear(coarse)), 1e-14);
  }

  @Test
  void refusesTooManyRefinementsAtOnce() {
    InputException refusal =
        assertThrows(InputException.class, () -> Refinement.requireRoom(cube(2, 2), 40));
    assertEquals("mesh.refine", refusal.key().orElseThrow());
  }

  static Mesh cube(int dimension, int cells) {
    int[] counts = new int[dimension];
    double[] max = new double[dimension];
    Arrays.fill(counts, cells);
    Arrays.fill(max, 1);
    return Shapes.grid(counts, new double[dimension], max);
  }

  private static double[] linear(Mesh mesh) {
    return IntStream.range(0, mesh.vertexCount())
        .mapToDouble(vertex -> 1 + Vector.at(mesh, vertex).dot(new Vector(2, -3, 5)))
        .toArray();
  }
}
