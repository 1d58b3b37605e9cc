package subdiff.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static subdiff.analysis.Analyzed.INTERVAL;
import static subdiff.analysis.Analyzed.TRUE_ERRORS;
import static subdiff.analysis.Analyzed.assertConverges;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each cause is named where it applies, and alone. The tests of orders show cases with none. */
class DiagnosisTest {
  private static final String MODE = "equation = {alpha = 0.5, initial = 'sin(pi*x)'}\n";
  private static final String SOLUTION =
      "analysis.exact = 'mittag_leffler(alpha, 1, -pi^2 * t^alpha) * sin(pi*x)'\n";

  @TempDir Path directory;

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "NONSMOOTH_IN_TIME; cn-jlz; 1 + t^0.1; [80, 160]",
        "NONSMOOTH_IN_TIME; cn-wwy; sqrt(t); [80, 160]",
        "JUMP_IN_TIME; cn-wwy; t < 0.5; [80, 160]",
        "JUMP_IN_TIME; cn-jlz; t < 0.37; [80, 160, 320]",
        "NONSMOOTH_IN_TIME; cn-jlz; abs(t - 0.37); [160, 320, 640]",
        "SINGULAR_END; cn2; sqrt(1 - t); [80, 160]",
        "HIDDEN_SINGULARITY; cn1; t^-0.3; [20, 40]",
        "RECENT_JUMP; cn2; t < 0.995; [20, 40]",
        "ROUNDING_FLOOR; bdf5; t^-0.5; [1280, 2560]",
        "TOO_FEW_STEPS; bdf5; t^-0.5; [10, 20]",
        "TOO_FEW_STEPS; bdf6; t^-0.5; [40, 80]",
        "NOT_YET_ASYMPTOTIC; cn2; sin(200 * t); [10, 20]",
        "; cn1; 1 + t^0.1; [80, 160]",
        "; cn2; t < 0.37; [80, 160]",
        "; bdf5; t^-0.5; [80, 160]"
      })
  void explainsARateInTime(Cause cause, String scheme, String source, String steps) {
    Analyzed result =
        Analyzed.run(
            directory,
            INTERVAL + TRUE_ERRORS,
            "equation = {alpha = 0.5, source = '" + source + "'}",
            "time.scheme = '" + scheme + "'\ntime.steps = " + steps);
    assertEquals(cause == null ? Set.of() : Set.of(cause), result.causes(), result.printed());
  }

  @Test
  void aCoarseMeshHidesTheOrderInTime() {
    Analyzed result = Analyzed.run(directory, INTERVAL + MODE + SOLUTION, "time.steps = [40, 80]");
    assertEquals(Set.of(Cause.SPACE_ERROR_DOMINATES), result.causes(), result.printed());
  }

  @Test
  void aFineMeshShowsIt() {
    Analyzed result =
        Analyzed.run(
            directory,
            "mesh = {shape = 'interval', cells = 1024}",
            MODE + SOLUTION + "time.steps = [40, 80]");
    assertConverges(result.studies().get(0), 2, 0.05, 1e-5);
    assertEquals(Set.of(), result.causes());
  }

  @Test
  void fewStepsHideTheOrderInSpace() {
    Analyzed result =
        Analyzed.run(
            directory,
            "mesh = {shape = 'interval', cells = 64, refine = [0, 1]}",
            MODE + SOLUTION + "time.steps = 10");
    assertEquals(Set.of(Cause.TIME_ERROR_DOMINATES), result.causes(), result.printed());
  }

  @Test
  void aFormulaThatIsNotTheSolutionIsNamed() {
    Analyzed result =
        Analyzed.run(
            directory,
            INTERVAL + MODE + "analysis.exact = 'exp(-t) * sin(pi*x)'\ntime.steps = [40, 80]");
    assertEquals(Set.of(Cause.WRONG_FORMULA), result.causes(), result.printed());
  }

  @Test
  void aDiffusivityThatJumpsInsideCellsIsSuspected() {
    Analyzed result =
        Analyzed.run(
            directory,
            "mesh = {shape = 'interval', cells = 32, refine = [0, 2, 4]}",
            "equation = {alpha = 0.5, source = 1, diffusivity = '1 + 99 * (x > 1/3)'}",
            "time.scheme = 'exact'");
    assertEquals(Set.of(Cause.ROUGH_IN_SPACE), result.causes(), result.printed());
  }

  @Test
  void aTransferCoefficientThatJumpsHasNoExpectedRate() {
    Analyzed result =
        Analyzed.run(
            directory,
            INTERVAL + "equation = {alpha = 0.5, initial = 1}",
            "boundary.left = {transfer = '1 + 20 * (t > 0.5)', ambient = 0}",
            "time.scheme = 'bdf3'\ntime.steps = [40, 80, 160]");
    assertEquals(OptionalDouble.empty(), result.studies().get(0).expectedRate());
    assertEquals(Set.of(Cause.VARYING_OPERATOR), result.causes(), result.printed());
  }

  @Test
  void studiesWithOneCauseShareANote() {
    Analyzed result =
        Analyzed.run(
            directory,
            INTERVAL + "parameters.mu = [0.1, 0]",
            "equation = {alpha = [0.3, 0.6], source = 't^mu'}",
            "time.scheme = ['cn-jlz', 'cn-wwy', 'cn2']\ntime.steps = [40, 80, 160]");
    assertEquals(Set.of(Cause.NONSMOOTH_IN_TIME), result.causes());
    String note = result.text("convergence-notes.txt");
    assertTrue(note.contains("of cn-jlz, cn-wwy is 1.1"), note);
    assertTrue(note.contains("in 4 of 8 studies"), note);
  }

  @Test
  void aWrongFormulaIsNotBlamedOnSingularData() {
    Analyzed result =
        Analyzed.run(
            directory,
            INTERVAL + "equation = {alpha = 0.5, source = 't^-0.5'}",
            "analysis.exact = 'sin(pi*x)'\ntime.scheme = 'cn1'\ntime.steps = [40, 80]");
    assertEquals(Set.of(Cause.WRONG_FORMULA), result.causes(), result.printed());
  }

  @Test
  void singularDataAreNotBlamedForTheErrorOfACoarseMesh() {
    Analyzed result =
        Analyzed.run(
            directory,
            "mesh = {shape = 'interval', cells = 8}",
            "equation = {alpha = 0.5, source = 't^-0.25 * sin(pi*x)'}",
            "analysis.exact = 'gamma(0.75) * t^0.25"
                + " * mittag_leffler(0.5, 1.25, -pi^2 * t^0.5) * sin(pi*x)'",
            "time.scheme = 'cn1'\ntime.steps = [160, 320]");
    assertEquals(Set.of(Cause.SPACE_ERROR_DOMINATES), result.causes());
  }

  @Test
  void twoCausesOfOneRateStateItOnce() {
    Analyzed result =
        Analyzed.run(
            directory,
            "mesh = {shape = 'interval', cells = 4}",
            MODE + SOLUTION.replace("= '", "= '1.05 * ") + "time.steps = [40, 80]");
    assertEquals(Set.of(Cause.WRONG_FORMULA, Cause.SPACE_ERROR_DOMINATES), result.causes());
    List<String> notes = result.text("convergence-notes.txt").lines().toList();
    assertTrue(notes.get(0).startsWith("The last rate in time of cn2 is"), notes.get(0));
    assertTrue(notes.get(1).startsWith("Another likely cause"), notes.get(1));
  }

  @Test
  void undampedModesAreACandidateForARateInSpace() {
    Analyzed result =
        Analyzed.run(
            directory,
            "mesh = {shape = 'interval', cells = 16, refine = [0, 1, 2]}",
            "equation = {alpha = 1, diffusivity = 0.1, initial = 'x < 0.4'}",
            "time.scheme = 'cn-wwy'\ntime.steps = 10");
    assertEquals(Set.of(Cause.ROUGH_IN_SPACE, Cause.UNDAMPED_MODES), result.candidates());
  }

  @Test
  void anEarlyJumpIsNotBlamedForFastData() {
    Analyzed result =
        Analyzed.run(
            directory,
            INTERVAL + TRUE_ERRORS + "time.steps = [20, 40]",
            "equation = {alpha = 0.5, source = 'sin(400 * t) + (t < 0.1)'}");
    assertEquals(Set.of(Cause.NOT_YET_ASYMPTOTIC), result.causes(), result.printed());
  }

  @Test
  void aRateBelowWhatSingularDataAllowHasCandidates() {
    Analyzed result =
        Analyzed.run(
            directory,
            INTERVAL + TRUE_ERRORS + "time.steps = [10, 20]\ntime.scheme = 'cn1'",
            "equation = {alpha = 0.5, source = 'sin(200 * t) + t^-0.1'}");
    assertEquals(Set.of(Cause.SINGULAR_SOURCE, Cause.NOT_YET_ASYMPTOTIC), result.candidates());
  }
}
