package subdiff.importer;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import subdiff.mesh.Mesh;
import subdiff.mesh.MeshSummary;

/** Curved surfaces and bent lines, and the warning where they could be a domain's boundary. */
class CurvedMeshesTest {
  /**
   * The corners of a tetrahedron; the first three lie in a plane, at 3, 4 and 5 from each other.
   */
  private static final String POINTS = "0 0 0|3 0 0|0 4 0|0 0 4|";

  @TempDir Path folder;

  /** Each element is its group and its nodes. The model's dimension is 0 for version 2. */
  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          0 => 0:12 0:23 => none
          0 => 1:12 1:23 => boundary of a plane domain
          0 => 1:12 => none
          0 => 1:12 1:13 1:14 => none
          0 => 1:12 1:23 1:34 1:41 => none
          0 => 0:12 0:23 0:31 => boundary of a plane domain
          0 => 1:12 1:23 1:31 => boundary of a plane domain
          0 => 0:123 0:124 => none
          0 => 1:123 1:124 => boundary of a solid
          0 => 0:123 0:124 0:134 0:234 => boundary of a solid
          1 => 1:12 1:23 => none
          2 => 1:12 1:23 => boundary of a plane domain
          2 => 1:123 1:124 => none
          3 => 1:123 1:124 => boundary of a solid
          3 => 1:123 => only a flat surface was saved
          """)
  void warnsWhereInnerCellsMayBeMissing(int model, String elements, String warning) {
    List<String> notes = Meshes.read(gmsh(model, elements)).notes();
    assertEquals(warning.equals("none") ? 0 : 1, notes.size(), notes.toString());
    notes.forEach(note -> assertTrue(note.contains(warning), note));
  }

  @ParameterizedTest
  @CsvSource({"0, 1:12 2:23 2:31", "2, 1:12"})
  void refusesWhatCanOnlyBeABoundary(int model, String elements) {
    Meshes.assertRefused(gmsh(model, elements), "no surface cells");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          |# vtk DataFile||ASCII|DATASET POLYDATA|POINTS 4 float|@LINES 2 8|3 0 1 2|3 1 1 3 => 13
          |# vtk DataFile||ASCII|DATASET POLYDATA|POINTS 4 float|@\
          TRIANGLE_STRIPS 1 6|5 2 0 1 0 3 => 12
          4 2 0|0 0 0 0|3 0 0 0|0 4 0 0|0 0 4 0|1 2 3 1|1 2 4 1| => 12
          4 2 0|0 0 0 0|3 0 0 0|0 4 0 0|0 0 4 0|1 2 1|2 4 1| => 8
          MFEM mesh v1.0|dimension 2|elements 2|1 2 0 1 2|1 2 0 1 3|boundary 0|vertices 4|3|@ => 12
          *Node|1,0,0,0|2,3,0,0|3,0,4,0|4,0,0,4|*Element,type=B31|1,1,2,4|2,2,3| => 8
          """)
  void comesThroughEachFormat(String content, double measure) {
    Mesh mesh = Meshes.read(Meshes.write(folder, "a.txt", content.replace("@", POINTS))).mesh();
    assertEquals(measure, MeshSummary.of(mesh).measure(), 1e-12);
  }

  private Path gmsh(int model, String elements) {
    String[] entries = elements.split(" ", -1);
    int dimension = entries[0].length() - 3;
    StringBuilder rows = new StringBuilder();
    for (int index = 0; index < entries.length; index++) {
      String tags = model > 0 ? "" : " " + dimension + " 2 " + entries[index].charAt(0) + " 1";
      rows.append(index + 1)
          .append(tags)
          .append(entries[index].substring(2).replace("", " "))
          .append('|');
    }
    String counts =
        IntStream.range(0, 4)
            .mapToObj(kind -> kind == model ? "1 " : "0 ")
            .collect(Collectors.joining());
    String head =
        model == 0
            ? "2.2 0 8|$EndMeshFormat|$Nodes|4|1 0 0 0|2 3 0 0|3 0 4 0|4 0 0 4|$EndNodes|$Elements|"
            : "4.1 0 8|$EndMeshFormat|$Entities|"
                + counts
                + "|1 0 0 0 3 4 4 1 1 0|$EndEntities|$Nodes|1 4 1 4|1 1 0 4|1 2 3 4|"
                + POINTS
                + "$EndNodes|$Elements|1 %d 1 9|%d 1 %2$d ".formatted(entries.length, dimension);
    return Meshes.write(
        folder, "a.msh", "$MeshFormat|" + head + entries.length + "|" + rows + "$EndElements|");
  }
}
