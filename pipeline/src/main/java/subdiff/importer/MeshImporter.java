package subdiff.importer;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import subdiff.text.TextFiles;

/** Reads a mesh file of any supported format. */
public final class MeshImporter {
  private MeshImporter() {}

  /** Reads the mesh; {@code cellsFile} is the second file of a CSV pair. */
  public static ImportedMesh read(Path file, @Nullable Path cellsFile) {
    Draft draft = new Draft(file.toString());
    String format = new GmshReader(new Input(file.toString(), TextFiles.bytes(file)), draft).read();
    return new ImportedMesh(MeshBuilder.build(draft), format, draft.notes());
  }

  /** Every file whose content the mesh depends on. */
  public static List<Path> sources(Path file, @Nullable Path cellsFile) {
    return cellsFile == null ? List.of(file) : List.of(file, cellsFile);
  }
}
