package subdiff.importer;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import subdiff.mesh.Group;
import subdiff.mesh.Mesh;
import subdiff.mesh.MeshSummary;

class SampleMeshesTest {
  private static final String NAMED =
      "lower=2.0 upper=1.0 / bottom=2.0 right=1.0 notch=2.0 top=1.0 left=2.0";
  private static final String NUMBERED = "21=2.0 22=1.0 / 11=2.0 12=1.0 13=2.0 14=1.0 15=2.0";

  private static final Map<String, String> CAUSES =
      Map.ofEntries(
          Map.entry("truncated_ascii_41.msh", "file ends early (inside $Elements)"),
          Map.entry("truncated_binary_41.msh", "file ends early (inside $Nodes)"),
          Map.entry("truncated_appended.vtu", "file ends early (inside the appended data)"),
          Map.entry("missing_node_22.msh", ":275: element 100 refers to node 9999, which does not"),
          Map.entry("missing_node.node", "missing_node.ele:51: element 50 refers to node 158"),
          Map.entry("zero_area_22.msh", ":488: element 313 has zero area"),
          Map.entry("nan_coordinate_22.msh", ":95: node 80 has a coordinate that is not a finite"),
          Map.entry("only_boundary_lines_22.msh", "no surface cells, only boundary lines"),
          Map.entry("only_boundary_lines_41.msh", "no surface cells, only boundary lines"),
          Map.entry("huge_count_22.msh", "declares 2000000000 nodes, which the file cannot hold"),
          Map.entry("huge_count_binary_41.msh", "declares 1000000000000 nodes, which the file"),
          Map.entry("missing_h5.xdmf", "absent.h5 does not exist"));

  @ParameterizedTest
  @CsvFileSource(resources = "/meshes/expected.csv", numLinesToSkip = 1)
  void meetsItsRow(
      String name,
      Integer dimension,
      Integer vertices,
      Integer cells,
      Double measure,
      Integer facets) {
    Path file = Meshes.SAMPLES.resolve(name);
    if (dimension == null) {
      Meshes.assertRefused(file, CAUSES.get(file.getFileName().toString()));
      return;
    }
    ImportedMesh imported = Meshes.read(file);
    assertEquals(
        List.of(),
        imported.notes().stream().filter(note -> note.startsWith("the mesh")).toList(),
        "false alarms");
    Mesh mesh = imported.mesh();
    MeshSummary summary = MeshSummary.of(mesh);
    assertEquals(
        List.of(dimension, vertices, cells, facets),
        List.of(summary.dimension(), summary.vertices(), summary.cells(), summary.outerFacets()));
    assertEquals(measure, summary.measure(), 1e-12 * measure);
    if (name.matches(
        "lshape/(gmsh|vtk[45]|vtu_[abz]).*"
            + "|awkward/(sparse|clock|mixed.*22|quads|plane|part|crlf|node).*")) {
      assertEquals(NAMED, Meshes.groups(mesh));
      assertEquals(List.of(21, 22, 11, 12, 13, 14, 15), tags(mesh));
    } else if (name.matches("lshape/xdmf_(gzip|contiguous).xdmf")) {
      assertEquals("21=2.0 22=1.0 /", Meshes.groups(mesh));
    } else if (name.startsWith("lshape/") && !name.endsWith(".inp")) {
      assertEquals(NUMBERED, Meshes.groups(mesh));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          lshape/abaqus.inp | lower=2.0 upper=1.0 / Line1=2.0
          lshape/abaqus.inp | Line7=1.0 bottom=2.0 right=1.0 notch=2.0 top=1.0 left=2.0
          awkward/two_groups_22.msh | upper=1.0 heated=1.0 /
          awkward/two_groups_41.msh | left=2.0 outline=8.0
          awkward/names_with_spaces_41.msh | re-entrant corner, 2 sides=2.0
          basic/box_tets_41_binary.msh | solid=1.5 / x0=0.75 x2=0.75 walls=7.0
          basic/box_tetgen.node | 21=1.5 / 11=0.75 12=0.75 13=7.0
          basic/interval_41.msh | / left=1.0 right=1.0
          """)
  void keepsGroups(String name, String expected) {
    String groups = Meshes.groups(Meshes.read(Meshes.SAMPLES.resolve(name)).mesh());
    assertTrue(groups.contains(expected), groups);
  }

  @Test
  void ownMeshFileComesBackUnchanged(@TempDir Path folder) {
    Mesh mesh = Meshes.read(Meshes.SAMPLES.resolve("awkward/plane_xz_41.msh")).mesh();
    Mesh again = Meshes.read(Meshes.writeArtifact(mesh, folder)).mesh();
    assertEquals(3, again.axes());
    assertArrayEquals(mesh.points(), again.points());
    assertArrayEquals(mesh.cells(), again.cells());
    assertEquals(NAMED, Meshes.groups(again));
    assertEquals(tags(mesh), tags(again));
  }

  private static List<Integer> tags(Mesh mesh) {
    return Stream.concat(mesh.regions().stream(), mesh.boundaries().stream())
        .map(Group::tag)
        .toList();
  }
}
