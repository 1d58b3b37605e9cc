package subdiff.usage;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import subdiff.special.MittagLeffler;

/** Means, fluxes and rates of mass, against closed forms. */
class CurvesTest {
  private static final String SQUARE = "mesh.shape=rectangle; mesh.cells=8; ";
  private static final List<String> SIDES = List.of("left", "right", "bottom", "top");
  private static final String FOUR_FLUXES =
      "output.fluxes={left=\"left\", right=\"right\", bottom=\"bottom\", top=\"top\"}; ";

  @TempDir private Path results;

  /** u = cos(x) E(-t^alpha), between a Robin and a Dirichlet side. */
  @ParameterizedTest
  @CsvSource({
    "time.scheme=exact, 2e-5", "time.scheme=adaptive, 2e-5",
    "time.scheme=cn1; time.steps=400, 1e-4",
        "time.scheme=cn2; time.steps=400; time.engine=march, 1e-4",
    "time.scheme=cn-jlz; time.steps=400, 1e-4", "time.scheme=bdf4; time.steps=400, 2e-5",
    "time.scheme=l1; time.steps=400, 5e-3",
        "time.scheme=l2-1sigma; time.steps=400; time.grading=3, 1e-4",
    "time.scheme=l1; time.steps=400; time.grading=2; time.engine=direct, 1e-3"
  })
  void everySchemeGivesTheFluxTheReleasedMassAndItsRate(String scheme, double tolerance) {
    Readings readings =
        new Rod(results)
            .solve(
                scheme
                    + "; mesh.min=-0.5; mesh.max=pi / 2; mesh.cells=400; equation.initial=cos(x);"
                    + " boundary.left.transfer=tan(0.5); output.probe_times=[0.3333, 1];"
                    + " output.fluxes={wall=\"right\", film=\"left\"};"
                    + " output.means.half={weight=\"x > 0\"};"
                    + " output.integrals.edge={boundary=\"left\", weight=2}")
            .unwarned();
    for (double time : new double[] {0.3333, 1}) {
      double power = Math.pow(time, 0.6);
      double left = MittagLeffler.value(0.6, 1, -power);
      double rate = power / time * MittagLeffler.value(0.6, 0.6, -power);
      Map.of("wall", 1.0, "film", Math.sin(0.5))
          .forEach(
              (flux, slope) -> {
                assertEquals(slope * left, readings.at(flux, time), tolerance, flux);
                assertEquals(
                    slope * (1 - left), readings.at(flux + "_released", time), tolerance, flux);
                assertEquals(slope * rate, readings.at(flux + "_rate", time), tolerance, flux);
              });
      assertEquals(2 / Math.PI * left, readings.at("half", time), tolerance);
      assertEquals(2 * Math.cos(0.5) * left, readings.at("edge", time), tolerance);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "exact, 0.3, 2 + y, 1 + t, 1e-10",
    "exact, 1, 2 + y, 1 + t, 1e-10",
    "adaptive, 0.3, 2 + y, 1 + t, 1e-6",
    "adaptive, 1, 2 + y * t + sin(5 * t), 1 + t, 1e-6",
    "adaptive, 0.8, exp(y * t), cos(y * t), 1e-6",
    "bdf3, 0.8, exp(y * t), cos(y * t), 1e-6",
    "l2-1sigma, 0.8, exp(y * t), cos(y * t), 1e-5"
  })
  void massPlusAllThatWasReleasedGrowsByTheInjection(
      String scheme, double alpha, String transfer, String ambient, double tolerance) {
    Readings readings =
        new Rod(results)
            .solve(
                SQUARE
                    + FOUR_FLUXES
                    + "time.scheme="
                    + scheme
                    + "; time.steps=200; equation.alpha="
                    + alpha
                    + "; equation.diffusivity=0.3; equation.initial=1 + x; equation.injection=t *"
                    + " y; boundary.left.value=2 + sin(3 * t) * y; boundary.bottom.value=2 - x;"
                    + " boundary.top.inflow=x * t; boundary.right.transfer="
                    + transfer
                    + "; boundary.right.ambient="
                    + ambient
                    + "; output.probe_times=[0.5, 1]");
    for (double time : new double[] {0.5, 1}) {
      double released =
          SIDES.stream().mapToDouble(side -> readings.at(side + "_released", time)).sum();
      assertEquals(1.5 + time * time / 4, readings.at("mass", time) + released, tolerance);
      assertEquals(-time / 2, readings.at("top_rate", time), 100 * tolerance);
    }
  }

  @Test
  void cornersShareOutALinearFieldExactly() {
    Readings readings =
        new Rod(results)
            .solve(
                "mesh.shape=box; mesh.cells=3; mesh.grading.left=2; "
                    + FOUR_FLUXES
                    + "equation.initial=x + 2 * y; boundary.default.value=x + 2 * y")
            .unwarned();
    assertArrayEquals(
        new double[] {1, -1, 2, -2},
        SIDES.stream().mapToDouble(side -> readings.at(side, 1)).toArray(),
        1e-9);
  }

  @Test
  void aSideOfTheDefaultBoundaryGetsItsOwnShareOfTheData() {
    Readings readings =
        new Rod(results).solve(SQUARE + FOUR_FLUXES + "boundary.default.flux=x < 1e-9");
    assertArrayEquals(
        new double[] {-1, 0, 0, 0},
        SIDES.stream().mapToDouble(side -> readings.at(side, 1)).toArray(),
        1e-6);
  }

  @ParameterizedTest
  @ValueSource(strings = {"exact", "adaptive", "l1"})
  void aFluxKeepsItsDigitsBesideAConductorAndAnOffset(String scheme) {
    Readings readings =
        new Rod(results)
            .solve(
                "time.scheme="
                    + scheme
                    + "; time.steps=100; time.end=1e3; equation.alpha=1; equation.diffusivity=if(x"
                    + " < 0.5, 1e14, 1); equation.initial=293; boundary.left.value=294;"
                    + " boundary.right.value=293; output.fluxes.hot=left; output.probe_times=[1e3]")
            .unwarned();
    assertEquals(-2, readings.at("hot", 1e3), 1e-7);
  }

  @Test
  void rowsThatTheMeshCannotResolveAreLeftOutOrWarnedOf() {
    Rod rod = new Rod(results);
    String drain = "equation.alpha=1; equation.initial=1; output.fluxes.face=left";
    Readings chosen = rod.solve(drain).unwarned();
    double first = chosen.column("", "t")[1];
    assertEquals(1e-4, first, 0.5e-4);
    assertEquals(1, chosen.at("face", first) * Math.sqrt(Math.PI * first), 0.03);
    String smooth =
        "mesh.cells=16; equation.initial=sin(pi * x); output.fluxes.face=left;"
            + " output.probe_times=[1e-6, 1]";
    assertEquals(Math.PI, rod.solve(smooth).unwarned().at("face", 1e-6), 0.03);
    rod.solve(smooth + "; equation.mass_matrix=lumped").warned("face");
    rod.solve(drain + "; output.probe_times=[1e-6, 1]")
        .warned("up to t = 1e-6", "face", "mesh.grading");
    Readings graded =
        rod.solve(drain + "; output.probe_times=[1e-6, 1]; mesh.grading.left=3").unwarned();
    assertEquals(1, graded.at("face", 1e-6) * Math.sqrt(Math.PI * 1e-6), 1e-3);
  }

  @Test
  void aFluxThatRingsIsWarnedOfAndItsStartUpIsMarked() {
    Rod rod = new Rod(results);
    String drain =
        "equation.alpha=1; equation.initial=1; output.fluxes.face=left; time.steps=1000;"
            + " time.scheme=";
    rod.solve(drain + "l2-1sigma").warned("goes up and down");
    Readings damped = rod.solve(drain + "bdf2").unwarned();
    assertEquals(10, Arrays.stream(damped.column("", "settled")).filter(mark -> mark == 0).count());
    assertEquals(Double.NaN, damped.at("face", 0));
    assertEquals(0, damped.at("face_released", 0));
  }

  @ParameterizedTest
  @CsvSource({"consistent, 0.5", "lumped, 0.5", "consistent, 0.5031"})
  void aPointReleaseSpreadsFromItsOwnWidth(String matrix, double place) {
    Readings readings =
        new Rod(results)
            .solve(
                "equation.mass_matrix="
                    + matrix
                    + "; equation.diffusivity=1e-3; boundary.default.flux=0; equation.initial=abs(x"
                    + " - "
                    + place
                    + ") < 1e-4; output.probe_times=[0, 1e-6, 1]");
    for (double time : new double[] {0, 1e-6, 1}) {
      assertEquals(
          1,
          readings.at("msd", time) / (1e-8 / 3 + 2e-3 * Math.pow(time, 0.6) / Gamma.gamma(1.6)),
          1e-5);
    }
  }

  @Test
  void lumpingKeepsAPeakFromGoingNegative() {
    String peak =
        "equation.diffusivity=1e-6; equation.initial=abs(x - 0.5) < 1e-3; equation.reaction=1;"
            + " output.probes.beside=[0.51]; output.probe_times=[0.1]";
    assertTrue(new Rod(results).solve(peak).at("beside", 0.1) < -0.01);
    assertTrue(
        new Rod(results).solve(peak + "; equation.mass_matrix=lumped").at("beside", 0.1) > 0);
  }

  @Test
  void regionsAndBoundariesOfTheCaseCanBeRead() {
    Readings readings =
        new Rod(results)
            .solve(
                SQUARE
                    + "parameters.p=[1, 2]; region.east={where=\"x > 0.5\", injection=4};"
                    + " boundary.slot={where=\"x == 0 and y < 0.25\", inflow=8};"
                    + " boundary.default.flux=0; equation.initial=x; output.probe_times=[0, 1];"
                    + " output.means={east={region=\"east\"}, west={region=\"default\"}};"
                    + " output.integrals.moment={weight=\"x^p\"}; output.fluxes.slot=slot");
    assertEquals(0.75, readings.at("east", 0), 1e-12);
    assertEquals(0.25, readings.at("west", 0), 1e-12);
    assertEquals(1.0 / 3, readings.at("exact_alpha0.6_p1", "moment", 0), 1e-12);
    assertEquals(0.25, readings.at("exact_alpha0.6_p2", "moment", 0), 1e-12);
    assertEquals(-2, readings.at("slot_released", 1), 1e-9);
    assertEquals(4.5, readings.at("mass", 1), 1e-9);
  }

  @ParameterizedTest
  @CsvSource({
    "abs(t - 40.3 - x) < 0.1, 0.2",
    "(abs(t - 40.3 - x) < 0.1) + (x < t / 1000), 500.2",
    "'abs(mod(t, 500) - 40.3 - x) < 0.05', 0.2"
  })
  void aFrontThatCrossesInAMomentIsNotMissed(String source, double dose) {
    Readings readings =
        new Rod(results)
            .solve(
                "mesh.cells=10; equation.alpha=1; time.end=1000; time.tolerance=1e-5;"
                    + " boundary.default.flux=0; output.probe_times=[1000]; equation.source="
                    + source)
            .unwarned();
    assertEquals(1, readings.at("mass", 1000) / dose, 2e-5);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "equation.injection=0.3033 < t < 0.3043",
        "boundary.left.inflow=t < 1e-3",
        "equation.injection=t^-0.8"
      })
  void aRateOfMassThatValuesAtTheStepsMissIsWarnedOf(String rate) {
    new Rod(results)
        .solve(
            "equation.alpha=0.9; boundary.default.flux=0; time.scheme=l1; time.steps=100; " + rate)
        .warned("cn2");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 283})
  void anOffsetDoesNotHideACoarseMesh(int offset) {
    String soil =
        "equation.alpha=1; equation.diffusivity=1e-3; boundary.right.flux=0; equation.initial="
            + offset
            + "; boundary.left.value="
            + offset
            + " + 10 * sin(20 * pi * t); mesh.cells=";
    assertTrue(new Rod(results).solve(soil + 100).warnings().toString().contains("error in space"));
    new Rod(results).solve(soil + 2000).unwarned();
  }
}
