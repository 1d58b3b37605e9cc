package subdiff.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Orders on graded steps and at the worst step, and what is said of them. */
class WorstStepTest {
  private static final String WORST = "analysis.at = 'worst-step'\n";
  private static final String MODE = "equation = {alpha = 0.5, initial = 'sin(pi * x)'}\n";
  private static final String KNOWN =
      "analysis.exact = 'mittag_leffler(alpha, 1, -pi^2 * t^alpha) * sin(pi * x)'\n";

  /** The solution is level, so that no error in space disturbs that against the formula. */
  private static final String DECAY =
"""
mesh = {shape = 'interval', cells = 2}
boundary.default.flux = 0
equation = {alpha = [0.5, 0.7], reaction = 1, initial = 1}
parameters.r = [1, 2.5, 6]
time.scheme = ['l1', 'l2-1sigma']
time.grading = 'r'
time.steps = [128, 256, 512]
""";

  @TempDir Path directory;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "against = 'previous'",
        "against = 'exact-in-time'",
        "exact = 'mittag_leffler(alpha, 1, -t^alpha)'"
      })
  void gradedStepsShowTheirOrderAtTheWorstStep(String reference) {
    Analyzed result = Analyzed.run(directory, DECAY, WORST, "analysis." + reference);
    assertOrders(result, run -> run.alpha() * grading(run));
    assertEquals(Set.of(Cause.LOW_GRADING), result.causes());
    for (String file : List.of("convergence.txt", "convergence.md", "convergence.tex")) {
      assertTrue(result.text(file).contains("them, at the worst step against"), file);
    }
  }

  @Test
  void gradedStepsShowTheirOrderAtTheEndAndGetNoNote() {
    Analyzed result = Analyzed.run(directory, DECAY.replace("2.5", "1.2, 4"), Analyzed.TRUE_ERRORS);
    assertOrders(result, WorstStepTest::grading);
    assertEquals(Set.of(), result.causes());
  }

  @Test
  void eachNormTakesItsLargestErrorAndEveryStepIsListed() {
    // The computed solution is 0. The first term peaks at step 1, and the steeper one at step 3.
    Analyzed result =
        Analyzed.run(
            directory,
            Analyzed.INTERVAL + WORST,
            "equation.alpha = 0.5\ntime.scheme = 'l1'\ntime.steps = 4\ntime.grading = 2",
            "analysis.exact = '(t < 0.1) + (t > 0.5) * (t < 0.6) * 3 * (x - 0.5)'");
    assertEquals(
        List.of(0.0625, 0.25, 0.5625, 1.0), result.history().stream().map(ErrorRow::time).toList());
    ConvergenceRow row = result.rows().get(0);
    assertEquals(1, row.l2().error(), 1e-9);
    assertEquals(Math.sqrt(9.75), row.h1().error(), 1e-7);
    assertEquals(1.5, row.max().error(), 1e-9);
  }

  @Test
  void aStudyInSpaceHasNoExpectedRateAndWithoutStepsTakesTheSnapshots() {
    Analyzed result =
        Analyzed.run(
            directory,
            MODE + WORST + KNOWN,
            "mesh = {shape = 'interval', cells = 2, refine = [1, 2]}\noutput.times = [0, 0.5]",
            "time.scheme = ['l2-1sigma', 'exact']\ntime.steps = 64\ntime.grading = 4");
    for (Study study : result.studies()) {
      assertTrue(study.expectedRate().isEmpty());
      Analyzed.assertConverges(study, 2, 0.15, 0.01);
    }
    assertEquals(2 * 64 + 2 * 2, result.history().size());
    assertEquals(Set.of(), result.causes());
  }

  @Test
  void aLowRateAtTheWorstStepGetsItsCause() {
    String fine =
        "mesh = {shape = 'interval', cells = 128}\n" + WORST + "time.steps = [16, 32, 64]\n";
    String graded = "time.scheme = 'l1'\ntime.grading = 3\n";
    assertCause(Cause.STARTUP_ERROR, fine, MODE);
    assertCause(Cause.LONG_FIRST_STEP, fine, MODE, "time.scheme = 'l1'");
    assertCause(Cause.ROUGH_START, fine, graded, MODE.replace("sin(pi * x)", "1"));
    String source = "equation = {alpha = 0.5, diffusivity = 0.1, source = 'sin(pi * x) * F'}";
    assertCause(Cause.SINGULAR_START, fine, graded, source.replace("F", "t^-0.2"));
    assertCause(Cause.LATE_CHANGE, fine, graded, source.replace("F", "(t > 0.53)"));
    // This solution starts as t^0.9, and so has a higher order than theory promises.
    assertEquals(
        Set.of(),
        Analyzed.run(directory, fine, "time.scheme = 'l1'", source.replace("F", "t^0.4")).causes());
  }

  @Test
  void theMeshAndTheFormulaAreToldApartAtTheWorstStep() {
    String steps =
        Analyzed.INTERVAL
            + WORST
            + KNOWN
            + "time.scheme = 'l2-1sigma'\ntime.grading = 4\ntime.steps = [128, 256]";
    assertCause(Cause.SPACE_ERROR_DOMINATES, MODE, steps);
    assertCause(Cause.WRONG_FORMULA, MODE.replace("'sin", "'1.2 * sin"), steps);
  }

  @Test
  void aLooseToleranceIsNotTakenForAWrongFormula() {
    String loose =
        "mesh = {shape = 'interval', cells = 256, refine = [0, 1]}\n"
            + KNOWN
            + "time.scheme = 'adaptive'\ntime.tolerance = 1e-2";
    assertCause(Cause.TIME_ERROR_DOMINATES, MODE, loose);
    assertCause(Cause.WRONG_FORMULA, MODE.replace("'sin", "'1.01 * sin"), loose);
  }

  private void assertCause(Cause cause, String... pieces) {
    assertEquals(Set.of(cause), Analyzed.run(directory, pieces).causes());
  }

  private static double grading(RunLabel run) {
    return Objects.requireNonNull(run.parameters().get("r"));
  }

  private static void assertOrders(Analyzed result, ToDoubleFunction<RunLabel> limit) {
    assertTrue(result.studies().size() >= 12);
    for (Study study : result.studies()) {
      RunLabel run = study.finest().run();
      double order =
          Math.min(limit.applyAsDouble(run), run.scheme().equals("l1") ? 2 - run.alpha() : 2);
      assertEquals(order, study.expectedRate().orElseThrow(), 1e-12);
      Analyzed.assertConverges(study, order, 0.15, 0.02);
    }
  }
}
