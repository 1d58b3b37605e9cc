package subdiff.casefile;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Where a case's mesh comes from, before refinement. */
public sealed interface MeshSource {
  /** A generated interval, rectangle or box; each array has an entry an axis. */
  record Grid(String shape, int[] cells, double[] min, double[] max) implements MeshSource {}

  /** A mesh file; a CSV mesh has a second file with its cells. */
  record Imported(Path file, @Nullable Path cellsFile) implements MeshSource {}
}
