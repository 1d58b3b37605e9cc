package subdiff.usage;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import subdiff.special.MittagLeffler;

/** Fluxes and their rates where offsets, stiff films and tiny steps threaten their digits. */
class FluxRoundingTest {
  @TempDir private Path results;

  @ParameterizedTest
  @ValueSource(strings = {"modal", "march"})
  void stronglyGradedStepsKeepTheFluxOfAWarmBody(String engine) {
    Readings readings =
        new Rod(results)
            .solve(
                "equation.alpha=0.95; equation.initial=293 + sin(pi * x);"
                    + " boundary.default.value=293;"
                    + " output.fluxes.face=right; time.scheme=l2-1sigma; time.steps=500;"
                    + " time.grading=7;"
                    + " time.engine="
                    + engine)
            .unwarned();
    double[] times = readings.column("", "t");
    double[] settled = readings.column("", "settled");
    double[] fluxes = readings.column("", "face");
    double[] rates = readings.column("", "face_rate");
    assertEquals(1, settled[100]);
    for (int row = 1; row < times.length; row++) {
      double power = Math.pow(times[row], 0.95);
      double decay = -Math.PI * Math.PI * power;
      if (settled[row] == 1) {
        assertEquals(1, fluxes[row] / Math.PI / MittagLeffler.value(0.95, 1, decay), 0.01);
        assertEquals(
            1,
            rates[row] * times[row] / power / Math.PI / MittagLeffler.value(0.95, 0.95, decay),
            0.01);
      }
    }
  }

  @Test
  void anOffsetCostsTheAdaptiveSchemeNoAccuracyInARate() {
    String drain = "output.fluxes.face=right; output.probe_times=[0.01, 0.1, 1]; ";
    double[] rates = new Rod(results).solve(drain + "equation.initial=1").column("", "face_rate");
    double[] offset =
        new Rod(results)
            .solve(
                drain
                    + "equation.initial=101325; boundary.default.value=101324;"
                    + " time.scheme=adaptive")
            .unwarned()
            .column("", "face_rate");
    for (int row = 0; row < rates.length; row++) {
      assertEquals(1, offset[row] / rates[row], 2e-4);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"1", "(1 + t)"})
  void aFilmSoStiffThatItsFluxIsRoundingIsWarnedOf(String course) {
    Rod rod = new Rod(results);
    String film =
        "equation.initial=294; boundary.default.ambient=293; output.fluxes.face=right;"
            + " boundary.default.transfer="
            + course;
    assertEquals(0.23169, rod.solve(film + " * 1e6").unwarned().at("face", 1), 1e-5);
    rod.solve(film + " * 1e14").warned("output.fluxes.face", "in place of transfer");
  }

  @Test
  void anOffsetDoesNotHideRinging() {
    new Rod(results)
        .solve(
            "equation.alpha=1; equation.initial=10000001; boundary.default.value=1e7;"
                + " output.fluxes.face=left; time.steps=1000; time.scheme=l2-1sigma")
        .warned("goes up and down");
  }
}
