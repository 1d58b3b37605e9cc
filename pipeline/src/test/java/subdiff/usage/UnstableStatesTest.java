package subdiff.usage;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Solutions whose smallest values decide what follows. */
class UnstableStatesTest {
  private static final String UNIFORM =
      "mesh.cells=4; equation.alpha=1; boundary.default.flux=0; equation.initial=0.5;"
          + " time.end=20; output.probes.p=[0.5]; output.probe_times=[20];"
          + " equation.source=u * (1 - u) * ";

  @TempDir private Path results;

  @Test
  void aPopulationComesBackFromAllButNothing() {
    assertEquals(0.5, new Rod(results).solve(UNIFORM + "(t - 10)").unwarned().at("p", 20), 1e-6);
  }

  @Test
  void whatRoundingDecidesIsWarnedOf() {
    Reply.assertHolds(
        new Rod(results).command("run", UNIFORM + "(10 - t)").err(),
        "within rounding of an unstable state");
    Reply.assertHolds(
        new Rod(results)
            .command("run", UNIFORM + "(9 - t); time.end=18; output.probe_times=[18]")
            .err(),
        "within rounding of an unstable state");
    new Rod(results)
        .solve(UNIFORM + "(t - 10); time.steps=2000; time.scheme=bdf2")
        .warned("has grown back from there");
  }

  @Test
  void aSourceThatComesLateIsNoRegrowth() {
    new Rod(results)
        .solve(UNIFORM + "-4 + 0.1 * (t > 15); time.steps=400; time.scheme=bdf2")
        .unwarned();
  }

  // The mass is that of SciPy's DOP853 on the same equations in space.
  @Test
  void aFrontKeepsItsTailUntilGrowthSetsIn() {
    Readings front =
        new Rod(results)
            .solve(
                "mesh.cells=400; mesh.max=400; equation.alpha=1; boundary.default.flux=0;"
                    + " equation.initial=x < 10; equation.mass_matrix=lumped; time.end=200;"
                    + " output.probe_times=[200]; equation.source=u * (1 - u) * (t > 100)");
    assertEquals(291.113, front.at("mass", 200), 1e-3);
  }
}
