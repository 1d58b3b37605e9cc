package subdiff.casefile;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import subdiff.importer.ImportedMesh;
import subdiff.importer.MeshImporter;
import subdiff.mesh.Shapes;

/** Where a case's mesh comes from, before refinement. */
public sealed interface MeshSource {
  /** Generates or imports the mesh. */
  ImportedMesh load();

  /** Every file whose content matters. A missing one is an error under its case key. */
  List<Path> files();

  /**
   * A generated interval, rectangle or box; each array has an entry an axis.
   *
   * @param grading by the name of a side, the power by which cells crowd towards it
   */
  record Grid(String shape, int[] cells, double[] min, double[] max, Map<String, Double> grading)
      implements MeshSource {
    @Override
    public ImportedMesh load() {
      return new ImportedMesh(Shapes.grid(cells, min, max, grading), shape, List.of());
    }

    @Override
    public List<Path> files() {
      return List.of();
    }
  }

  /** A mesh file; a CSV mesh has a second file with its cells. */
  record Imported(Path file, @Nullable Path cellsFile, @Nullable DistinctNames distinct)
      implements MeshSource {
    public Imported(Path file, @Nullable Path cellsFile) {
      this(file, cellsFile, null);
    }

    @Override
    public ImportedMesh load() {
      requireFiles();
      if (distinct == null) {
        return MeshImporter.read(file, cellsFile);
      }
      ImportedMesh imported = MeshImporter.read(file, cellsFile, distinct.loose());
      distinct.requireIn(imported.mesh());
      return imported;
    }

    @Override
    public List<Path> files() {
      requireFiles();
      List<Path> files = new ArrayList<>(MeshImporter.sources(file, cellsFile));
      if (distinct != null) {
        files.add(distinct.caseFile());
      }
      return files;
    }

    private void requireFiles() {
      CasePaths.requireFile("mesh.file", file);
      if (cellsFile != null) {
        CasePaths.requireFile("mesh.cells_file", cellsFile);
      }
    }
  }
}
