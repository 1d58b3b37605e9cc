package subdiff.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import subdiff.artifact.CsvTable;
import subdiff.artifact.CurveErrorsFile;
import subdiff.artifact.ProbesFile;

class CurveErrorsTest {
  private static final String LEVELS =
      "mesh = {shape = 'interval', cells = 8, refine = [0, 1, 3]}\n";

  @TempDir Path directory;

  /** The mode decays as exp(-t). */
  @Test
  void estimatesTheTrueErrorOfEachCurve() {
    Analyzed result =
        Analyzed.run(
            directory,
            LEVELS,
            "equation = {alpha = 1, diffusivity = '1 / pi^2', initial = 'sin(pi * x)'}",
            "output = {probe_times = [0.1, 0.5, 1], probes.'=mid' = [0.5], fluxes.out = 'right'}");
    assertEquals(2 * 6, read(result).size());
    CsvTable probes = CsvTable.read(result.folder().resolve(ProbesFile.NAME));
    Map.of("=mid", 1.0, "out", 1 / Math.PI, "mass", 2 / Math.PI)
        .forEach(
            (name, amplitude) -> {
              CurveError estimate = finest(result, name);
              double worst = 0;
              for (List<String> row : probes.rows()) {
                double exact = amplitude * Math.exp(-CsvTable.number(row.get(1)));
                double error =
                    Math.abs(CsvTable.number(row.get(probes.header().indexOf(name))) - exact);
                worst = row.get(0).equals(estimate.run().name()) && error > worst ? error : worst;
              }
              assertEquals(worst, estimate.error(), 0.03 * worst, name);
              assertEquals(2, estimate.rate().orElseThrow(), 0.1, name);
              assertEquals(
                  worst / (amplitude * Math.exp(-0.1)),
                  estimate.relative(),
                  0.03 * estimate.relative(),
                  name);
            });
    assertEquals(0.1, finest(result, "=mid").time());
    assertTrue(result.printed().contains("out_released"), result.printed());
    assertTrue(result.text("convergence.tex").contains("out\\_released"));
  }

  /** The steady state is x (1 - x), and a probe keeps a third of a cell from the nearest vertex. */
  @Test
  void leavesOutTheStartUpAndReadsLongCurvesInStep() {
    Analyzed result =
        Analyzed.run(
            directory,
            LEVELS,
            "parameters.curve = 2",
            "equation = {alpha = 1, diffusivity = 100, source = '100 * curve'}",
            "time.scheme = 'bdf4'\ntime.steps = 10000\noutput.probes.p = ['1 / 3']");
    CurveError probe = finest(result, "p");
    assertEquals(2.0 / 9 / (64 * 64), probe.error(), 0.03 * probe.error());
    assertTrue(probe.time() > 20e-4, probe::toString);
    assertTrue(
        result.text(CurveErrorsFile.NAME).startsWith("scheme,alpha,curve,refine,steps,curve_,t,"));
  }

  @Test
  void aLowerMeasuredOrderRaisesTheEstimate() {
    // The layers at the ends are far thinner than any cell.
    Analyzed result =
        Analyzed.run(
            directory,
            LEVELS,
            "equation = {alpha = 1, diffusivity = 1e-12, initial = 1}\noutput.probe_times = [1]");
    CurveError mass = finest(result, "mass");
    assertEquals(1, mass.rate().orElseThrow(), 0.01);
    // The projection with fixed ends loses h / (2 sqrt 3) at each.
    assertEquals(1 / (64 * Math.sqrt(3)), mass.error(), 1e-4);
  }

  @Test
  void aCurveThatIsConstantOrZeroToRoundingHasNoRate() {
    Analyzed result =
        Analyzed.run(
            directory,
            LEVELS,
            "boundary.default.flux = 0\nparameters.c = [0, 1]",
            "equation = {alpha = 0.5, initial = 'c + cos(pi * x)'}\noutput.probes.p = [0.5]");
    for (CurveError row : read(result)) {
      if (!row.curve().equals("msd")) {
        assertTrue(row.rate().isEmpty() && row.error() < 1e-12, row::toString);
        assertFalse(row.relative() > 1e-12, row::toString);
      }
    }
  }

  private static List<CurveError> read(Analyzed result) {
    return CurveErrorsFile.read(result.folder().resolve(CurveErrorsFile.NAME));
  }

  private static CurveError finest(Analyzed result, String curve) {
    return read(result).stream()
        .filter(row -> row.curve().equals(curve) && row.run().refine() == 3)
        .findFirst()
        .orElseThrow();
  }
}
