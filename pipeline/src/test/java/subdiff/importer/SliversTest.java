package subdiff.importer;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import subdiff.mesh.MeshSummary;

class SliversTest {
  @Test
  void aSliverThatSealsAHangingNodeIsFlippedAway(@TempDir Path folder) throws IOException {
    String square =
        "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nv 0.5 0.5 0\nf 1 2 3\nf 1 5 4\nf 5 3 4\nf 1 3 5\n";
    ImportedMesh imported =
        MeshImporter.read(Files.writeString(folder.resolve("a.obj"), square), null);
    MeshSummary summary = MeshSummary.of(imported.mesh());
    assertEquals(1, summary.measure(), 1e-15);
    assertEquals(4, summary.outerFacets());
    assertEquals(List.of(), imported.notes());
  }
}
