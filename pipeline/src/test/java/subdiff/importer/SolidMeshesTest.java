package subdiff.importer;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import subdiff.mesh.Mesh;
import subdiff.mesh.MeshSummary;
import subdiff.mesh.Vector;

/** Hexahedra, prisms and pyramids, in each format's own order of corners and faces. */
class SolidMeshesTest {
  /** The corners of a box of sides 2, 3 and 5, around the base and then around the top. */
  private static final String BOX = "0 0 0|2 0 0|2 3 0|0 3 0|0 0 5|2 0 5|2 3 5|0 3 5|";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvFileSource(resources = "/meshes/solid/expected.csv", numLinesToSkip = 1)
  void meetsItsRow(String name, double measure, Double outer) {
    Mesh mesh = Meshes.read(Meshes.SAMPLES.resolve("solid").resolve(name)).mesh();
    assertEquals(measure, MeshSummary.of(mesh).measure(), 1e-8);
    if (outer != null) {
      assertEquals(outer, Meshes.outerMeasure(mesh), 1e-10);
    }
  }

  /** The faces' nodes are those of the element library in Abaqus's manual. */
  @ParameterizedTest
  @CsvSource({
    "C3D8R, 12345678, 30, 1234 5678 1256 2367 3478 1458",
    "DC3D6, 123567, 15, 123 567 1256 2367 1357",
    "C3D5, 12345, 10, 1234 125 235 345 145",
    "C3D8, 12335677, 15, 123 567 1256 2367 - 1357"
  })
  void abaqusNumbersTheFaces(String type, String corners, double volume, String faces) {
    StringBuilder deck = new StringBuilder("*Node|" + numbered(",", 1));
    deck.append("*Element,type=" + type + "|1" + corners.replace("", ",") + "|");
    List<String> expected = new ArrayList<>(List.of(faces.split(" ", -1)));
    for (int face = 1; face <= expected.size(); face++) {
      deck.append("*Surface,name=F" + face + "|1,S" + face + "|");
    }
    expected.remove("-");
    Mesh mesh = read(deck.toString());
    assertEquals(volume, MeshSummary.of(mesh).measure(), 1e-12);
    assertEquals(expected, boundaryCorners(mesh));
  }

  @Test
  void dolfinRunsAlongXFirst() {
    StringBuilder xml = new StringBuilder("<dolfin><mesh>");
    xml.append(
        numbered(" ", 0)
            .replaceAll("(\\d) (\\d) (\\d) (\\d)", "<vertex index='$1' x='$2' y='$3' z='$4'/>"));
    xml.append(
        "<cells><hexahedron index='0' v0='0' v1='1' v2='3' v3='2' v4='4' v5='5' v6='7'"
            + " v7='6'/></cells><domains><mesh_value_collection dim='2'>");
    for (int face = 0; face < 6; face++) {
      xml.append("<value cell_index='0' local_entity='" + face + "' value='" + (face + 1) + "'/>");
    }
    Mesh mesh = read(xml + "</mesh_value_collection></domains></mesh></dolfin>");
    assertEquals(List.of("1234", "5678", "1256", "3478", "1458", "2367"), boundaryCorners(mesh));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '"',
      textBlock =
          """
          MFEM mesh v1.0|dimension 3|elements 2|1 6 0 1 2 4 5 6|2 7 0 2 6 4 7|\
          boundary 1|3 3 0 1 5 4|vertices 8|3|@ => 1=15.0 2=10.0 / 3=10.0
          MFEM mesh v1.0|dimension 3|elements 1|1 5 0 1 2 3 4 5 6 7|boundary 1|3 3 0 1 5 4|\
          vertices 8|nodes|FiniteElementSpace|FiniteElementCollection: L2_T1_3D_P1|VDim: 3|\
          Ordering: 0|0 2 0 2 0 2 0 2|0 0 3 3 0 0 3 3|0 0 0 0 5 5 5 5 => 1=30.0 / 3=10.0
          MFEM mesh v1.0|dimension 3|elements 1|1 6 0 1 2 3 4 5|boundary 1|3 3 0 1 4 3|\
          vertices 6|nodes|FiniteElementSpace|FiniteElementCollection: L2_T1_3D_P1|VDim: 3|\
          Ordering: 0|0 2 0 0 2 0|0 0 3 0 0 3|0 0 0 5 5 5 => 1=15.0 / 3=10.0
          MFEM INLINE mesh v1.0|type = hex|nx = 1|ny = 2|nz = 3|sx = 2|sy = 3|sz = 5 \
          => 1=30.0 / 1=6.0 2=10.0 3=15.0 4=10.0 5=15.0 6=6.0
          |# vtk DataFile||ASCII|DATASET UNSTRUCTURED_GRID|POINTS 8 float|@CELLS 2 14|\
          8 0 1 3 2 4 5 7 6|4 0 1 4 5|CELL_TYPES 2|11 8|CELL_DATA 2|SCALARS region int|1 3 \
          => 1=30.0 / 3=10.0
          |# vtk DataFile||ASCII|DATASET STRUCTURED_POINTS|DIMENSIONS 2 3 2|SPACING 2 3 5|\
          CELL_DATA 2|SCALARS region int|1 3 => 1=30.0 3=30.0 /
          <VTKFile type='ImageData'><ImageData Spacing='2 3 5'><Piece Extent='-1 1 0 1 4 5'>\
          <CellData><DataArray Name='region'>1 3</DataArray></CellData></Piece></ImageData>\
          </VTKFile> => 1=30.0 3=30.0 /
          <VTKFile type='RectilinearGrid'><RectilinearGrid><Piece Extent='0 1 0 1 0 2'><CellData>\
          <DataArray Name='region'>1 3</DataArray></CellData><Coordinates><DataArray>0 2\
          </DataArray><DataArray>0 3</DataArray><DataArray>0 1 5</DataArray></Coordinates></Piece>\
          </RectilinearGrid></VTKFile> => 1=6.0 3=24.0 /
          <Xdmf><Domain><Grid><Topology Type='3DRectMesh' Dimensions='3 2 2'/>\
          <Geometry Type='VXVYVZ'><DataItem>0 2</DataItem><DataItem>0 3</DataItem><DataItem>0 1 5\
          </DataItem></Geometry><Attribute Name='region' Center='Cell'><DataItem>1 3</DataItem>\
          </Attribute></Grid></Domain></Xdmf> => 1=6.0 3=24.0 /
          <Xdmf><Domain><Grid><Topology Type='Mixed'><DataItem>8 0 1 2 4 5 6 7 0 2 6 4 7 5 0 1 5 4\
          </DataItem></Topology><Geometry><DataItem>@</DataItem></Geometry>\
          <Attribute Name='region' Center='Cell'><DataItem>1 2 3</DataItem></Attribute>\
          </Grid></Domain></Xdmf> => 1=15.0 2=10.0 / 3=10.0
          """)
  void readsGroups(String content, String groups) {
    assertEquals(groups, Meshes.groups(read(content.replace("@", BOX))));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          1,2,3,4,5,6,7,8,9 => 9=30.0 /
          1,2,3,5,6,7,,,1|1,3,7,5,8,,,,2|1,3,4,8,,,,,3 => 1=15.0 2=10.0 3=5.0 /
          1,2,3,4,,,,,1|1,2,6,5,,,,,2 => 1=6.0 2=10.0 /
          """)
  void csvTellsShapesByTheirCorners(String rows, String groups) {
    Meshes.write(folder, "cells.csv", "n1,n2,n3,n4,n5,n6,n7,n8,region|" + rows);
    Path nodes = Meshes.write(folder, "nodes.csv", "id,x,y,z|" + numbered(",", 1));
    assertEquals(groups, Meshes.groups(Meshes.read(nodes).mesh()));
  }

  @Test
  void aHexahedronInTheWrongOrderIsRefused() {
    String deck = "*Node|" + numbered(",", 1) + "*Element,type=C3D8|7,1,2,4,3,5,6,8,7|";
    Meshes.assertRefused(Meshes.write(folder, "a.inp", deck), "element 7 has zero volume");
  }

  private Mesh read(String content) {
    return Meshes.read(Meshes.write(folder, "a.txt", content)).mesh();
  }

  private static String numbered(String separator, int first) {
    String[] points = BOX.split("\\|", -1);
    return IntStream.range(0, 8)
        .mapToObj(node -> (first + node + " " + points[node] + "|").replace(" ", separator))
        .collect(Collectors.joining());
  }

  /** For each boundary, which of the box's corners it has, counted from 1. */
  private static List<String> boundaryCorners(Mesh mesh) {
    return mesh.boundaries().stream()
        .map(
            side ->
                Arrays.stream(side.members())
                    .mapToObj(vertex -> Vector.at(mesh, vertex))
                    .map(at -> "%.0f %.0f %.0f".formatted(at.x(), at.y(), at.z()))
                    .map(point -> String.valueOf(BOX.indexOf(point) / 6 + 1))
                    .distinct()
                    .sorted()
                    .collect(Collectors.joining()))
        .toList();
  }
}
