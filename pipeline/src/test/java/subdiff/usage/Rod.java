package subdiff.usage;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import subdiff.artifact.RunsFile;

/** A case on the unit interval that tests vary by overrides. */
record Rod(Path folder) {
  private static final String CASE =
      """
      [mesh]
      shape = "interval"
      cells = 100
      [equation]
      alpha = 0.6
      [time]
      end = 1
      [output]
      """;

  Path file() {
    try {
      return Files.writeString(folder.resolve("rod.toml"), CASE);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Overrides are parted by semicolons. */
  Readings solve(String overrides) {
    return Readings.solve(file(), folder, overrides.split("; *"));
  }

  Reply command(String name, String overrides) {
    List<Object> arguments = new ArrayList<>(List.of(name, file()));
    arguments.addAll(name.equals("check") ? List.of() : List.of("--results", folder));
    Arrays.stream(overrides.split("; *")).forEach(override -> arguments.add("--set=" + override));
    return Reply.to(arguments.toArray());
  }

  List<RunsFile.Row> runs() {
    return RunsFile.read(folder.resolve("rod/runs.csv"));
  }
}
