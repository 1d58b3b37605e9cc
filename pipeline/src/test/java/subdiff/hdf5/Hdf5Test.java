package subdiff.hdf5;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class Hdf5Test {
  @TempDir Path folder;

  @Test
  void tablesLargerThanOneBlockComeBackWholeAndInSlices() throws IOException {
    double[] doubles = new Random(1).doubles(3 * 40_001).toArray();
    int[] ints = new Random(2).ints(4 * 40_001).toArray();
    Path file = write(new Hdf5Writer().doubles("a/b/points", doubles, 3).ints("a/cells", ints, 4));
    try (Hdf5Reader reader = Hdf5Reader.open(file)) {
      assertArrayEquals(new long[] {40_001, 3}, reader.entry("/a/b/points").shape());
      assertArrayEquals(doubles, reader.doubles("a/b/points"));
      assertArrayEquals(
          Arrays.copyOfRange(doubles, 7, 70_007), reader.doubles("a/b/points", 7, 70_000));
      assertArrayEquals(ints, reader.ints("a/cells"));
      assertArrayEquals(new double[] {ints[5]}, reader.doubles("a/cells", 5, 1));
      assertThrows(Hdf5Exception.class, () -> reader.ints("a/b/points"));
      assertThrows(Hdf5Exception.class, () -> reader.doubles("a/cells", ints.length, 1));
      assertThrows(Hdf5Exception.class, () -> reader.doubles("a"));
    }
  }

  @Test
  void emptyArraysAndAwkwardTextSurvive() throws IOException {
    List<String> names = List.of("", "Löß/粘土", "x".repeat(70_000));
    Hdf5Writer writer = new Hdf5Writer().strings("names", names).strings("none", List.of());
    writer.ints("u/10", new int[0]).doubles("u/9", new double[0], 2).attribute("alpha", 0.1);
    try (Hdf5Reader reader = Hdf5Reader.open(write(writer))) {
      assertEquals(names, reader.strings("names"));
      assertEquals(List.of(), reader.strings("none"));
      assertEquals(0, reader.ints("u/10").length);
      assertEquals(Map.of("alpha", "0.1"), reader.attributes());
      assertEquals(
          List.of("/names string", "/none string", "/u/9 float64", "/u/10 int32"),
          reader.entries().stream().map(entry -> entry.path() + " " + entry.type()).toList());
    }
  }

  @Test
  void whatWouldCorruptTheFileIsRefused() {
    Hdf5Writer writer = new Hdf5Writer();
    assertThrows(IllegalArgumentException.class, () -> writer.ints("n".repeat(255), new int[1]));
    assertThrows(IllegalArgumentException.class, () -> writer.attribute("a", "x".repeat(70_000)));
    assertThrows(IllegalArgumentException.class, () -> writer.doubles("ragged", new double[5], 2));
  }

  @Test
  void longerOldFileLeavesNoTrace() throws IOException {
    Hdf5Writer small = new Hdf5Writer().ints("a", new int[1]);
    byte[] expected = Files.readAllBytes(write(small));
    write(new Hdf5Writer().ints("a", new int[5000]));
    assertArrayEquals(expected, Files.readAllBytes(write(small)));
  }

  @Test
  void fileCutAnywhereIsOneKindOfError() throws IOException {
    Path file = write(new Hdf5Writer().doubles("u/0", new double[] {1, 2, 3}));
    byte[] bytes = Files.readAllBytes(file);
    for (int length = 0; length < bytes.length; length += 7) {
      Files.write(file, Arrays.copyOf(bytes, length));
      assertThrows(
          Hdf5Exception.class,
          () -> {
            try (Hdf5Reader reader = Hdf5Reader.open(file)) {
              reader.doubles("u/0");
            }
          });
    }
  }

  private Path write(Hdf5Writer writer) throws IOException {
    Path file = folder.resolve("test.h5");
    writer.write(file, new byte[0]);
    return file;
  }
}
