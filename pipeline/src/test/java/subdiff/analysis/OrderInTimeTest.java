package subdiff.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static subdiff.analysis.Analyzed.INTERVAL;
import static subdiff.analysis.Analyzed.TRUE_ERRORS;
import static subdiff.analysis.Analyzed.assertConverges;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OrderInTimeTest {
  /** Below this, rounding disturbs the rates of the highest orders. */
  private static final double FLOOR = 5e-12;

  @TempDir Path directory;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "source = 't^-0.5 * x^-0.25'",
        "source = 't^-0.9 * x^-0.25'",
        "initial = 'indicator(x, 0.25, 0.75)'"
      })
  void backwardDifferencesKeepTheirOrderOnRoughData(String data) {
    Analyzed result =
        Analyzed.run(
            directory,
            INTERVAL + TRUE_ERRORS,
            "equation = {alpha = 0.5, " + data + "}",
            "time.scheme = ['bdf1', 'bdf2', 'bdf3', 'bdf4', 'bdf5']",
            "time.steps = [60, 80, 160, 640]");
    double[] ceilings = {2e-4, 1e-6, 5e-9, 1e-10, 1e-11};
    for (int order = 1; order <= 5; order++) {
      Study study = result.studies().get(order - 1);
      assertEquals(OptionalDouble.of(order), study.expectedRate());
      assertTrue(study.finest().l2().error() < ceilings[order - 1], study::toString);
      List<ConvergenceRow> rated = new ArrayList<>(study.rows().subList(1, 4));
      rated.removeIf(row -> row.l2().error() < FLOOR);
      assertTrue(rated.size() >= 2, study::toString);
      for (ConvergenceRow row : rated) {
        assertEquals(order, row.l2().rate().orElseThrow(), 0.25, row::toString);
      }
    }
  }

  /**
   * On a plain power, few steps lie between the start-up of bdf6 and the floor, and its rate is
   * still coming down there. A source that oscillates keeps the error above the floor for longer.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "initial = 'indicator(x, 0.25, 0.75)'; [96, 128]; 0.25; 2e-12",
        "source = 't^-0.5 * x^-0.25'; [96, 128]; 0.3; 5e-12",
        "source = 't^-0.9 * x^-0.25'; [112, 128]; 0.4; 3e-11",
        "source = 't^-0.5 * cos(22 * t)'; [160, 320]; 0.25; 1e-8",
        "source = 't^-0.9 * cos(22 * t)'; [160, 320]; 0.25; 1e-8"
      })
  void bdf6HasOrderSix(String data, String steps, double tolerance, double ceiling) {
    Analyzed result =
        Analyzed.run(
            directory,
            INTERVAL + TRUE_ERRORS,
            "equation = {alpha = 0.5, " + data + "}",
            "time.scheme = 'bdf6'\ntime.steps = " + steps);
    assertConverges(result.studies().get(0), 6, tolerance, ceiling);
  }

  @ParameterizedTest
  @CsvSource({"-0.9, 1e-5", "-0.7, 1e-6"})
  void cn1LosesOrderOnASingularSourceWhereCn2DoesNot(double mu, double ceiling) {
    Analyzed result =
        Analyzed.run(
            directory,
            INTERVAL + TRUE_ERRORS,
            "equation = {alpha = 0.5, source = 't^" + mu + "'}",
            "time.scheme = ['cn1', 'cn2']\ntime.steps = [2560, 5120]");
    assertEquals(2 + mu, result.studies().get(0).expectedRate().orElseThrow(), 1e-9);
    assertConverges(result.studies().get(0), 2 + mu, 0.05, ceiling);
    assertConverges(result.studies().get(1), 2, 0.01, 1e-8);
    assertEquals(Set.of(Cause.SINGULAR_SOURCE), result.causes());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "equation.source = '1 + t'",
        "equation.initial = 'x < 0.3'",
        "boundary.left.value = '1 + t'"
      })
  void everySchemeMeetsItsExpectedRateWithoutANote(String data) {
    Analyzed result =
        Analyzed.run(
            directory,
            INTERVAL + TRUE_ERRORS + data,
            "equation.alpha = 0.4",
            "time.scheme = ['cn1', 'cn2', 'cn-jlz', 'cn-wwy', 'l1', 'bdf3']",
            "time.steps = [200, 400]");
    assertEquals(6, result.studies().size());
    for (Study study : result.studies()) {
      double order = study.expectedRate().orElseThrow();
      assertConverges(study, order, 0.1, Math.pow(400, -order));
    }
    assertEquals(Set.of(), result.causes());
  }

  /** The error is at most a constant times tau^2 t^power, at every step and for every tau. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "cn1; initial = 'indicator(x, 0.25, 0.75)'; -2; 0.7",
        "cn2; initial = 'indicator(x, 0.25, 0.75)'; -2; 0.7",
        "cn1; source = 't^0.1 * x^-0.25'; -1.4; 0.25",
        "cn2; source = 't^-0.5 * x^-0.25'; -2; 2.2",
        "cn2; source = 't^-0.9 * x^-0.25'; -2.4; 11"
      })
  void theErrorBoundsHoldUniformly(String scheme, String data, double power, double constant) {
    List<Double> times = new ArrayList<>();
    for (int halvings = 12; halvings > 0; halvings--) {
      times.add(Math.scalb(1.0, -halvings));
    }
    Analyzed result =
        Analyzed.run(
            directory,
            INTERVAL + TRUE_ERRORS,
            "equation = {alpha = 0.5, " + data + "}",
            "time.scheme = '" + scheme + "'\ntime.steps = [16, 64, 256, 1024, 4096]",
            "output.times = " + times);
    Map<Integer, Double> worst = new TreeMap<>();
    for (ErrorRow row : result.history()) {
      double step = 1.0 / row.run().steps();
      if (row.time() >= step) {
        double ratio = row.l2() / (step * step * Math.pow(row.time(), power));
        worst.merge(row.run().steps(), ratio, Math::max);
      }
    }
    assertEquals(5, worst.size());
    for (double ratio : worst.values()) {
      assertTrue(ratio < constant && ratio > constant / 5, worst::toString);
    }
  }

  @Test
  void cn2HasOrderTwoOnAnImportedMesh() {
    Analyzed result =
        Analyzed.run(
            directory,
            Analyzed.meshFile("basic/disk_hole_41.msh") + TRUE_ERRORS,
            "equation = {alpha = 0.6, source = 't^-0.5 * exp(x)', initial = 'y > 0'}",
            "time.steps = [40, 80, 160]");
    assertConverges(result.studies().get(0), 2, 0.05, 1e-5);
    assertEquals(Set.of(), result.causes());
  }

  @ParameterizedTest
  @ValueSource(strings = {"previous", "exact-in-time"})
  void stepsNeedNotDoubleNorBeSorted(String against) {
    Analyzed result =
        Analyzed.run(
            directory,
            INTERVAL + "analysis.against = '" + against + "'",
            "equation = {alpha = 0.5, source = 't^-0.5'}",
            "time.scheme = ['bdf1', 'cn2', 'bdf3']\ntime.steps = [700, 100, 130, 500]");
    for (Study study : result.studies()) {
      assertEquals(against.equals("previous") ? 3 : 4, study.rows().size());
      assertEquals(700, study.finest().run().steps());
      for (ConvergenceRow row : study.rows().subList(1, study.rows().size())) {
        assertEquals(
            study.expectedRate().orElseThrow(), row.l2().rate().orElseThrow(), 0.05, row::toString);
      }
    }
  }
}
