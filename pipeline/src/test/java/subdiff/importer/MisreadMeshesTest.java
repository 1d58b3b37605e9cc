package subdiff.importer;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import subdiff.mesh.Mesh;
import subdiff.mesh.MeshSummary;

/** Valid files that are easily taken for another mesh, or refused for what does not matter. */
class MisreadMeshesTest {
  private static final Path MISREAD = Meshes.SAMPLES.resolve("misread");
  private static final Map<String, String> GROUPS =
      Map.ofEntries(
          Map.entry("gmsh_part_1.msh", "soil=1.0 / bottom=1.0 top=1.0"),
          Map.entry("medit_old_hexaedra.mesh", "1=1.1666666 /"),
          Map.entry("vtk_polydata_order.vtk", "1=0.5 2=0.5 / 7=1.0"),
          Map.entry("xdmf_sets.xdmf", "clay=0.5 / bottom=1.0"),
          Map.entry(
              "mfem_saved_sets.mesh", "1=0.5 2=0.5 soil=1.0 / 1=1.0 2=1.0 3=1.0 4=1.0 walls=2.0"),
          Map.entry("xdmf_pipe_selection.xdmf", "1=0.5 2=0.5 /"),
          Map.entry("xdmf_unmarked_uint64.xdmf", "1=0.5 /"),
          Map.entry("vtk_int1.vtk", "1=0.5 2=0.5 /"),
          Map.entry("abaqus_text_before_keywords.inp", "ALL=1.0 /"));

  /** Two squares side by side, of areas 1 and 2. */
  private static final String GRID =
      "# vtk DataFile Version 3.0||ASCII|DATASET RECTILINEAR_GRID|DIMENSIONS 3 2"
          + " 1|X_COORDINATES 3 float|0 1 3|Y_COORDINATES 2 float|0 1|Z_COORDINATES 1 float|0|";

  private static final String XDMF =
      "<Xdmf><Domain><Grid><Topology Type='Triangle'><DataItem>0 1 2 0 2"
          + " 3</DataItem></Topology><Geometry Type='XY'><DataItem>0 0 2 0 2 1 0"
          + " 2</DataItem></Geometry>%s</Grid></Domain></Xdmf>";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvFileSource(resources = "/meshes/misread/expected.csv", numLinesToSkip = 1)
  void meetsItsRow(String name, double measure) {
    Mesh mesh = Meshes.read(MISREAD.resolve(name)).mesh();
    assertEquals(measure, MeshSummary.of(mesh).measure(), 1e-12);
    assertEquals(GROUPS.getOrDefault(name, "/"), Meshes.groups(mesh));
  }

  @Test
  void eitherFileOfASplitMeshGivesTheWhole() {
    Path first = MISREAD.resolve("gmsh_part_1.msh");
    Path second = MISREAD.resolve("gmsh_part_2.msh");
    Mesh mesh = Meshes.read(second).mesh();
    assertEquals(4, Meshes.outerMeasure(mesh), 1e-12);
    assertArrayEquals(Meshes.read(first).mesh().cells(), mesh.cells());
    assertEquals(List.of(second, first), MeshImporter.sources(second, null));
  }

  @Test
  void aSplitMeshIsRefusedWithoutAllItsFiles() throws IOException {
    Path first = Files.copy(MISREAD.resolve("gmsh_part_1.msh"), folder.resolve("a_1.msh"));
    Meshes.assertRefused(first, "a_2.msh does not exist");
    Files.copy(first, folder.resolve("a_2.msh"));
    Meshes.assertRefused(first, "a_2.msh is not part 2");
    Meshes.assertRefused(Files.copy(first, folder.resolve("b.msh")), "part 1 of a split mesh");
  }

  @Test
  void aPieceLeadsToItsList() {
    Meshes.assertRefused(Meshes.FORMATS.resolve("parallel_1.vtu"), "parallel.pvtu instead");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          SCALARS p float|LOOKUP_TABLE default|-nan(ind) 1| => 4=1.0 5=2.0 /
          SCALARS p int|LOOKUP_TABLE default|1| => 4=1.0 5=2.0 /
          SCALARS p int|LOOKUP_TABLE default|1 2 3| => 4=1.0 5=2.0 /
          VECTORS v complex|1 2 3 4 5 6| => 4=1.0 5=2.0 /
          FIELD f 2|p 1 2 word|a b|vtkGhostType 1 2 unsigned_char|32 0| => 5=2.0 /
          FIELD f 1|vtkGhostType 1 2 unsigned_char|16 1| => 4=1.0 /
          POINT_DATA 6|FIELD f 1|vtkGhostType 1 6 unsigned_char|1 0 0 0 0 2|CELL_DATA 2| => 4=1.0 /
          """)
  void legacyArraysHideCellsOrDoNotMatter(String arrays, String groups) {
    String content =
        GRID + "CELL_DATA 2|" + arrays + "SCALARS region int|LOOKUP_TABLE default|4 5|";
    assertEquals(groups, Meshes.groups(Meshes.read(Meshes.write(folder, "a.vtk", content)).mesh()));
  }

  @Test
  void aFaultyArrayOfRegionsRefusesTheMesh() {
    String content = GRID + "CELL_DATA 2|SCALARS region int|LOOKUP_TABLE default|4 x|";
    Meshes.assertRefused(Meshes.write(folder, "a.vtk", content), "found \"x\"");
  }

  @Test
  void cellsBeyondTheirCountArePointedOut() {
    Meshes.write(folder, "a.ele", "1 3 0|1 1 2 3|2 1 3 4|");
    Path triangle = Meshes.write(folder, "a.node", "4 2 0 0|1 0 0|2 1 0|3 1 1|4 0 1|");
    Path freeFem = Meshes.write(folder, "a.msh", "4 1 0|0 0 0|1 0 0|1 1 0|0 1 0|1 2 3 0|1 3 4 0|");
    for (Path file : List.of(triangle, freeFem)) {
      assertTrue(Meshes.read(file).notes().toString().contains("left out"));
    }
  }

  @Test
  void ghostCellsPointToOtherPieces() {
    String content = GRID + "CELL_DATA 2|FIELD f 1|vtkGhostLevels 1 2 unsigned_char|0 2|";
    ImportedMesh imported = Meshes.read(Meshes.write(folder, "a.vtk", content));
    assertEquals(1, MeshSummary.of(imported.mesh()).measure(), 1e-14);
    assertTrue(imported.notes().toString().contains("only one piece"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '"',
      textBlock =
          """
          <DataItem Format='HDF' NumberType='Int'>absent.h5:/k</DataItem> => /
          <DataItem NumberType='Int'>1 2 3</DataItem> => /
          <DataItem Reference='/nothing'/> => /
          <DataItem NumberType='UInt'>4294967295 3</DataItem> => 3=2.0 /
          <DataItem ItemType='HyperSlab' Dimensions='2'><DataItem>1 0 1 2 1 2</DataItem>\
          <DataItem Dimensions='2 3' NumberType='Int'>1 2 3 4 5 6</DataItem></DataItem> \
          => 4=1.0 6=2.0 /
          """)
  void xdmfArraysGiveRegionsOrDoNotMatter(String item, String groups) {
    String content = XDMF.formatted("<Attribute Name='k' Center='Cell'>" + item + "</Attribute>");
    assertEquals(
        groups, Meshes.groups(Meshes.read(Meshes.write(folder, "a.xdmf", content)).mesh()));
  }
}
