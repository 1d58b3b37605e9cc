package subdiff.usage;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import subdiff.artifact.CsvTable;
import subdiff.artifact.SolutionFile;
import subdiff.stage.Workspace;

/** Flows, kernels, nonlinear terms, shapes and points, as a modeller writes them. */
class ModelsTest {
  private static final String CLOSED = "boundary.default.flux=0; ";

  @TempDir private Path results;

  static Stream<String> cases() {
    return ToleranceTest.EXPECTED.stream()
        .filter(row -> List.of("models", "meshes").contains(row.get(0)))
        .map(row -> row.get(1))
        .distinct();
  }

  @ParameterizedTest
  @MethodSource("cases")
  void theCurvesAreRight(String name) {
    Readings.solve(ToleranceTest.FOLDER.resolve(name + ".toml"), results)
        .unwarned()
        .meet(ToleranceTest.EXPECTED, name);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "time.end=1e9",
        "time.end=3; time.steps=30",
        "time.end=3; equation.velocity=[\"cos(t)\", \"x * t\"]; equation.diffusivity=1 + u^2"
      })
  void closedWallsKeepTheMassOfAFlow(String keys) {
    Readings readings =
        new Rod(results)
            .solve(
                "mesh.shape=rectangle; mesh.cells=12; boundary.default.total_flux=0;"
                    + " equation.initial=2 * x; equation.capacity=0.5;"
                    + (keys.contains("velocity") ? "" : "equation.velocity=[\"3 - y\", \"x\"]; ")
                    + keys);
    for (double mass : readings.column("", "mass")) {
      assertEquals(0.5, mass, 1e-7);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      equation.velocity=["2 + y", "x"]                                | 1e-7
      equation.velocity=["2 * t", "x"]; equation.diffusivity=1 + u^2  | 1e-6
      equation.velocity=[2, 1]; mesh.coordinates=cylindrical          | 1e-7
      equation.velocity=["2 + t", "x"]; time.steps=400                | 1e-4
      equation.diffusivity=1 + u^2; time.steps=400; time.scheme=bdf3  | 1e-4
      """)
  void massPlusAllThatWasReleasedStays(String keys, double tolerance) {
    Readings readings =
        new Rod(results)
            .solve(
                keys
                    + "; mesh.shape=rectangle; mesh.min=[1, 0]; mesh.max=[2, 1];"
                    + " mesh.cells=8; equation.capacity=0.4; equation.initial=y;"
                    + " boundary.left.value=y * (1 + t); boundary.right.flux=-u^2;"
                    + " boundary.bottom.total_flux=t; boundary.top.transfer=2;"
                    + " output.probe_times=[0, 1];"
                    + " output.fluxes={left=\"left\", right=\"right\", bottom=\"bottom\","
                    + " top=\"top\"}");
    double released =
        Stream.of("left", "right", "bottom", "top")
            .mapToDouble(side -> readings.at(side + "_released", 1))
            .sum();
    assertEquals(1, (readings.at("mass", 1) + released) / readings.at("mass", 0), 10 * tolerance);
  }

  @Test
  void aUniformStreamCarriesItsOwnFluxThroughEachSide() {
    Readings readings =
        new Rod(results)
            .solve(
                "mesh.shape=rectangle; mesh.cells=4; equation.velocity=[2, 1];"
                    + " equation.initial=293; boundary.default.value=293;"
                    + " boundary.right.flux=0; derivative.mobile.order=1;"
                    + " output.fluxes={a=\"left\", b=\"right\", c=\"bottom\", d=\"top\"}")
            .unwarned();
    assertEquals(List.of("run", "t", "a", "b", "c", "d", "mass", "msd"), readings.table().header());
    assertArrayEquals(
        new double[] {-586, 586, -293, 293},
        Stream.of("a", "b", "c", "d").mapToDouble(side -> readings.at(side, 1)).toArray(),
        1e-7);
  }

  @ParameterizedTest
  @CsvSource({"cartesian, 0.5031, 2", "cylindrical, 0, 4", "spherical, 0, 6"})
  void aPointReleaseKeepsItsMassAndSpreadsFromNothing(
      String coordinates, double place, double factor) {
    Readings readings =
        new Rod(results)
            .solve(
                CLOSED
                    + "equation.capacity=2; equation.diffusivity=2e-3; point.drop={at=["
                    + place
                    + "], initial=3}; output.probe_times=[0, 1]; mesh.cells=400; mesh.coordinates="
                    + coordinates);
    assertEquals(3, readings.at("mass", 1), 1e-10);
    assertEquals(0, readings.at("msd", 0), 1e-12);
    assertEquals(1, readings.at("msd", 1) / (factor * 1e-3 / Gamma.gamma(1.6)), 0.01);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      equation.source=u^2                                 | t = 1         | blows up
      equation.source=u^2; time.steps=200                 | t = 0.9       | blows up
      equation.source=-1; equation.diffusivity=u          | t = 1         | turns negative
      equation.diffusivity=1 - t                          | t = 1         | turns negative
      equation.source=-2 * sqrt(u)                        | sqrt(max(u    | not a number
      equation.source=-(u > 0) + (u < 0)                  | t = 1         | Newton
      """)
  void aRunThatCannotGoOnStopsAndKeepsItsOutputs(String keys, String when, String cause) {
    String problem =
        CLOSED
            + "mesh.cells=4; equation.alpha=1; equation.initial=1; output.times=[0.5];"
            + " output.probe_times=[0.5, 1.5]; "
            + keys
            + "; time.end=";
    new Rod(results).command("run", problem + 2).refuses("stopped at", when, cause, "probes.csv");
    CsvTable rows = CsvTable.read(results.resolve("rod/probes.csv"));
    assertEquals(1, rows.rows().size());
    assertFalse(Files.exists(results.resolve("rod/runs.csv")));
    Path kept = results.resolve("rod/solutions/" + rows.rows().get(0).get(0) + ".stopped.h5");
    try (SolutionFile solution = SolutionFile.open(kept)) {
      assertEquals(new Readings(rows).at("mass", 0.5), solution.field(0)[2], 1e-9);
    }
    double mass = new Readings(rows).at("mass", 0.5);
    assertEquals(
        mass, new Rod(results).solve(problem.replace(", 1.5]", "]") + 0.6).at("mass", 0.5), 1e-3);
    assertFalse(Files.exists(kept));
  }

  @Test
  void theOtherRunsOfASweepGoOnAfterOneStops() {
    new Rod(results)
        .command(
            "run",
            CLOSED
                + "equation.initial=1; parameters.k=[9, -1]; equation.source=k * u^2;"
                + " output.probe_times=[1]")
        .refuses("blows up", "k9");
    assertEquals(1, CsvTable.read(results.resolve("rod/probes.csv")).rows().size());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      point.a={at=[1], initial=1}                                       | leaves at once
      equation.velocity=[500]                                           | Peclet number
      equation.velocity=["1 + 500 * (0.4 < t < 0.41)"]                  | Peclet number
      equation.velocity=[100]; equation.alpha=1; time.steps=100; time.scheme=bdf6 | is unstable
      parameters.u=2; equation.source=u                                 | the equation is linear
      equation.source=exp(-u * (x > 0.503))                             | jumps in space
      equation.source=1e3 * u * (1 - u); equation.initial=0.1; time.steps=20 | grows faster
      equation.reaction=50 * (0.401 < t < 0.402); time.steps=10         | within one of the 10
      """)
  void doubtsAreWarnedOf(String keys, String words) {
    Reply.assertHolds(new Rod(results).solve(keys).warnings().toString(), words);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      equation.source=delta(x - 0.5)                         | [point.NAME]
      equation.alpha=1.5                                     | not supported
      derivative.wave.order=2                                | not supported
      derivative.a={order=1, density="1"}                    | cannot stand beside order
      derivative.a.density=order - 0.5                       | is negative
      derivative.a.density=1 / order                         | at order = 0
      region.a={where="x < 0.5", alpha="x"}                  | one number
      equation.capacity=0                                    | without a derivative
      equation.capacity=x < 0.5                              | is 0 around
      equation.capacity=x - 0.5                              | is negative
      equation.tempering=-1                                  | 0 or more
      equation.velocity=[1, 0]                               | 2 components
      equation.initial=u                                     | holds u
      boundary.left.transfer=u                               | holds u
      equation.injection=1; derivative.mobile.order=1        | single derivative
      boundary.left.inflow=1; equation.tempering=1           | no tempering
      mesh.coordinates=spherical; mesh.shape=rectangle       | in x alone
      mesh.coordinates=cylindrical; mesh.min=-1              | x is the radius
      mesh.coordinates=spherical; boundary.left.value=1      | on the axis
      mesh.periodic=["y"]                                    | use one of x
      mesh.periodic=["x"]; boundary.left.flux=0              | is periodic
      mesh.periodic=["x"]; output.fluxes.a=left              | periodic side
      point.a={at=[2], initial=1}                            | outside the mesh
      point.a={at=[0.5]}                                     | puts nothing in
      point.a={at=[0.5], source="x"}                         | in t alone
      equation.source=u^2; time.scheme=exact                 | equation.source holds u
      equation.source=u^2; time.steps=9; time.scheme=cn-jlz  | cn-jlz cannot take equation.source
      equation.tempering=1; time.steps=9; time.scheme=l2-1sigma | l2-1sigma needs a single
      equation.velocity=[1]; time.steps=9; time.engine=modal | a velocity
      """)
  void badInputIsRefusedByRunAndByCheck(String keys, String cause) {
    new Rod(results).command("check", keys).refuses(cause);
    new Rod(results).command("run", keys).refuses(cause);
  }

  @Test
  void checkAndTheReportStateTheEquation() throws IOException {
    String keys =
        "equation.velocity=[\"2 * x\"]; equation.source=1 - u^2; derivative.mobile.order=1;"
            + " mesh.coordinates=spherical; point.well={at=[0.5], initial=7}";
    new Rod(results)
        .command("check", keys)
        .shows("sum of w D^alpha u + div(v u - K grad u) + c u = f(u)", "spherical");
    new Rod(results).command("run", keys).shows();
    Reply.assertHolds(
        Files.readString(results.resolve("rod/report.html")),
        "Σ <i>w</i>",
        "order 1, w = 1",
        "[2 * x]",
        "spherical, with x as the radius",
        "well");
    Reply.to("inspect", results.resolve("rod/mesh.h5")).shows("spherical");
  }

  @Test
  void aStudyExpectsARateOnlyWhereTheoryHasOne() {
    Map.of(
            "equation.velocity=[1]",
            "2",
            "derivative.mobile.order=1",
            "2",
            "equation.reaction=u",
            "",
            "equation.diffusivity=1 + t",
            "")
        .forEach(
            (keys, rate) -> {
              new Rod(results)
                  .command("run", keys + "; equation.source=1; time.steps=[10, 20, 40]")
                  .shows();
              CsvTable table = CsvTable.read(results.resolve("rod/convergence.csv"));
              assertEquals(
                  rate,
                  table
                      .rows()
                      .get(table.rows().size() - 1)
                      .get(table.header().indexOf("expected_rate")),
                  keys);
            });
  }

  @Test
  void anUnusedParameterMayHaveTheNameOfANewerKey() throws IOException {
    Workspace.Answer reply =
        Workspace.in(results).edit("mu = -0.5", "mu = -0.5\nvelocity = 2").ok("run");
    Reply.assertHolds(reply.err(), "move it under [equation]");
  }

  /** The times are those in which u' = f(u) takes u from the first value to the second. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      1 / (1 + 100 * exp(-((u - 0.3) / 0.001)^2)) | 0   | 0.82275461 | time.end=1
      0.01 * (1 - 0.8 * (300 < u < 301))          | 280 | 376        | time.end=1e4
      -u / (1e-9 + u)                             | 1   | 0          | time.end=2
      -u / (1e-3 + u)                             | 1   | 0          | time.end=2; time.steps=200
      -u * (1 + 50 * cos(80 * pi * t))            | 1   | 0.36787944 | time.end=1
      """)
  void narrowFeaturesAndPolesInUAreNotSteppedOver(
      String source, double from, double to, String timing) {
    Computed vessel =
        Computed.of(
            results,
            CLOSED
                + "mesh.cells=2; equation.alpha=1; equation.initial="
                + from
                + "; equation.source="
                + source
                + "; "
                + timing);
    assertEquals(to, vessel.last()[1], 2e-6 * Math.max(1, to));
    assertEquals(List.of(), vessel.outcome().warnings());
  }

  @Test
  void aCoefficientThatIsSingularAtAStepKeepsItsIntegral() {
    Computed vessel =
        Computed.of(
            results,
            CLOSED
                + "equation.alpha=1; equation.initial=1; equation.reaction=abs(t -"
                + " 0.4)^-0.5; time.steps=200");
    assertEquals(Math.exp(-2 * Math.sqrt(0.4) - 2 * Math.sqrt(0.6)), vessel.last()[1], 1e-3);
  }

  @Test
  void aDipThatGrowsBesideAFrontIsNamedWithItsRemedy() {
    String front =
        CLOSED
            + "mesh.max=150; mesh.cells=150; equation.alpha=1; time.end=40;"
            + " time.tolerance=1e-3; equation.initial=x < 5; equation.source=u * (1 - u)";
    // SciPy's DOP853 on the same matrices blows up at t = 2.7895 on 30 cells, and not on 150.
    new Rod(results)
        .command("run", front + "; mesh.cells=30")
        .refuses("t = 2.789", "minus infinity", "lumped");
    assertTrue(
        Arrays.stream(
                Computed.of(results, front + "; equation.mass_matrix=lumped; time.end=60").last())
            .allMatch(value -> value > -1e-9));
  }
}
