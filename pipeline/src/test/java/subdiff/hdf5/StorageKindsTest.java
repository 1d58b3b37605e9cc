package subdiff.hdf5;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import subdiff.core.InputException;
import subdiff.importer.Meshes;

/** Arrays that h5py stored in every way, in the oldest layout of files and in the newest. */
class StorageKindsTest {
  private static final List<String> CHUNKED =
      List.of("fixed", "growing", "first_axis", "second_axis", "both_axes", "lzf", "single");
  private static final double[] FULL = IntStream.rangeClosed(1, 41 * 7).asDoubleStream().toArray();

  @ParameterizedTest
  @ValueSource(strings = {"earliest", "latest"})
  void chunksFallInTheirPlacesAndTheRestIsFilled(String version) throws IOException {
    double[] holes = FULL.clone();
    Arrays.fill(holes, 3 * 7, 39 * 7, -1);
    try (Hdf5Reader reader = open(version)) {
      for (String name : CHUNKED) {
        assertArrayEquals(FULL, reader.doubles("full/" + name), name);
        assertArrayEquals(holes, reader.doubles("holes/" + name), name);
      }
      assertArrayEquals(FULL, reader.doubles("full/implicit"));
      assertArrayEquals(new double[] {2.5, 2.5, 2.5}, reader.doubles("unwritten"));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"earliest", "latest"})
  void softLinksAndCommittedTypesAreFollowed(String version) throws IOException {
    try (Hdf5Reader reader = open(version)) {
      assertArrayEquals(FULL, reader.doubles("/links/near"));
      assertArrayEquals(FULL, reader.doubles("/links/up/committed"));
      assertFalse(reader.has("links/loop"));
      assertEquals(21, reader.entries().size());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"earliest", "latest"})
  void whatIsNotReadIsNamed(String version) throws IOException {
    try (Hdf5Reader reader = open(version)) {
      Map.of(
              "outside", "an external link to other.h5",
              "virtual", "a virtual dataset",
              "external", "external storage",
              "long_double", "floating-point type of 80 bits",
              "scale_offset", "the scale-offset filter")
          .forEach(
              (name, cause) -> {
                String message =
                    assertThrows(InputException.class, () -> reader.doubles(name)).getMessage();
                assertTrue(message.contains(cause), message);
              });
    }
  }

  private static Hdf5Reader open(String version) throws IOException {
    Path file = Meshes.SAMPLES.resolve("more-formats/kinds_" + version + ".h5.gz");
    try (InputStream content = new GZIPInputStream(Files.newInputStream(file))) {
      return Hdf5Reader.open(file, content.readAllBytes());
    }
  }
}
