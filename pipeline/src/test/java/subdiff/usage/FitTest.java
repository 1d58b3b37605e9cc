package subdiff.usage;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static subdiff.usage.DecayingRod.BOTH;
import static subdiff.usage.DecayingRod.MODE;
import static subdiff.usage.DecayingRod.assertNear;
import static subdiff.usage.DecayingRod.assertWarns;
import static subdiff.usage.DecayingRod.decay;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import subdiff.artifact.CsvTable;
import subdiff.artifact.RunsFile;
import subdiff.fit.FitResult;
import subdiff.fit.FittedCurve;
import subdiff.fit.FittedParameter;

/** What fits find, and what they say of it. */
class FitTest {
  @TempDir private Path results;
  private DecayingRod rod;

  @BeforeEach
  void prepare() {
    rod = new DecayingRod(results);
  }

  @Test
  void theBleachedDiscHasTheOptimumOfItsClosedForm() {
    Path folder = Path.of("src/test/resources/fit");
    Reply reply =
        Reply.to("run", folder.resolve("bleach.toml"), "--results", results)
            .shows("standard error", "the data are anomalous");
    assertFalse(reply.err().contains("warning"), reply.err());
    List<List<String>> found = CsvTable.read(results.resolve("bleach/fit.csv")).rows();
    List<List<String>> expected = CsvTable.read(folder.resolve("bleach_expected.csv")).rows();
    for (int row = 0; row < expected.size(); row++) {
      double error = CsvTable.number(expected.get(row).get(2));
      assertEquals(expected.get(row).get(0), found.get(row).get(0));
      assertEquals(
          CsvTable.number(expected.get(row).get(1)),
          CsvTable.number(found.get(row).get(1)),
          0.1 * error);
      assertEquals(error, CsvTable.number(found.get(row).get(2)), 0.02 * error);
    }
    assertEquals(
        CsvTable.number(found.get(0).get(1)),
        RunsFile.read(results.resolve("bleach/runs.csv")).get(0).alpha());
  }

  @Test
  void aStraightLineHasTheErrorsOfLinearRegression() {
    FitResult fit =
        rod.fit(
            "parameters.a=0; parameters.b=1; fit.vary={a=[-9, 9], b=[-9, 9]};"
                + " fit.curve.line.model=a + b * t; "
                + rod.curve("line", time -> 2 - 3 * time, 0.1));
    SimpleRegression line = new SimpleRegression();
    FittedCurve data = fit.curves().get(0);
    IntStream.range(0, data.times().length)
        .forEach(row -> line.addData(data.times()[row], data.measured()[row]));
    FittedParameter slope = fit.estimates().get(1);
    assertEquals(line.getSlope(), slope.value(), 0.02 * line.getSlopeStdErr());
    assertEquals(1, slope.standardError() / line.getSlopeStdErr(), 1e-3);
    assertEquals(1, fit.estimates().get(0).standardError() / line.getInterceptStdErr(), 1e-3);
    assertEquals(1, (slope.upper() - slope.value()) / line.getSlopeConfidenceInterval(), 1e-3);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "time.tolerance=1e-6",
        "time.scheme=adaptive; mesh.cells=50",
        "time.scheme=l1; time.steps=200; time.grading=2 / alpha",
        "mesh.cells=3000",
        "fit.curve.mid.sigma=0.005"
      })
  void aWellPosedFitHasNoWarning(String keys) {
    FitResult fit = rod.fit(rod.usual() + BOTH + keys);
    assertNear(fit, 0.7, 0.2);
    assertEquals(List.of(), fit.warnings());
  }

  @Test
  void unitsAndOffsetsDoNotMatter() {
    FitResult plain = rod.fit(rod.usual() + BOTH);
    FitResult scaled =
        rod.fit(
            MODE
                + rod.curve("mid", time -> 293 + 1e-3 * decay(0.7, 0.2, time), 5e-6)
                + "mesh.max=1e-6; output.probes.mid=[5e-7]; equation.initial=293 + 1e-3 *"
                + " sin(pi * x / 1e-6); boundary.default.value=293; parameters.K=1e-11;"
                + " fit.vary={alpha=[0, 1], K=[0, 1e-9]}");
    assertEquals(plain.values().get("alpha"), scaled.values().get("alpha"), 2e-4);
    assertEquals(
        1e-12,
        scaled.estimates().get(1).standardError() / plain.estimates().get(1).standardError(),
        2e-14);
  }

  @Test
  void curvesInOtherUnitsAreEachWeightedByTheirNoise() {
    String second =
        rod.curve("total", time -> 1e-6 * 2 / Math.PI * decay(0.7, 0.2, time), 5e-10)
            + "fit.curve.total.model=1e-6 * mass";
    FitResult one = rod.fit(rod.usual() + BOTH);
    FitResult both = rod.fit(rod.usual() + BOTH + "mesh.cells=300; " + second);
    assertNear(both, 0.7, 0.2);
    assertTrue(
        both.estimates().get(0).standardError() < one.estimates().get(0).standardError() / 4);
  }

  @Test
  void aDerivedParameterAndAScaleFollowTheFit() {
    FitResult fit =
        rod.fit(
            "parameters.root=1; parameters.gain=1; "
                + MODE
                + rod.curve("mid", time -> 500 * decay(0.6, 0.25, time), 1)
                + "parameters.K=root^2; fit.curve.mid.model=gain * mid;"
                + " fit.vary={root=[0.01, 10], gain=[0, 1e4]}");
    assertNear(fit, 0.5, 500);
  }

  @Test
  void ordinaryDiffusionIsNotCalledAnomalous() {
    FitResult fit = rod.fit(MODE + BOTH + rod.curve("mid", time -> decay(1, 0.2, time), 0.005));
    assertTrue(fit.quality().get("ordinary_p") > 0.05, fit.findings().toString());
    assertEquals(1, fit.estimates().get(0).upper());
  }

  @Test
  void sigmaSetsTheErrorsUnlessTheResidualsExceedIt() {
    double own = rod.fit(rod.usual() + BOTH).estimates().get(0).standardError();
    double loose =
        rod.fit(rod.usual() + BOTH + "fit.curve.mid.sigma=0.05").estimates().get(0).standardError();
    FitResult tight = rod.fit(rod.usual() + BOTH + "fit.curve.mid.sigma=0.0005");
    assertEquals(10, loose / own, 2);
    assertEquals(1, tight.estimates().get(0).standardError() / own, 0.01);
    assertWarns(tight, "larger than sigma");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          fit.vary={K=[0.5, 9]} | lower bound, 0.5
          fit.vary={K=[0.01, 9]}; equation.alpha=0.7; fit.curve.mid.sigma=3 | a tenth of sigma
          fit.vary={K=[0.01, 9]}; equation.alpha=0.3 | correlated in time
          mesh.cells=4; fit.vary={alpha=[0.1, 1], K=[0.01, 9]} | the error of the mesh
          time.steps=4; time.scheme=l1; fit.vary={alpha=[0.1, 1], K=[0, 9]} | error of the steps
          equation.alpha=0.7; equation.diffusivity=K^2; fit.vary={K=[-2, 2]} | different optima
          """)
  void aDoubtfulFitIsWarnedOf(String keys, String warning) {
    assertWarns(rod.fit(rod.usual() + keys), warning);
  }

  @Test
  void aNoisyInletAboveAFlowIsFitted() {
    Random random = new Random(2);
    String inlet =
        rod.curve(
                "inlet",
                IntStream.rangeClosed(0, 400)
                    .mapToObj(
                        row ->
                            row / 400.0
                                + ","
                                + (Math.exp(-row / 100.0) + 0.02 * random.nextGaussian()))
                    .collect(Collectors.joining("\n")))
            .replace("fit.curve", "series");
    String keys =
        inlet
            + "mesh.cells=20; parameters.v=3; equation.alpha=1; equation.diffusivity=0.3;"
            + " equation.velocity=[\"v\"]; boundary.left.value=inlet(t); output.probes.mid=[0.5]; ";
    Readings truth =
        new Rod(results)
            .solve(
                keys
                    + "time.tolerance=1e-4; output.probe_times="
                    + Arrays.toString(DecayingRod.TIMES));
    FitResult fit =
        rod.fit(
            keys
                + rod.curve("mid", time -> truth.at("mid", time), 0.01)
                + "parameters.v=0.6; fit.vary.v=[0.1, 10]");
    assertNear(fit, 3);
  }

  @Test
  void aSlipInTheDataIsNamed() {
    assertWarns(
        rod.fit(
            MODE
                + BOTH
                + rod.curve("mid", time -> time == 0.25 ? 5 : decay(0.7, 0.2, time), 0.005)),
        "at t = 0.25 lies far");
  }

  @Test
  void filesWithDifferentOriginsAndAFittedSelectionAreWarnedOf() {
    String keys =
        MODE
            + rod.curve("mid", "t,v\n09:30,1\n10:00,2\n")
            + rod.curve("mass", "t,v\n09:00,1\n10:00,2\n")
            + "fit.curve.mid.time_unit=h; fit.curve.mass.time_unit=h; parameters.a=0.5;"
            + " region.far={where=\"x > a\", diffusivity=2}; fit.vary.a=[0.1, 0.9]";
    Reply.assertHolds(
        rod.command("check", keys).shows().err(),
        "09:30 in mid.csv, 09:00 in mass.csv",
        "whole cells");
  }

  @Test
  void aProductIsNotDeterminedButItsCompanionIs() {
    FitResult fit =
        rod.fit(
            rod.usual()
                + "parameters.b=2; equation.diffusivity=K * b; fit.vary={alpha=[0.1, 1],"
                + " K=[1e-3, 100], b=[0.1, 9]}");
    assertWarns(fit, "K, b are not determined");
    assertEquals(Double.POSITIVE_INFINITY, fit.estimates().get(1).standardError());
    assertEquals(0.2, fit.values().get("K") * fit.values().get("b"), 0.005);
    assertEquals(0.7, fit.values().get("alpha"), 3 * fit.estimates().get(0).standardError());
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 9})
  void pointsAtWhichTheModelFailsArePassedOver(double start) {
    assertNear(
        rod.fit(
            rod.usual()
                + "equation.diffusivity=K - 1; fit.vary={alpha=[0.1, 1], K=[0.01, 10]};"
                + " parameters.K="
                + start),
        0.7,
        1.2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          fit.vary={K=[2, 9]} | the start, K = 1, lies outside
          parameters.c=1; output.means.other={weight="c"}; fit.vary={c=[0.1, 9]} | cannot be fitted
          fit.vary={k=[0.1, 9]} | did you mean K
          fit.vary={K=[9, 0.1]} | two bounds
          fit.vary={alpha=[0.1, 2]} | at most at 1
          fit.vary={K=[0.1, 9]}; mesh.max=K | fitted
          fit.vary={K=[0.1, 9], alpha=[0.1, 1]}; time.end=1e-3 | 1 point within the run
          fit.curve.mid.origin=5 | no row lies within the run
          fit.curve.mid.model=mdi | mid
          fit.curve.mid.model=x * mid | cannot hold x
          fit.curve.mid.sigma=0 | above 0
          fit.curve.mid.sigmas=1 | did you mean sigma
          """)
  void wrongInputIsRefused(String keys, String cause) {
    rod.command("check", rod.usual() + keys).refuses(cause);
  }

  @Test
  void aLogarithmOfZeroIsRefusedWithItsLine() {
    rod.command(
            "check",
            MODE + rod.curve("mid", "t,v\n-1,-1\n0.1,1\n0.2,0\n") + "fit.curve.mid.residual=log")
        .refuses("mid.csv:4", "no logarithm");
  }

  @Test
  void aModelThatFailsEverywhereGivesItsOwnError() {
    rod.command("run", rod.usual() + BOTH + "output.probes.mid=[7]").refuses("output.probes.mid");
  }

  @Test
  void rowsOutsideTheRunAreSkippedAndNamed() {
    String keys =
        MODE
            + rod.curve("mid", "t,v\n-2,1\n-1,1\n0,1\n0.1,0.4\n0.1,0.3\n1,0.1\n2,0\n")
            + "fit.vary={K=[0.01, 9]}";
    Reply.assertHolds(
        rod.command("run", keys).shows().err(), "2 rows before t = 0", "1 row after the end");
    assertArrayEquals(new double[] {0, 0.1, 0.1, 1}, rod.fit(keys).curves().get(0).times());
  }
}
