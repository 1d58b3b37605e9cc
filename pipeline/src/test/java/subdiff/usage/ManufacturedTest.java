package subdiff.usage;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import subdiff.stepping.run.Checkpoint;
import subdiff.stepping.run.Engine;

/** Each term of the equation, against solutions that are known. */
class ManufacturedTest {
  private static final String SQUARE = "mesh.shape=rectangle; ";

  /** u = (1 + t) s, and its derivative of order 0.6. */
  private static final String RISE = "t^0.4 / gamma(1.4)";

  @TempDir private Path results;

  static Stream<Arguments> solutions() {
    return Stream.concat(linear(), nonlinearOrCurved());
  }

  private static Stream<Arguments> linear() {
    return Stream.of(
        term(
            "a converging flow",
            8,
            SQUARE + "equation.velocity=[\"1 + x\", \"-2\"]",
            "exp(x + y)",
            "(R + (1 + t) * (x - 2)) * exp(x + y)"),
        term(
            "a flow that changes",
            8,
            SQUARE + "equation.velocity=[\"t\", \"sin(x * t)\"]",
            "exp(x + y)",
            "(R + (1 + t) * (t + sin(x * t) - 2)) * exp(x + y)"),
        term(
            "a flow in 3D",
            4,
            "mesh.shape=box; equation.velocity=[\"y\", \"-x\", \"1\"]",
            "exp(x + y + z)",
            "(R + (1 + t) * (y - x - 2)) * exp(x + y + z)"),
        term(
            "an inlet and an outlet",
            8,
            SQUARE
                + "equation.velocity=[2, 0]; boundary.left.total_flux=(1 + t) * exp(y);"
                + " boundary.right.flux=(1 + t) * exp(1 + y)",
            "exp(x + y)",
            "R * exp(x + y)"),
        term(
            "a capacity",
            8,
            SQUARE + "equation.capacity=1 + x * y",
            "exp(x + y)",
            "(R * (1 + x * y) - 2 * (1 + t)) * exp(x + y)"),
        term(
            "two derivatives",
            8,
            SQUARE + "derivative.mobile={order=1, capacity=\"x\"}",
            "exp(x + y)",
            "(R + x - 2 * (1 + t)) * exp(x + y)"),
        term(
            "two orders",
            16,
            "region.far={where=\"x > 0.5\", alpha=1}",
            "exp(x)",
            "(if(x > 0.5, 1, R) - (1 + t)) * exp(x)"));
  }

  private static Stream<Arguments> nonlinearOrCurved() {
    return Stream.of(
        term(
            "a source in u",
            8,
            SQUARE + "parameters.k=1",
            "exp(x + y)",
            "(R - 2 * (1 + t)) * exp(x + y) + k * x * (((1 + t) * exp(x + y))^2 - u^2)"),
        term(
            "a reaction in u and t",
            16,
            "equation.reaction=t * u",
            "exp(x)",
            "(R - (1 + t) + t * (1 + t)^2 * exp(x)) * exp(x)"),
        term(
            "a diffusivity in u",
            8,
            SQUARE + "equation.diffusivity=u",
            "exp(x + y)",
            "R * exp(x + y) - 4 * (1 + t)^2 * exp(2 * x + 2 * y)"),
        term(
            "a tensor in u and t",
            8,
            SQUARE + "equation.diffusivity=[[\"u\", \"t / 2\"], [\"t / 2\", \"1\"]]",
            "exp(x + y)",
            "(R - (1 + t)^2) * exp(x + y) - 2 * (1 + t)^2 * exp(2 * x + 2 * y)"),
        term(
            "a flux in u",
            8,
            SQUARE + "boundary.right.flux=2 * (1 + t) * exp(1 + y) - u",
            "exp(x + y)",
            "(R - 2 * (1 + t)) * exp(x + y)"),
        term(
            "a cylinder",
            8,
            SQUARE + "mesh.coordinates=cylindrical; equation.velocity=[\"x\", \"1\"]",
            "exp(x^2 + y)",
            "(R - (1 + t) * (2 + 2 * x^2)) * exp(x^2 + y)"),
        term(
            "a sphere",
            16,
            "mesh.coordinates=spherical",
            "exp(x^2)",
            "(R - (1 + t) * (6 + 4 * x^2)) * exp(x^2)"),
        term(
            "a torus",
            12,
            SQUARE + "mesh.periodic=[\"x\", \"y\"]; equation.velocity=[1, 1]",
            "sin(2 * pi * (x - y))",
            "(R + 8 * pi^2 * (1 + t)) * sin(2 * pi * (x - y))"));
  }

  private static Arguments term(String name, int cells, String keys, String shape, String source) {
    return Arguments.of(
        name,
        cells,
        keys
            + "; equation.initial="
            + shape
            + "; boundary.default.value=(1 + t) * "
            + shape
            + "; analysis.exact=(1 + t) * "
            + shape
            + "; equation.source="
            + source.replace("R", RISE));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("solutions")
  void theOrderInSpaceIsTwoAndTheEstimateFollows(String name, int cells, String keys) {
    Computed coarse = Computed.of(results, keys + "; mesh.cells=" + cells);
    Computed fine = Computed.of(results, keys + "; mesh.cells=" + 2 * cells);
    assertEquals(2, Math.log(coarse.error() / fine.error()) / Math.log(2), 0.12);
    assertTrue(fine.error() < 0.03, "error " + fine.error());
    assertEquals(0, Math.log(fine.outcome().spaceError() / fine.error()), Math.log(5));
    assertEquals(List.of(), fine.outcome().warnings());
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("solutions")
  void everySchemeAgreesWithTheTolerance(String name, int cells, String keys) {
    String small = keys + "; mesh.cells=4";
    Computed truth = Computed.of(results, small + "; time.tolerance=1e-9");
    assertEquals(0, Computed.of(results, small).distance(truth), 1e-6);
    Map.of("cn1", 5e-4, "cn2", 5e-4, "bdf1", 5e-3, "bdf3", 5e-4, "bdf6", 5e-4, "l1", 5e-3)
        .forEach(
            (scheme, error) ->
                assertEquals(
                    0,
                    Computed.of(results, small + "; time.steps=120; time.scheme=" + scheme)
                        .distance(truth),
                    error,
                    scheme));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "equation.velocity=[5]",
        "derivative.mobile.order=1",
        "derivative.slow={order=0.2, capacity=3}",
        "region.far={where=\"x > 0.5\", alpha=0.3, capacity=2}",
        "equation.tempering=2",
        "derivative.spread.density=2 * order"
      })
  void cn2KeepsOrderTwoWithASingularSource(String keys) {
    String problem =
        keys + "; mesh.cells=16; equation.source=t^-0.7 * (x < 0.6); equation.initial=x > 0.3; ";
    Computed truth = Computed.of(results, problem + "time.tolerance=1e-11");
    double coarse = Computed.of(results, problem + "time.steps=160").distance(truth);
    double fine = Computed.of(results, problem + "time.steps=320").distance(truth);
    assertEquals(2, Math.log(coarse / fine) / Math.log(2), 0.1);
    assertTrue(fine < 1e-4, "error " + fine);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "derivative.mobile.order=1",
        "equation.tempering=3",
        "equation.tempering=1e-3; derivative.other={order=0.3, tempering=40}",
        "derivative.spread={density=\"0.2 < order < 0.7\", tempering=1}; equation.capacity=0",
        "derivative.spread.density=order^-0.5; equation.reaction=-15"
      })
  void enginesAgreeUnderEveryKernel(String keys) {
    String problem =
        keys
            + "; mesh.cells=12; equation.source=t^-0.5 * x; equation.initial=1;"
            + " output.times=[0.3]; ";
    Computed exact = Computed.of(results, problem + "time.scheme=exact");
    assertEquals(
        0,
        Computed.of(results, problem + "time.scheme=adaptive; time.tolerance=1e-9").distance(exact),
        1e-9);
    Map.of(
            "time.scheme=cn2",
            1e-2,
            "time.scheme=bdf4",
            1e-5,
            "time.scheme=l1",
            0.3,
            "time.scheme=l1; time.grading=2",
            0.3)
        .forEach(
            (scheme, error) -> {
              String steps = problem + scheme + "; time.steps=300; time.engine=";
              Computed direct = Computed.of(results, steps + "direct");
              Computed modal = Computed.of(results, steps + "auto");
              assertEquals(Engine.MODAL, modal.outcome().engine());
              assertEquals(0, modal.distance(direct), 1e-9, scheme);
              assertEquals(0, Computed.of(results, steps + "march").distance(direct), 1e-9, scheme);
              assertEquals(0, direct.distance(exact), error, scheme);
            });
  }

  @ParameterizedTest
  @ValueSource(strings = {"time.tolerance=1e-5", "time.steps=20"})
  void aResumedRunHasTheSameBits(String timing) {
    String problem =
        timing
            + "; mesh.cells=20; equation.velocity=[\"1 + t\"]; equation.diffusivity=1 +"
            + " u^2; equation.source=9 - u^3; region.far={where=\"x > 0.5\", alpha=0.3};"
            + " output.fluxes.out=right";
    List<Checkpoint> saved = new ArrayList<>();
    double[] whole = Computed.of(results, problem, saved, Optional.empty()).last();
    assertArrayEquals(
        whole, Computed.of(results, problem, new ArrayList<>(), Optional.of(saved.get(5))).last());
  }

  @ParameterizedTest
  @ValueSource(strings = {"k * (cos(t) - u - u^3)", "-k * u^3", "k * u * (1 - u)"})
  void aStiffReactionTakesAboutAsManyStepsAsAMildOne(String source) {
    String problem =
        "equation.initial=0.2 + x; boundary.default.flux=0; equation.source="
            + source
            + "; parameters.k=";
    int mild = Computed.of(results, problem + 1).outcome().chosenSteps();
    Computed stiff = Computed.of(results, problem + "1e6");
    assertTrue(
        mild > 0 && stiff.outcome().chosenSteps() <= 2 * mild,
        stiff.outcome() + " against " + mild);
    assertEquals(
        0, stiff.distance(Computed.of(results, problem + "1e6; time.tolerance=1e-9")), 1e-6);
  }

  @Test
  void theLagOfAFrontCountsInTheEstimate() {
    String wave = "(1 + exp((x - 5 * t / sqrt(6)) / sqrt(6)))^-2";
    Computed front =
        Computed.of(
            results,
            "mesh.min=-20; mesh.max=50; mesh.cells=70; equation.alpha=1; time.end=15;"
                + " equation.source=u * (1 - u); equation.initial="
                + wave.replace(" t ", " 0 ")
                + "; boundary.default.value="
                + wave
                + "; analysis.exact="
                + wave);
    assertEquals(0, Math.log(front.outcome().spaceError() / front.error()), Math.log(5));
  }

  @Test
  void randomNonlinearProblemsKeepTheirTolerance() {
    Random random = new Random(13);
    List<String> terms =
        List.of(
            "equation.diffusivity=0.1 + u^2",
            "equation.velocity=[\"8 * sin(5 * t)\"]",
            "equation.reaction=20 * (u^2 - 1)",
            "boundary.right.flux=3 * (t > 0.37) - u * abs(u)",
            "derivative.mobile={order=1, capacity=\"x\"}",
            "equation.tempering=4",
            "equation.reaction=t^-0.6",
            "equation.reaction=300 * exp(-((t - 0.61) / 0.003)^2)");
    for (int trial = 0; trial < 12; trial++) {
      double tolerance = Math.pow(10, -3 - 4 * random.nextDouble());
      String problem =
          "mesh.cells=20; output.times=[1e-3, 0.4]; equation.initial=x < 0.7; equation.alpha="
              + (0.1 + 0.9 * random.nextDouble())
              + "; equation.source=t^"
              + -0.5 * random.nextDouble()
              + " * x - u^3; "
              + terms.get(random.nextInt(4))
              + "; "
              + terms.get(3 + random.nextInt(5))
              + "; time.tolerance=";
      assertEquals(
          0,
          Computed.of(results, problem + tolerance).distance(Computed.of(results, problem + 1e-9)),
          tolerance,
          problem + tolerance);
    }
  }

  /** A front that growth pulls is led by values far below any tolerance. */
  @Test
  void aLongInvasionKeepsItsTolerance() {
    String front =
        "mesh.max=150; mesh.cells=150; boundary.default.flux=0; equation.alpha=1;"
            + " time.end=60; equation.initial=x < 5; equation.mass_matrix=lumped;"
            + " equation.source=u * (1 - u); ";
    Computed truth = Computed.of(results, front + "time.scheme=bdf4; time.steps=6000");
    assertEquals(0, Computed.of(results, front + "time.tolerance=1e-4").distance(truth), 1e-4);
  }

  @Test
  void aSourceThatIsLinearInUIsAReaction() {
    Computed spelt = Computed.of(results, "equation.source=2 * x * (t - u)");
    assertEquals(Engine.MODAL, spelt.outcome().engine());
    assertEquals(
        0,
        spelt.distance(Computed.of(results, "equation.source=2 * x * t; equation.reaction=2 * x")),
        1e-13);
  }
}
