package subdiff.stepping;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import subdiff.core.InputException;
import subdiff.formula.Formula;
import subdiff.formula.Series;
import subdiff.formula.Symbols;
import subdiff.special.MittagLeffler;
import subdiff.stepping.Setup.Result;
import subdiff.stepping.data.Regularity;
import subdiff.stepping.run.Engine;

class DataInTimeTest {
  /** Equal to 1, but the separation cannot tell. */
  private static final String TANGLE = "(sin(x*t)^2 + cos(x*t)^2)";

  private static final String RATE = "convolve_power(-alpha, q(t)) / gamma(1 - alpha)";

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "1 + 1e5 * exp(-((t - 0.4 - x/1e5) / 1e-5)^2); 2.772453850905516; 1e-9",
        "exp(-((mod(t, 0.2) - 0.03) * ONE / 1e-5)^2); 8.86226925452758e-5; 1e-9",
        "abs(t - 0.403 - x/1e5) < 1e-5; 2e-5; 1e-4",
        "mod(t - x/1e5 + 0.11, 0.2) < 1e-5; 5e-5; 1e-4",
        "(mod(t, 0.002) < 1e-5) * (t < 0.499) * ONE; 0.0025; 1e-9"
      })
  void pulsesInsideANonSeparableTermKeepTheirMass(String source, double mass, double tolerance) {
    Setup setup = new Setup(1, 4).insulated().source(source.replace("ONE", TANGLE)).probe(0);
    assertEquals(mass, setup.solve("cn2", 100, Engine.AUTO).column(1)[100], tolerance * mass);
  }

  @ParameterizedTest
  @ValueSource(doubles = {-0.95, -0.5, 0.3, 4})
  void aConvolvedSeriesHasTheValuesOfItsClosedForm(double power) {
    Series series = noisy(400, 1);
    Symbols symbols = new Symbols(Set.of(), Map.of("q", series));
    Formula formula = Formula.parse("f", "convolve_power(" + power + ", q(t))", symbols).until(1);
    double[] times = series.times();
    double[] values = series.values();
    for (double time : new Random(3).doubles(60).toArray()) {
      double sum = 0;
      for (int row = 1; row < times.length && times[row - 1] < time; row++) {
        double far = time - times[row - 1];
        double near = Math.max(0, time - times[row]);
        double slope =
            far == near ? 0 : (values[row] - values[row - 1]) / (times[row] - times[row - 1]);
        sum +=
            (values[row - 1] + slope * far)
                * (Math.pow(far, power + 1) - Math.pow(near, power + 1))
                / (power + 1);
        sum -= slope * (Math.pow(far, power + 2) - Math.pow(near, power + 2)) / (power + 2);
      }
      assertEquals(sum, formula.atTime(time, 0), 1e-9 * sum);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.2, 0.9})
  void aMeasuredRateInjectsItsIntegral(double alpha) {
    Series series = noisy(1000, 1);
    double[] times = series.times();
    double mass = 0;
    for (int row = 1; row < times.length; row++) {
      mass += (times[row] - times[row - 1]) * (series.values()[row] + series.values()[row - 1]) / 2;
    }
    Setup setup = new Setup(alpha, 4).insulated().series(series).source(RATE).probe(0);
    assertEquals(mass, setup.exact().column(1)[200], 1e-10);
    for (String scheme : List.of("cn2", "bdf3", "l1")) {
      assertEquals(mass, setup.solve(scheme, 1000, Engine.AUTO).column(1)[1000], 5e-3, scheme);
    }
  }

  @ParameterizedTest
  @CsvSource({"exact,0", "cn2,7", "cn2,333", "bdf6,100", "l1,50"})
  void momentsServeAsWellAsValues(String scheme, int steps) {
    // Each convolution alone has so few breakpoints that its values are fitted.
    String whole = "convolve_power(-0.7, mod(t, 0.0625) < 0.02)";
    String parts =
        whole.replace("mod(t, 0.0625) <", "t < 0.375 and mod(t, 0.0625) <")
            + " * (x + 1) + "
            + whole.replace("mod(t, 0.0625) <", "t > 0.375 and t < 0.75 and mod(t, 0.0625) <")
            + " * (1 + x) + "
            + whole.replace("mod(t, 0.0625) <", "t > 0.75 and mod(t, 0.0625) <")
            + " * (2 + x - 1)";
    double[] expected = curve(parts, scheme, steps);
    double tolerance = scheme.equals("bdf6") ? 1e-7 : 1e-9;
    assertEquals(0, Setup.gap(curve(whole + " * (x + 1)", scheme, steps), expected), tolerance);
    if (steps > 0) {
      String outside = whole + " * (x + 1) * " + TANGLE;
      String inside =
          whole.replace("mod(t, 0.0625) < 0.02", "(mod(t, 0.0625) < 0.02) * (x + 1) * " + TANGLE);
      assertEquals(0, Setup.gap(curve(outside, scheme, steps), expected), 10 * tolerance);
      assertEquals(0, Setup.gap(curve(inside, scheme, steps), expected), 10 * tolerance);
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 25, 1.05", "1, 600, 1", "0.5, 20, 1", "0.2, 3, 1", "0.8, 1e-4, 3e6"})
  void exactFollowsGrowth(double alpha, double rate, double end) {
    Setup setup = new Setup(alpha, 20).insulated().reaction("-" + rate).source("1").times(end);
    Result result = setup.diffusivity("" + rate).probe(0.5).exact();
    for (double[] row : result.readings) {
      double power = Math.pow(row[3], alpha);
      double expected = power * MittagLeffler.value(alpha, alpha + 1, rate * power);
      assertEquals(expected, row[0], 1e-9 * expected);
    }
  }

  @Test
  void exactFollowsGrowthFromBoundaryDataAndALateSource() {
    Setup setup = new Setup(1, 8).reaction("-40").value("left", "t^2").flux("right", "t^3");
    double[] stepped = setup.solve("bdf5", 2000, Engine.MARCH).last();
    assertEquals(0, Setup.gap(setup.exact().last(), stepped), 1e-6);
    Setup late = new Setup(1, 4).insulated().reaction("-2000").source("t > 0.9");
    assertEquals(1, late.exact().last()[0] / (Math.expm1(200) / 2000), 1e-9);
  }

  @ParameterizedTest
  @ValueSource(strings = {"-730", "-1e9"})
  void growthPastTheRangeOfNumbersIsRefused(String reaction) {
    Setup setup = new Setup(1, 4).insulated().reaction(reaction).source("1");
    assertTrue(assertThrows(InputException.class, setup::exact).getMessage().contains("overflows"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "(t*(1+x*t))^-0.9 * (x > 0.5); -0.9",
        "(t*(1+x*t))^-0.9 * (x > 0.99999); -0.9",
        "(t*(1+x*t))^-0.9 * (abs(x - 0.8) < 1e-5) * (abs(y - 0.1) < 1e-5); -0.9",
        "(t*(1+x*t))^-0.9 * exp(-1e12 * ((x - 0.8)^2 + (y - 0.1)^2)); -0.9",
        "(t > 0.5) * ((t - 0.5)*(1+x*t))^-0.4 * (y < 0.1); -0.4",
        "(t*(1+x*t))^-0.9 * (x > 2); 0",
        "abs(x - t)^-0.5; 0"
      })
  void aSingularityIsFoundWhereverTheTermActs(String source, double power) {
    Setup setup = new Setup(0.5, 2, 2).source(source);
    assertEquals(power, Regularity.of(setup.mesh, setup.problem(), 1).lowestPower(), 1e-6);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "cn2; 1 + cos(2*pi*320*t)",
        "l1; 1 + cos(2*pi*320*t)",
        "cn-jlz; mod(t, 0.013) < 0.001",
        "bdf2; abs(t - 0.5) < 0.001",
        "l1; 1 + 30 * (abs(t - 0.513) < 0.001)",
        "cn-wwy; t < 0.002",
        "cn2; sin(300 * t + x*t)"
      })
  void sourcesFinerThanAStepGetAWarningWhoseAdviceHolds(String scheme, String source) {
    assertAdviceHolds(scheme, () -> new Setup(0.8, 2).source(source));
  }

  @Test
  void soDoBoundaryDataInKelvinAndARobinCoefficient() {
    assertAdviceHolds("cn2", () -> new Setup(0.8, 2).value("left", "293 + cos(2*pi*80*t)"));
    assertAdviceHolds("cn2", () -> new Setup(0.8, 2).transfer("left", "2", "293 + cos(500*t)"));
    assertAdviceHolds(
        "cn2", () -> new Setup(0.8, 2).transfer("left", "(1 + x) * (mod(t, 0.03) < 0.002)", "0"));
    assertAdviceHolds(
        "cn2", () -> new Setup(0.8, 2).series(noisy(200, 4)).flux("left", "q(t) - 3"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "t > 0.313",
        "(t < 0.313) * (1 + t)",
        "t^-0.99",
        "(t > 0.313) * (t - 0.313)^-0.8",
        "abs(t - 0.513)^-0.5",
        "q(t) * (2 + sin(5*t))",
        "sin(20*t)",
        "mod(t, 0.3) < 0.1",
        "exp(-10*t)",
        "floor(1000*t)"
      })
  void resolvedDataGetNoSuchWarning(String source) {
    for (String scheme : List.of("cn2", "l1")) {
      Setup setup = new Setup(0.8, 2).series(noisy(2000, 0.05)).source(source);
      assertEquals(List.of(), unresolved(setup.value("left", "20 + q(t)"), scheme, 40));
    }
  }

  @Test
  void theStartUpWarningNamesEveryTime() {
    Setup setup = new Setup(0.5, 2).source("t > 0.5").times(0.01, 0.02, 0.3, 0.51, 1);
    String warning = setup.solve("cn2", 100, Engine.AUTO).outcome.warnings().get(0);
    assertTrue(warning.contains("t = 0.01, 0.02 and 0.51 lie"), warning);
    setup.times(IntStream.rangeClosed(1, 1000).mapToDouble(i -> i / 1000.0).toArray());
    warning = setup.solve("cn2", 100, Engine.AUTO).outcome.warnings().get(0);
    assertTrue(warning.contains("0.001 to 0.03 (30 times) and 0.501 to 0.53 "), warning);
  }

  private static void assertAdviceHolds(String scheme, Supplier<Setup> setup) {
    List<String> warnings = unresolved(setup.get(), scheme, 40);
    assertEquals(1, warnings.size());
    Matcher advice = Pattern.compile("about ([\\d,]+) steps").matcher(warnings.get(0));
    assertTrue(advice.find(), warnings.get(0));
    int steps = Integer.parseInt(advice.group(1).replace(",", ""));
    assertTrue(steps < 10_000, warnings.get(0));
    assertEquals(List.of(), unresolved(setup.get(), scheme, steps));
  }

  private static List<String> unresolved(Setup setup, String scheme, int steps) {
    return setup.solve(scheme, steps, Engine.AUTO).outcome.warnings().stream()
        .filter(warning -> warning.contains("do not resolve"))
        .toList();
  }

  private static double[] curve(String source, String scheme, int steps) {
    return new Setup(0.6, 4).source(source).probe(0.3).solve(scheme, steps, Engine.AUTO).column(0);
  }

  /** From 1 to {@code 1 + noise}, at uneven times from 0 to 1, with a jump at every tenth row. */
  private static Series noisy(int rows, double noise) {
    Random random = new Random(rows);
    double[] times = random.doubles(rows).sorted().toArray();
    for (int row = 5; row < rows - 1; row += 10) {
      times[row] = times[row - 1];
    }
    times[0] = 0;
    times[rows - 1] = 1;
    return new Series("q", times, random.doubles(rows, 1, 1 + noise).toArray());
  }
}
