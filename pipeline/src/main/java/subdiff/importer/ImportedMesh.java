package subdiff.importer;

import java.util.List;
import subdiff.importer.builder.Cells;
import subdiff.mesh.Mesh;

/**
 * A mesh read from a file.
 *
 * @param format such as "Gmsh 4.1"
 * @param notes what the user should know about how the file was read
 */
public record ImportedMesh(Mesh mesh, String format, List<String> notes) {
  /** Those notes that may point to a mistake. */
  public List<String> warnings() {
    return notes.stream().filter(note -> !Cells.isOfSplitting(note)).toList();
  }

  /** The others. */
  public List<String> remarks() {
    return notes.stream().filter(Cells::isOfSplitting).toList();
  }
}
