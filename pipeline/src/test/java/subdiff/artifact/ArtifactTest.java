package subdiff.artifact;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import subdiff.mesh.Group;
import subdiff.mesh.Mesh;

class ArtifactTest {
  private static final Origin ORIGIN = Origin.of(MeshFile.KIND, "", Map.of());
  private static final Mesh MESH =
      new Mesh(
          1,
          2,
          new double[] {0, 0, 1, 1, 2, 2},
          new int[] {0, 1, 1, 2},
          List.of(new Group("a/b </script>", Group.NO_TAG, new int[] {1})),
          List.of(new Group("", 7, new int[] {0, 2}), new Group("empty", 8, new int[0])));

  @TempDir Path folder;

  @Test
  void meshKeepsItsGroupsAndNotes() {
    Path file = folder.resolve("mesh.h5");
    MeshFile.write(file, ORIGIN, MESH, List.of("a note"));
    Mesh read = MeshFile.read(file);
    assertEquals(List.of(1, 2), List.of(read.dimension(), read.axes()));
    assertArrayEquals(MESH.points(), read.points());
    assertEquals("a/b </script>", read.regions().get(0).name());
    assertEquals(Group.NO_TAG, read.regions().get(0).tag());
    assertEquals(List.of("7", "empty"), read.boundaries().stream().map(Group::label).toList());
    assertArrayEquals(new int[] {0, 2}, read.boundaries().get(0).members());
    assertEquals(List.of("a note"), MeshFile.notes(file));
  }

  @Test
  void sealNoticesAnyChangedByte() throws IOException {
    Path file = folder.resolve("mesh.h5");
    MeshFile.write(file, ORIGIN, MESH, List.of());
    assertEquals(Optional.of(ORIGIN.fingerprint()), Artifact.intactFingerprint(file));
    byte[] bytes = Files.readAllBytes(file);
    for (int at = 0; at < bytes.length; at += 3) {
      bytes[at] ^= 4;
      assertEquals(Optional.empty(), Artifact.intactFingerprint(Files.write(file, bytes)));
      bytes[at] ^= 4;
    }
  }

  @Test
  void failedWriteKeepsTheOldFileAndLeavesNoDraft() throws IOException {
    Path file = Files.writeString(folder.resolve("a.csv"), "old");
    AtomicFile.Content failing =
        draft -> {
          Files.writeString(draft, "ne");
          throw new IOException("No space left on device");
        };
    FileFailure failure = assertThrows(FileFailure.class, () -> AtomicFile.write(file, failing));
    assertTrue(failure.getMessage().contains("a.csv: No space left on device"));
    assertEquals("old", Files.readString(file));
    assertArrayEquals(new String[] {"a.csv"}, folder.toFile().list());
  }

  @Test
  void spoolMovesToDiskOnlyWhenLargeAndGoesOnFromItsMark() throws IOException {
    Path file = folder.resolve("work/spool");
    double[] values = new Random(3).doubles(700_001).toArray();
    Spool.Mark mark;
    try (Spool spool = new Spool(file)) {
      spool.add(-1);
      assertFalse(Files.exists(file));
      spool.add(values);
      assertTrue(Files.exists(file));
      mark = spool.save();
      spool.add(values);
    }
    try (Spool spool = new Spool(file)) {
      assertTrue(spool.restore(mark));
      spool.add(-2);
      assertEquals(values.length + 2, spool.size());
      ByteBuffer last = ByteBuffer.allocate(2 * Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);
      spool.fill(values.length, last);
      assertEquals(List.of(values[700_000], -2.0), List.of(last.getDouble(0), last.getDouble(8)));
    }
  }
}
