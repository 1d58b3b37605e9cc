package subdiff.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static subdiff.analysis.Analyzed.assertConverges;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OrderInSpaceTest {
  private static final String EXACT_IN_TIME = "time.scheme = 'exact'\nequation.alpha = 0.5\n";

  @TempDir Path directory;

  private static void assertOptimal(Study study, double ceiling) {
    assertEquals(Direction.SPACE, study.direction());
    assertEquals(OptionalDouble.of(2), study.expectedRate());
    assertConverges(study, 2, 0.12, ceiling);
    assertEquals(1, study.finest().h1().rate().orElseThrow(), 0.1, study::toString);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "interval; 1; sin(pi*x); 3e-4",
        "rectangle; 2; sin(pi*x) * sin(pi*y); 2e-4",
        "box; 3; sin(pi*x) * sin(pi*y) * sin(pi*z); 2e-4"
      })
  void linearElementsHaveOrderTwoInL2AndOneInH1(
      String shape, int dimension, String mode, double ceiling) {
    Analyzed result =
        Analyzed.run(
            directory,
            EXACT_IN_TIME + "mesh = {shape = '" + shape + "', cells = 8, refine = [0, 1]}",
            "equation.initial = '" + mode + "'",
            "parameters.d = " + dimension,
            "analysis.exact = 'mittag_leffler(alpha, 1, -d * pi^2 * t^alpha) * " + mode + "'");
    assertOptimal(result.studies().get(0), ceiling);
    assertEquals(2, result.rows().get(1).max().rate().orElseThrow(), 0.15);
    assertEquals(Set.of(), result.causes());
  }

  @ParameterizedTest
  @ValueSource(strings = {"[0, 1, 2]", "[3, 0, 2]", "[0, 1, 3]", "[0, 2, 4]"})
  void levelsMayBeSkipped(String levels) {
    Analyzed result =
        Analyzed.run(
            directory,
            EXACT_IN_TIME + "mesh = {shape = 'rectangle', cells = 6, refine = " + levels + "}",
            "equation.source = 't^-0.5 * x'");
    assertEquals(2, result.rows().size());
    assertOptimal(result.studies().get(0), 5e-4);
  }

  @Test
  void theLShapeFallsShort() {
    Analyzed result =
        Analyzed.run(
            directory,
            EXACT_IN_TIME + Analyzed.meshFile("lshape/gmsh41_ascii.msh"),
            "mesh.refine = [1, 2, 3]\nequation.source = 1");
    Study study = result.studies().get(0);
    assertConverges(study, 1.5, 0.17, 5e-4);
    assertEquals(0.77, study.finest().h1().rate().orElseThrow(), 0.1);
    assertEquals(OptionalDouble.empty(), study.expectedRate());
    assertEquals(Set.of(Cause.REENTRANT_CORNER), result.causes());
  }

  @Test
  void conditionsThatMeetOnAStraightWallFallShort() {
    Analyzed result =
        Analyzed.run(
            directory,
            EXACT_IN_TIME + "mesh = {shape = 'rectangle', cells = 8, refine = [0, 1, 2]}",
            "equation.source = 1",
            "boundary.open = {where = '(y < 1e-9) * (x < 0.5)', flux = 0}");
    assertConverges(result.studies().get(0), 1.25, 0.3, 1e-3);
    assertEquals(OptionalDouble.empty(), result.studies().get(0).expectedRate());
    assertEquals(Set.of(Cause.MIXED_CONDITIONS), result.causes());
  }

  @Test
  void conditionsThatMeetAtARightAngleDoNot() {
    Analyzed result =
        Analyzed.run(
            directory,
            EXACT_IN_TIME + "mesh = {shape = 'rectangle', cells = 8, refine = [0, 1, 2]}",
            "equation.source = 1\nboundary.left.flux = 0");
    assertOptimal(result.studies().get(0), 5e-4);
    assertEquals(Set.of(), result.causes());
  }

  @ParameterizedTest
  @CsvSource({"previous, PREVIOUS", "exact-in-time, EXACT_IN_TIME"})
  void bothListsGiveAStudyInTimeOnEachMeshAndOneInSpace(String against, Reference inTime) {
    Analyzed result =
        Analyzed.run(
            directory,
            "mesh = {shape = 'interval', cells = 8, refine = [0, 1, 2]}",
            "equation = {alpha = 0.5, source = 't^-0.5'}",
            "time.steps = [40, 80, 160]\nanalysis.against = '" + against + "'");
    List<Study> studies = result.studies();
    assertEquals(4, studies.size());
    for (int refine = 0; refine < 3; refine++) {
      assertEquals(refine, studies.get(refine).finest().run().refine());
      assertEquals(Direction.TIME, studies.get(refine).direction());
      assertEquals(inTime, studies.get(refine).against());
      assertConverges(studies.get(refine), 2, 0.05, 1e-5);
    }
    assertOptimal(studies.get(3), 5e-4);
    assertEquals(Reference.PREVIOUS, studies.get(3).against());
    assertEquals(160, studies.get(3).finest().run().steps());
    assertTrue(result.printed().contains("Convergence in time"), result.printed());
    assertTrue(result.printed().contains("Convergence in space"), result.printed());
  }
}
