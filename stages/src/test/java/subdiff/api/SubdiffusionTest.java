package subdiff.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.math3.special.Erf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SubdiffusionTest {
  @Test
  void theDocumentedExampleCompilesAndIsRight(@TempDir Path folder)
      throws IOException, InterruptedException {
    String page = Files.readString(Path.of("../docs/java-api.md"));
    int start = page.indexOf("```java") + "```java".length();
    Path source = folder.resolve("Relaxation.java");
    Files.writeString(source, page.substring(start, page.indexOf("```", start)));
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process process =
        new ProcessBuilder(java, "-cp", System.getProperty("java.class.path"), source.toString())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    String[] words =
        new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8).split("\\s+");
    assertEquals(0, process.waitFor());
    double exact = Math.exp(Math.pow(Math.PI, 4)) * Erf.erfc(Math.PI * Math.PI);
    assertEquals(exact, Double.parseDouble(words[1]), 1e-4 * exact);
    assertEquals(exact, Double.parseDouble(words[3]), 1e-11 * exact);
  }

  @Test
  void holdsASteadyStateUnderAllThreeConditions() {
    Domain domain = Domain.between(new double[] {0, 0}, new double[] {2, 1}, 6, 3);
    Solution solution =
        Subdiffusion.on(domain, 0.7)
            .diffusivity("3")
            .reaction("2")
            .source("2 * (1 + x)")
            .initial("1 + x")
            .flux("default", "0")
            .value("left", "1")
            .transfer("right", "0.5", "9")
            .solve("exact", 1, 0);
    for (int vertex = 0; vertex < domain.points().length; vertex++) {
      assertEquals(1 + domain.points()[vertex][0], solution.values()[vertex], 1e-11);
    }
    assertEquals(Math.sqrt(26.0 / 3), solution.l2Norm(), 1e-11);
    assertEquals(1.3, solution.at(0.3, 0.7), 1e-11);
  }

  @Test
  void wrongInputIsAnIllegalArgument() {
    Subdiffusion problem = Subdiffusion.on(Domain.unit(4), 0.5).source("1/t");
    Exception error =
        assertThrows(IllegalArgumentException.class, () -> problem.solve("cn2", 1, 8));
    assertTrue(error.getMessage().contains("not integrable"), error.getMessage());
    assertThrows(IllegalArgumentException.class, () -> problem.initial("t"));
    assertThrows(IllegalArgumentException.class, () -> Subdiffusion.on(Domain.unit(4), 1.5));
    assertThrows(IllegalArgumentException.class, () -> Domain.unit(0));
  }

  @Test
  void aWaveGoesRoundARingUnderASumOfDerivatives() {
    Solution wave =
        Subdiffusion.on(Domain.unit(400).periodic(0), 1)
            .capacity("0.5")
            .addDerivative(1, "1.5")
            .velocity("1")
            .diffusivity("0.01")
            .initial("sin(2 * pi * x)")
            .solve(1, 1e-6);
    assertEquals(-Math.exp(-0.02 * Math.PI * Math.PI), wave.at(0.25), 1e-4);
  }

  @Test
  void aBallSpreadsAPointAndAVesselGrowsLogistically() {
    Solution ball =
        Subdiffusion.on(Domain.unit(40).spherical(), 0.9)
            .tempering(1)
            .addDistributedOrder("1e-12 * order")
            .totalFlux("default", "0")
            .addPoint(new double[] {0}, 4 * Math.PI / 3, "0")
            .solve(100, 1e-6);
    assertEquals(1, ball.at(0.7), 1e-6);
    Solution vessel =
        Subdiffusion.on(Domain.unit(2, 2).cylindrical(), 1)
            .flux("default", "0")
            .initial("0.5")
            .source("u * (1 - u)")
            .solve(1, 1e-8);
    assertEquals(1 / (1 + Math.exp(-1)), vessel.at(0.3, 0.3), 1e-8);
    assertThrows(
        IllegalArgumentException.class, () -> Subdiffusion.on(Domain.unit(2), 1).initial("u"));
  }
}
