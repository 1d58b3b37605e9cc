package subdiff.usage;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import subdiff.artifact.CsvTable;
import subdiff.artifact.RunsFile;
import subdiff.artifact.SolutionFile;
import subdiff.stage.Workspace;

/** Cases without steps, as a modeller writes them. */
class ToleranceTest {
  static final Path FOLDER = Path.of("src/test/resources/models");
  static final List<List<String>> EXPECTED = CsvTable.read(FOLDER.resolve("expected.csv")).rows();

  @TempDir private Path results;

  static Stream<String> cases() {
    return EXPECTED.stream()
        .filter(row -> row.get(0).equals("tolerance"))
        .map(row -> row.get(1))
        .distinct();
  }

  @ParameterizedTest
  @MethodSource("cases")
  void theCurvesAreRight(String name) {
    Readings.solve(FOLDER.resolve(name + ".toml"), results).unwarned().meet(EXPECTED, name);
    RunsFile.Row run = RunsFile.read(results.resolve(name + "/runs.csv")).get(0);
    assertEquals(name.matches(".*-adaptive|changing-.*") ? "adaptive" : "exact", run.scheme());
    assertTrue(run.timeError() > 0 && run.timeError() <= 1e-6, run.toString());
    assertTrue(run.spaceError() < 1e-5, run.toString());
  }

  @Test
  void theChosenTimesSuitBothAxesAndNamedExactKeepsItsOwn() {
    Readings readings =
        new Rod(results)
            .solve(
                "equation.source=1; time.scheme=[exact, adaptive]; time.end=50; output.times=[7]")
            .unwarned();
    double[] even = readings.column("exact", "t");
    assertEquals(201, even.length);
    assertEquals(0.25, even[1]);
    double[] times = readings.column("adaptive", "t");
    assertEquals(200, times.length, 10);
    assertArrayEquals(new double[] {0, 5e-4}, Arrays.copyOf(times, 2));
    for (int row = 2; row < times.length; row++) {
      assertTrue(
          times[row] > times[row - 1]
              && times[row] < 1.15 * times[row - 1]
              && times[row] - times[row - 1] < 0.5,
          "at " + times[row]);
    }
    assertEquals(readings.at("exact", "mass", 7), readings.at("adaptive", "mass", 7), 1e-7);
  }

  @Test
  void aTableOfTimesServesSnapshotsAndCurves() {
    Readings readings =
        new Rod(results)
            .solve(
                "equation.source=1; output.times={count=3}; output.probe_times={from=1e-3, count=4,"
                    + " spacing=\"log\"}");
    assertArrayEquals(new double[] {1e-3, 1e-2, 0.1, 1}, readings.column("", "t"));
    try (SolutionFile solution =
        SolutionFile.open(results.resolve("rod/solutions/exact_alpha0.6.h5"))) {
      assertArrayEquals(new double[] {0, 0.5, 1}, solution.times());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"exact", "adaptive"})
  void aToleranceBelowRoundingSaysWhatWasReached(String scheme) {
    Rod rod = new Rod(results);
    rod.solve(
            "equation.source=1; output.probe_times=[1]; time.tolerance=1e-16; time.scheme="
                + scheme)
        .warned("1e-16 was not reached", "is about");
    assertEquals(0, rod.runs().get(0).timeError(), 1e-11);
  }

  @ParameterizedTest
  @ValueSource(strings = {"exact", "adaptive"})
  void dataThatAreSingularAtAnOutputGiveAFiniteValueAndSayHowRough(String scheme) {
    Rod rod = new Rod(results);
    Readings readings =
        rod.solve(
                "equation.source=(1 - t)^-0.3; boundary.default.flux=0; output.probe_times=[1];"
                    + " time.scheme="
                    + scheme)
            .warned("was not reached");
    double truth = 1 / (0.3 * Gamma.gamma(0.6));
    assertEquals(1, readings.at("mass", 1) / truth, 1e-4);
  }

  @Test
  void aSolutionThatHasDecayedToNothingIsNoFailure() {
    Rod rod = new Rod(results);
    Readings readings =
        rod.solve(
                "equation.alpha=1; equation.source=t < 0.1; time.end=5; time.scheme=exact;"
                    + " output.probe_times=[5]")
            .unwarned();
    assertEquals(0, readings.at("mass", 5), 1e-15);
  }

  @Test
  void theErrorInSpaceIsEstimatedWithStepsTooAndNamesTheRemedy() {
    Rod rod = new Rod(results);
    String layer =
        "equation.reaction=1e4; boundary.left.value=1; output.probe_times=[1]; mesh.cells=40";
    assertTrue(rod.solve(layer).warnings().toString().contains("grading = { left = 3 }"));
    Readings graded = rod.solve(layer + "; mesh.grading.left=3; time.steps=50").unwarned();
    assertEquals(0.01, graded.at("mass", 1), 1e-4);
    assertEquals(0.005, rod.runs().get(0).spaceError(), 0.0049);
    assertEquals(Double.NaN, rod.runs().get(0).timeError());
  }

  @Test
  void aRunWithStepsAndNoCurvesHasTheSameEstimateFromTheCache() throws IOException {
    Workspace space =
        Workspace.in(results).edit("[output.probes]\nmiddle = [0.5]", "").edit("[4, 8]", "8");
    space.ok("run");
    double estimate = RunsFile.read(space.file("runs.csv")).get(0).spaceError();
    assertEquals(0.02, estimate, 0.015);
    assertEquals(
        Set.of(Workspace.COARSE + ".h5"), space.edit("steps = 8", "steps = [4, 8]").recomputed());
    assertEquals(Set.of(), space.edit("[4, 8]", "8").recomputed());
    assertEquals(estimate, RunsFile.read(space.file("runs.csv")).get(0).spaceError());
  }

  @Test
  void aUsersNameWinsOverOurs() {
    Readings readings =
        new Rod(results)
            .solve(
                "parameters.time_error=2; equation.source=time_error; output.probes.out_rate=[0.5];"
                    + " output.fluxes.out=left; output.means.mass={}");
    assertEquals(
        List.of(
            "run", "t", "out_rate", "mean_mass", "out", "out_released", "out_rate_", "mass", "msd"),
        readings.table().header());
    List<String> header = CsvTable.read(results.resolve("rod/runs.csv")).header();
    assertEquals(
        List.of("time_error", "time_error_"),
        header.stream().filter(name -> name.startsWith("time_")).toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          time.tolerance=0 | time.tolerance | above 0 and below 1
          time.tolerance=2 | time.tolerance | above 0 and below 1
          time.tolerance=[1e-3, 1e-4] | time.tolerance | one number
          time.tolerance=1e-3; time.steps=10 | time.tolerance | cannot stand beside steps
          time.scheme=cn2 | time.steps | remove the scheme
          time.grading=2 | time.grading | needs steps
          time.grading=2; time.steps=10 | time.grading | cn2 needs uniform steps
          time.grading=0.5; time.steps=10; time.scheme=l1 | time.grading | 1 or more
          time.grading=90; time.steps=1000; time.scheme=l1 | time.grading | smaller power
          analysis.at=worst-step | analysis.at | needs a scheme with steps
          analysis.at=worst-step; time.steps=[10, 15] | analysis.at | 15 is none of 10
          output.probe_times=[0.5, 2] | output.probe_times | 2 lies outside the run
          output.probe_times={to=3, count=5} | output.probe_times | 3 lies outside the run
          output.times={from=0, count=5, spacing="log"} | output.times | above 0 for spacing
          output.probe_times={from=0.1, cuont=5} | cuont | did you mean count
          output.probe_times={from=0.9, to=0.1, count=5} | from | must lie below to
          output.fluxes.a=lift | output.fluxes.a | no boundary "lift"; did you mean "left"
          output.fluxes.a=["left", "right"] | output.fluxes.a | one boundary
          output.means.a={region="clay"} | output.means.a | no region "clay"
          output.means.a={weight="x > 2"} | output.means.a | is zero everywhere
          output.integrals.a={weight=0} | output.integrals.a | is zero everywhere
          output.means.a={weight="x - 0.5"} | output.means.a | has the integral 0
          output.means.a={weight="t"} | output.means.a | holds t
          output.means.a=left | output.means.a | must say where
          output.means.a={}; output.probes.a=[0.5] | output.means.a | rename one
          boundary.left.inflow=1; boundary.left.flux=1 | boundary.left | one of value, flux, inflow
          mesh.grading.top=2 | mesh.grading.top | use one of left, right
          mesh.grading=2 | mesh.grading | must name the sides
          mesh.grading.right=9 | mesh.grading.right | rounding distorts
          equation.mass_matrix=lump | equation.mass_matrix | did you mean lumped
          """)
  void badInputIsRefusedByRunAndByCheck(String overrides, String key, String cause) {
    new Rod(results).command("run", overrides).refuses(key, cause);
    new Rod(results).command("check", overrides).refuses(key, cause);
  }
}
