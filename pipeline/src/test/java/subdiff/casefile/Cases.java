package subdiff.casefile;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import subdiff.core.InputException;

/** Writes case files into a fresh folder, and reads them. */
abstract class Cases {
  /** Eight lines, so that what a test appends starts on line 9, under [time]. */
  static final String SMALL =
      """
      [mesh]
      shape = "interval"
      cells = 8
      [equation]
      alpha = 0.5
      [time]
      end = 1
      steps = 10
      """;

  @TempDir Path folder;

  Case read(String text, String... overrides) {
    return CaseFile.read(write("a.toml", text), List.of(overrides));
  }

  Path write(String name, String text) {
    try {
      Files.createDirectories(folder.resolve(name).getParent());
      return Files.writeString(folder.resolve(name), text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  String refusal(String text, String... overrides) {
    return assertThrows(InputException.class, () -> read(text, overrides)).getMessage();
  }

  static void assertHolds(String message, String... parts) {
    for (String part : parts) {
      assertTrue(message.contains(part), () -> "no \"" + part + "\" in: " + message);
    }
  }

  static List<String> names(Case read) {
    return read.runs().stream().map(RunSpec::name).toList();
  }

  static double sourceAt(Case read, int run, double x, double time) {
    return read.problem(read.runs().get(run))
        .regions()
        .get(0)
        .material()
        .source()
        .at(x, 0, 0, time);
  }
}
