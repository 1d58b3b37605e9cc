package subdiff.stepping.spatial;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Optional;
import org.junit.jupiter.api.Test;

/** The estimate follows the true error, and warns only of a mesh that is too coarse. */
class SpaceEstimatorTest {
  private static final String LINE = "sin(pi*x)";
  private static final String SQUARE = LINE + "*sin(pi*y)";
  private static final String CUBE = SQUARE + "*sin(pi*z)";
  private static final String STEADY = "alpha: 0.5; end: 1e60; ";
  private static final String WALL = "sides: flux 0; left: value 1; ";

  @Test
  void modesAreMatchedFromTheProjectionToTwentyFoldings() {
    for (String time :
        new String[] {"alpha: 0.1", "alpha: 0.7; end: 0.1", "end: 1e-7", "end: 0.7"}) {
      assertWithin(1.5, "cells: 32; " + time + mode(LINE, "pi^2"));
      assertWithin(1.5, "cells: 16 16; " + time + mode(SQUARE, "2*pi^2"));
      assertWithin(1.6, "cells: 8 8 8; " + time + mode(CUBE, "3*pi^2"));
    }
  }

  @Test
  void lumpingChangesTheErrorAndTheEstimateAlike() {
    assertWithin(1.2, "cells: 32; lumped: yes; end: 1e-6" + mode(LINE, "pi^2"));
    assertWithin(1.2, "cells: 32; lumped: yes; c: 30; end: 0.4" + mode(LINE, "pi^2 + 30"));
    assertWithin(1.3, "cells: 20 20; lumped: yes; end: 0.15" + mode(SQUARE, "2*pi^2"));
  }

  @Test
  void anErrorInTheRateMountsWhereAModeDecaysOrGrowsFreely() {
    assertWithin(1.2, "cells: 32; c: -20" + mode(LINE, "pi^2 - 20"));
    assertWithin(1.2, "cells: 32; alpha: 0.6; c: -14" + mode(LINE, "pi^2 - 14"));
    assertWithin(
        1.2, "cells: 32; sides: flux 0; u0: 293 + cos(pi*x); u: 293 + cos(pi*x)*exp(-pi^2*t)");
    assertWithin(1.3, "cells: 32; end: 1.5; f: t < 0.1; finer: 3");
    assertWithin(1.3, "cells: 32; end: 1.5; left: value t < 0.1; finer: 3");
    assertWithin(
        1.5, "cells: 32; end: 1.5; f: (t < 0.3)*sin(x*t); scheme: bdf2; steps: 300; finer: 2");
    assertWithin(2, "cells: 32; end: 3; f: sin(40*t); finer: 3");
  }

  @Test
  void meshesAndUnitsOfAnyKindDo() {
    assertWithin(1.5, "cells: 16 16; jitter: 0.33; end: 0.3" + mode(SQUARE, "2*pi^2"));
    assertWithin(1.5, "cells: 20 12; map: x^3 & y; alpha: 0.4" + mode(SQUARE, "2*pi^2"));
    assertWithin(1.2, "cells: 30; map: 1e-6*x; K: 1e-12" + mode("1e-9*sin(1e6*pi*x)", "pi^2"));
    assertWithin(1.2, "cells: 30; u0: 1e-200*sin(pi*x); finer: 3");
    assertWithin(
        1.2,
        "cells: 16 16; map: 5e5 + x & 6e6 + y; end: 0.2"
            + mode("sin(pi*(x - 5e5))*sin(pi*(y - 6e6))", "2*pi^2"));
    assertWithin(1.2, "cells: 20; map: 0.6*x & 1 & 0.8*x" + mode("sin(pi*x/0.6)", "pi^2"));
    assertWithin(2, "cells: 2; alpha: 0.5" + mode(LINE, "pi^2"));
    assertWithin(2, "cells: 2 2 2; alpha: 0.5" + mode(CUBE, "3*pi^2"));
    assertWithin(3, "cells: 2; sides: flux 0; end: 0.1" + mode("cos(pi*x)", "pi^2"));
  }

  @Test
  void diffusivitiesOfAnyKindDo() {
    assertWithin(
        1.2,
        "cells: 16 16; map: x + 5*y & y; end: 0.2; K: 26 & 5 & 5 & 1"
            + mode("sin(pi*(x - 5*y))*sin(pi*y)", "2*pi^2"));
    assertWithin(
        1.2,
        "cells: 16 16; map: x & 2 & y; end: 3; K: 0.3 & 0 & 0 & 0.02"
            + mode("sin(pi*x)*sin(pi*z)", "0.32*pi^2"));
    assertWithin(1.5, STEADY + "cells: 50; K: 1.2 + sin(20*x); f: 1; finer: 4");
    assertWithin(2, STEADY + "cells: 50; K: 1 + 1e6*(x > 21/64); f: 1; finer: 5");
    assertWithin(
        1.2,
        STEADY
            + "cells: 12 4; where: x > 0.25; Kthere: 1e-12; f: 2e-12; sides: flux 0;"
            + " right: value 0; u: 1 - max(x, 0.25)^2");
  }

  @Test
  void singularitiesAndLayersAreWithinAFactorOfFive() {
    String root = "sqrt((hypot(x, y) - x)/2)";
    assertWithin(
        3,
        STEADY
            + "cells: 32 32; map: 2*x - 1 & y; bottom: transfer 1e12*(x > 0) & 0"
            + ("; sides: value " + root + "; u: " + root));
    assertWithin(2, STEADY + "cells: 20; f: 0.24*x^-0.8; u: x - x^1.2");
    assertWithin(2, WALL + "cells: 12; end: 0.004; u: erfc(x/2/sqrt(t))");
    assertWithin(3, "cells: 8; alpha: 0.9; end: 1e-4; f: abs(x - 0.43) < 0.01; finer: 6");
    assertWithin(2, "cells: 20; alpha: 0.8; end: 1e-5; u0: x < 0.47; finer: 6");
    assertWithin(2, "cells: 8 8; alpha: 0.7; end: 0.1; u0: 1; sides: transfer 5 & 0; finer: 2");
    assertWithin(
        3,
        "cells: 20; scheme: bdf2; steps: 400; left: flux 0; u0: cos(x); u: exp(-t)*cos(x);"
            + " right: transfer 1 + t & exp(-t)*(cos(1) - sin(1)/(1 + t))");
  }

  @Test
  void fieldsThatTheMeshHoldsHaveNoError() {
    for (String cells : new String[] {"cells: 2; ", "cells: 4 3; ", "cells: 2 2 2; "}) {
      for (String data :
          new String[] {
            "u0: 293; sides: value 293",
            "end: 1e3; sides: value 1 + x",
            "end: 1e3; sides: flux 0; left: flux 1; right: transfer 2 & 0",
            WALL + "end: 1e3; right: value 0; K: 1 + 1e12*(x > 0.5)",
            WALL + STEADY + "right: value 0; where: x > 0.5; Kthere: 0.3"
          }) {
        assertEquals(0, new MeshCase(cells + data).estimate().relative(), 1e-9, cells + data);
      }
    }
  }

  @Test
  void aZeroOrWhollyPrescribedFieldHasNoEstimate() {
    SpaceError none = new SpaceError(Double.NaN, Optional.empty());
    assertEquals(none, new MeshCase("cells: 4").estimate());
    assertEquals(none, new MeshCase("cells: 1; f: 1; left: value 1").estimate());
  }

  @Test
  void theShiftOfTheFactorsHardlyMatters() {
    MeshCase run = new MeshCase("cells: 20 20; jitter: 0.3; end: 0.3" + mode(SQUARE, "2*pi^2"));
    assertEquals(1, run.estimate(1000).relative() / run.estimate(0.5).relative(), 0.1);
  }

  @Test
  void theWarningSaysWhereAndHowToRefine() {
    assertWarns(
        "arises all over the mesh; take 4 times as many `cells`", "cells: 4 4; alpha: 0.5; f: 1");
    assertWarns("[mesh] grading = { left = 3 }", WALL + "cells: 20 20; end: 1e-4");
    assertWarns(
        "near x = 0.5, y = 0.25; use a mesh with smaller cells there",
        "cells: 12 12; end: 1e-4; f: hypot(x - 0.5, y - 0.25) < 0.01");
    assertWarns("raise `refine` by 1", "cells: 4; map: x & 0; alpha: 0.5; f: 1");
  }

  @Test
  void followingTheAdviceEndsTheWarning() {
    assertQuiet("cells: 16 16; alpha: 0.5; f: 1");
    assertQuiet(WALL + "cells: 20 20; end: 1e-4; map: x^3 & y");
  }

  @Test
  void ringingIsNamedAndASpentFieldIsLeftAlone() {
    assertWarns("ringing", "cells: 32 32; u0: 1; scheme: cn2; steps: 50");
    assertFalse(warning("cells: 6 6; u0: 1; end: 0.5").contains("ringing"));
    assertQuiet("cells: 12 12; u0: 1; end: 5");
    assertQuiet("cells: 12 12; sides: value 1; end: 3; scheme: cn2; steps: 40");
  }

  private static String mode(String shape, String rate) {
    return "; u0: "
        + shape
        + "; u: "
        + shape
        + "*mittag_leffler(alpha, 1, -("
        + rate
        + ")*t^alpha)";
  }

  private static void assertWithin(double factor, String text) {
    MeshCase run = new MeshCase(text);
    double effectivity = run.estimate().relative() / run.trueError();
    assertTrue(effectivity < factor && effectivity > 1 / factor, effectivity + " for " + text);
  }

  private static void assertWarns(String part, String text) {
    String warning = warning(text);
    assertTrue(warning.startsWith("mesh: ") && warning.contains(part), warning);
  }

  private static void assertQuiet(String text) {
    assertEquals(Optional.empty(), new MeshCase(text).estimate().warning());
  }

  private static String warning(String text) {
    return new MeshCase(text).estimate().warning().orElseThrow();
  }
}
