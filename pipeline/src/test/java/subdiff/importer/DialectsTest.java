package subdiff.importer;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import subdiff.mesh.Mesh;

/** The less common ways in which programs write the formats. */
class DialectsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          3 1 1 0.0E+00 0.0 0 4.0 0.0 0|0.0 3.0 0 1 2 3 5 2 3 7 => 5=6.0 / 7=5.0
          MFEM INLINE mesh v1.0|type = tri|nx = 3|ny=2|sx = 4.0|sy = 0.5 \
          => 1=2.0 / 1=4.0 2=0.5 3=4.0 4=0.5
          MFEM INLINE mesh v1.0|type = segment|nx = 3|sx = 4 => 1=4.0 / 1=1.0 2=1.0
          MFEM INLINE mesh v1.0|type = tet|nx = 1|ny = 2|nz = 3|sx = 2|sy = 3|sz = 5 \
          => 1=30.0 / 1=6.0 2=10.0 3=15.0 4=10.0 5=15.0 6=6.0
          *Node|1,0,0|2,4,0|3,0,3|*Element,type=S3,elset=A_E1|1,1,2,3|*Surface,name=A|A_E1,E1 \
          => / A=4.0
          *Node|1,0,0|2,4,0|3,0,3|*Element,type=S3|1,1,2,3|*Surface,name=A|1,S4 => / A=5.0
          *Node|1,0,0|2,4,0|3,0,3|*Element,type=CPS3|1,1,2,3|*Surface,name=A|1,S3 => / A=3.0
          """)
  void readsGroups(String content, String groups) {
    assertEquals(groups, Meshes.groups(read(content)));
  }

  @ParameterizedTest
  @CsvSource({
    "2, 2 0 1 2, 3, 0 0 2 0 4 0 0 1 2 1 0 2, 5=4.0 /",
    "2, 3 0 1 2 3, 4, 0 0 2 0 4 0 0 1 2 1 4 1 0 2 2 2 4 2, 5=8.0 /",
    "3, 4 0 1 2 3, 4, 0 0 0 1 0 0 2 0 0 0 1 0 1 1 0 0 2 0 0 0 3 1 0 3 0 1 3 0 0 6, 5=4.0 /"
  })
  void findsCornersAmongDiscontinuousNodes(
      int axes, String cell, int vertices, String nodes, String groups) {
    String content =
        "MFEM mesh v1.0|dimension %s|elements 1|5 %s|boundary 0|vertices %s|nodes|"
            + "FiniteElementSpace|FiniteElementCollection: L2_T1_%sD_P2|VDim: %s|Ordering: 1|%s|";
    assertEquals(
        groups, Meshes.groups(read(content.formatted(axes, cell, vertices, axes, axes, nodes))));
  }

  @Test
  void inlineSidesRunAnticlockwiseFromTheBottom() {
    Mesh mesh = read("MFEM INLINE mesh v1.0|type = quad|nx = 1|ny = 1|sx = 1|sy = 1");
    assertArrayEquals(
        new int[][] {{0, 1}, {1, 3}, {2, 3}, {0, 2}},
        mesh.boundaries().stream()
            .map(side -> Arrays.stream(side.members()).sorted().toArray())
            .toArray());
  }

  @Test
  void localSystemsHoldUntilTheNext() {
    Mesh mesh =
        read(
            "*System|5,0,0|*Node|1,1,1,1|*System|1,0,0,1,2,7|*Node|2,3,1,0|"
                + "*System|0,0,0,0,0,2|1,0,1|*Node|3,4,2,1|*System|*Node|4,0,0,0|"
                + "*Element,type=C3D4|1,1,2,3,4|");
    assertArrayEquals(new double[] {6, 1, 1, 0, 3, 0, 2, 1, 4, 0, 0, 0}, mesh.points(), 1e-14);
  }

  /** The facets are 12 02 01 23 03 as the cells reach them, and 01 02 03 12 23 when sorted. */
  @ParameterizedTest
  @CsvSource({"0 0 0 0 0, /", "0 7 0 0 0, /", "7 0 0 0 0, /", "7 0 7 7 7, / 7=14.0"})
  void facetNumbersAreUsedOnlyWhereBeyondDoubt(String markers, String groups) {
    assertEquals(groups, Meshes.groups(dolfin("0 1 2", "0 2 3", markers)));
  }

  /** The diagonal is the first facet that the cells reach, and the fourth when sorted. */
  @ParameterizedTest
  @CsvSource({"0 7 8 9 9, / 7=3.0 8=4.0 9=7.0", "7 8 9 0 9, / 7=4.0 8=3.0 9=7.0"})
  void facetNumberingIsTheOneThatMarksNoInnerFacet(String markers, String groups) {
    assertEquals(groups, Meshes.groups(dolfin("0 1 3", "1 2 3", markers)));
  }

  @Test
  void readsLz4() {
    // Two literal bytes, a match of five at a distance of one, and five literal bytes.
    byte[] block = {0x21, 1, 0, 1, 0, 0x50, 0, 2, 0, 0, 0};
    ByteBuffer data = ByteBuffer.allocate(16 + block.length).order(ByteOrder.LITTLE_ENDIAN);
    data.putInt(1).putInt(12).putInt(0).putInt(block.length).put(block);
    Mesh mesh =
        read(
            "<VTKFile type='PolyData' compressor='vtkLZ4DataCompressor'><PolyData>"
                + "<Piece NumberOfPoints='3' NumberOfPolys='1'><Points><DataArray>"
                + "0 0 0 1 0 0 0 1 0</DataArray></Points><Polys><DataArray Name='offsets'>3"
                + "</DataArray><DataArray Name='connectivity' type='Int32' format='binary'>"
                + Base64.getEncoder().encodeToString(data.array())
                + "</DataArray></Polys></Piece></PolyData></VTKFile>");
    assertArrayEquals(new int[] {1, 0, 2}, mesh.cells());
  }

  private Mesh dolfin(String first, String second, String markers) {
    StringBuilder function = new StringBuilder("<dolfin><mesh_function dim='1'>");
    String[] values = markers.split(" ", -1);
    for (int facet = 0; facet < values.length; facet++) {
      function.append("<entity index='" + facet + "' value='" + values[facet] + "'/>");
    }
    Meshes.write(folder, "a_facet_region.xml", function + "</mesh_function></dolfin>");
    String cells =
        ("0 " + first + "|1 " + second)
            .replaceAll(
                "(\\d) (\\d) (\\d) (\\d)", "<triangle index='$1' v0='$2' v1='$3' v2='$4'/>");
    String vertices =
        "0 0 0|1 4 0|2 4 3|3 0 3"
            .replaceAll("(\\d) (\\d) (\\d)", "<vertex index='$1' x='$2' y='$3'/>");
    return read("<dolfin><mesh>" + vertices + cells + "</mesh></dolfin>");
  }

  private Mesh read(String content) {
    return Meshes.read(Meshes.write(folder, "a.xml", content)).mesh();
  }
}
