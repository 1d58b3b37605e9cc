package subdiff.importer;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import subdiff.importer.raw.Repeats;
import subdiff.mesh.Mesh;
import subdiff.mesh.MeshSummary;

/** Nodes that lie on each other, and sets of nodes on cells that are split. */
class SeamsTest {
  @TempDir private Path folder;

  @ParameterizedTest
  @CsvSource({"1, 0", "0, 0", "0, 5e5"})
  void aStructuredCylinderClosesOnItselfAndOnItsAxis(double inner, double offset) {
    StringBuilder points = new StringBuilder();
    for (int node = 0; node < 3 * 9 * 2; node++) {
      double radius = inner + node % 3;
      double angle = 2 * Math.PI * (node / 3 % 9) / 8;
      points.append(
          (offset + radius * Math.cos(angle))
              + " "
              + radius * Math.sin(angle)
              + " "
              + node / 27
              + "|");
    }
    Mesh mesh = grid("3 9 2|POINTS 54 double|" + points).mesh();
    double ends = 2 * Math.sqrt(2) * ((inner + 2) * (inner + 2) - inner * inner);
    assertEquals(ends, MeshSummary.of(mesh).measure(), 1e-8);
    assertEquals(
        2 * ends + 16 * Math.sin(Math.PI / 8) * (2 * inner + 2), Meshes.outerMeasure(mesh), 1e-8);
  }

  @Test
  void aLayerMayPinchOutAlongAnEdgeAndOverACell() {
    ImportedMesh wedge =
        grid(
            "3 2 2|POINTS 12 double|0 0 0 1 0 0 2 0 0 0 1 0 1 1 0 2 1 0|0 0 1 1 0 0 2 0 0 0"
                + " 1 1 1 1 0 2 1 0|");
    assertEquals(0.5, MeshSummary.of(wedge.mesh()).measure(), 1e-15);
    assertTrue(wedge.notes().toString().contains("are left out (1)"), wedge.notes().toString());
  }

  @Test
  void aBrickWithEqualCornersMayBeATetrahedron() {
    Mesh mesh =
        read(
                "a.inp",
                "*NODE|1,0,0,0|2,1,0,0|3,0,1,0|4,0,1,0|5,0,0,1|6,0,0,1|7,0,0,1|8,0,0,1|"
                    + "*ELEMENT,TYPE=DC3D8|1,1,2,3,4,5,6,7,8|")
            .mesh();
    assertEquals(1.0 / 6, MeshSummary.of(mesh).measure(), 1e-15);
  }

  @ParameterizedTest
  @CsvSource({"0, true", "-2.4e-16, true", "1.7e-7, true", "1e-3, false"})
  void aSeamThatStaysOpenIsPointedOut(double gap, boolean noted) {
    ImportedMesh tube =
        read(
            "a.obj",
            "v 1 0 0|v 1 0 1|v 0 1 0|v 0 1 1|v 0 -1 0|v 0 -1 1|v 1 "
                + gap
                + " 0|v 1 "
                + gap
                + " 1|f 1 3 4 2|f 3 5 6 4|f 5 7 8 6|");
    assertEquals(noted, tube.notes().toString().contains("2 nodes lie on other nodes"));
  }

  @Test
  void pointsWithinReachAreFoundWhereverTheyLie() {
    Random random = new Random(3);
    double[] points = random.doubles(6000, -1e3, 1e3).toArray();
    Arrays.setAll(
        points,
        i -> i < 3000 ? points[i] : points[i - 3000] + 1e-12 * (2 * random.nextDouble() - 1));
    assertArrayEquals(
        IntStream.range(0, 2000).map(point -> point % 1000).toArray(), Repeats.ofPoints(points));
  }

  @Test
  void aNodeSetTakesNoHalfOfAFace() {
    String cube =
        "*NODE|1,0,0,0|2,1,0,0|3,1,1,0|4,0,1,0|5,0,0,1|6,1,0,1|7,1,1,1|8,0,1,1|"
            + "*ELEMENT,TYPE=DC3D8|1,1,2,3,4,5,6,7,8|*NSET,NSET=walls|";
    for (String nodes : List.of("1,2,3,5,6,7", "2,3,4,6,7,8", "3,4,1,7,8,5", "4,1,2,8,5,6")) {
      assertEquals("/ walls=2.0", Meshes.groups(read("a.inp", cube + nodes).mesh()));
    }
  }

  @Test
  void anOpenBoundaryThatGmshSavedAloneIsPointedOutInOtherFormatsToo() {
    String lines = "*NODE|1,0,0,0|2,1,0,0|3,1,1,0|*ELEMENT,type=T3D2,ELSET=Line1|1,1,2|2,2,3|";
    assertTrue(
        read("a.inp", "*Heading| a.inp|" + lines).notes().toString().contains("no surface cells"));
    assertEquals(List.of(), read("a.inp", "*Heading|A bent wire|" + lines).notes());
  }

  private ImportedMesh grid(String rest) {
    return read(
        "a.vtk",
        "# vtk DataFile Version 3.0|grid|ASCII|DATASET STRUCTURED_GRID|DIMENSIONS " + rest);
  }

  private ImportedMesh read(String name, String content) {
    return Meshes.read(Meshes.write(folder, name, content));
  }
}
