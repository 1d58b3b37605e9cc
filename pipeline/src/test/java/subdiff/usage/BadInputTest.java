package subdiff.usage;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What run refuses, check refuses too, and both say where and why. */
class BadInputTest {
  private static final String HEAD =
      """
      [mesh]
      shape = "rectangle"
      cells = 4
      [time]
      end = 1
      steps = 8
      scheme = ["cn2", "cn-jlz"]
      [equation]
      """;

  @TempDir Path folder;

  /** The lines, joined by ~, go on from line 9. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          alpha=0.5~sorce = 1                       | 10: equation.sorce       | mean source?
          alpha=1.2                                 | 9: equation.alpha        | 0 < alpha <= 1
          alpha=0.5~source = "1/t"                  | 10: equation.source      | not integrable
          alpha=0.5~source = "sqrt(x - 2)"          | 10: equation.source      | NaN
          alpha=0.5~source = "log(0.5 - t)"         | 10: equation.source      | NaN
          alpha=0.5~source = "sqrt(x - t)"          | 10: equation.source      | NaN
          alpha=0.5~initial = "log(-x)"             | 10: equation.initial     | NaN
          alpha=0.5~source = "t^-0.5"               | 10: equation.source      | cn2
          alpha=0.5~diffusivity = "x - 0.5"         | 10: equation.diffusivity | positive
          alpha=0.5~[boundary.lft]~flux = 0         | 10: boundary.lft         | left
          alpha=0.5~[output.probes]~p = [2, 2]      | 11: output.probes.p      | outside
          alpha=0.5~[analysis]~exact = "sqrt(-x)"   | 11: analysis.exact       | NaN
          """)
  void aFaultInTheCase(String lines, String place, String cause) throws IOException {
    Path file = Files.writeString(folder.resolve("a.toml"), HEAD + lines.replace('~', '\n'));
    Reply.to("check", file).refuses("a.toml:" + place + ": ", cause);
    Reply.to("run", file, "--results", folder).refuses("a.toml:" + place + ": ", cause);
  }

  @Test
  void aBrokenOrMissingMesh() throws IOException {
    Path file = Files.writeString(folder.resolve("a.toml"), HEAD + "alpha = 1");
    String mesh = Files.readString(Path.of("../data/aquifer/aquifer.msh"));
    Files.writeString(folder.resolve("cut.msh"), mesh.substring(0, mesh.length() / 2));
    for (String command : List.of("check", "run")) {
      Reply.to(command, file, "--results", folder, "--set", "mesh.file=cut.msh")
          .refuses("cut.msh:", "ends early");
      Reply.to(command, file, "--results", folder, "--set", "mesh.file=cat.msh")
          .refuses("mesh.file", "did you mean cut.msh?");
    }
  }

  @Test
  void checkWarnsOfAnUnusedParameterAndWritesNothing() throws IOException {
    Path file =
        Files.writeString(folder.resolve("a.toml"), HEAD + "alpha = 1\n[parameters]\nk = 2");
    Reply reply = Reply.to("check", file, "--results", folder).shows("is valid", "32 cells");
    Reply.assertHolds(reply.err(), "parameters.k: no formula uses it");
    assertArrayEquals(new String[] {"a.toml"}, folder.toFile().list());
  }
}
