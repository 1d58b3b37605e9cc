package subdiff.stepping;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import subdiff.core.InputException;
import subdiff.formula.Series;
import subdiff.stepping.Setup.Result;
import subdiff.stepping.data.Regularity;
import subdiff.stepping.run.Engine;

class RoughDataTest {
  /** Equal to 1, but the separation cannot tell. */
  private static final String TANGLE = "(sin(x*t)^2 + cos(x*t)^2)";

  @ParameterizedTest
  @EnumSource(Engine.class)
  void cn2KeepsItsOrderWithRegionsAndAllConditions(Engine engine) {
    Setup setup =
        new Setup(0.6, 8, 8)
            .initial("x > 0.4")
            .source("t^-0.6")
            .region("y > 0.5", "0.05", "0")
            .value("left", "1 + y * t^-0.3")
            .flux("top", "t^-0.4")
            .transfer("right", "2", "0.5 + t")
            .times(0.123456, 1);
    Result exact = setup.exact();
    Result coarse = setup.solve("cn2", 320, engine);
    Result fine = setup.solve("cn2", 640, engine);
    for (int i = 0; i < 2; i++) {
      double error = Setup.gap(fine.fields.get(i), exact.fields.get(i));
      assertEquals(
          2, Setup.order(Setup.gap(coarse.fields.get(i), exact.fields.get(i)), error), 0.1);
      assertTrue(error < 2e-4, "error " + error);
    }
  }

  @Test
  void jumpsBetweenStepsCostNoOrder() {
    Setup setup = new Setup(0.5, 8).source("t^-0.5 * (mod(t, 0.3719) < 0.1)").times(0.0999, 0.62);
    Result exact = setup.exact();
    for (int steps : new int[] {301, 1000, 3333}) {
      Result result = setup.solve("cn2", steps, Engine.AUTO);
      for (int i = 0; i < 2; i++) {
        double error = Setup.gap(result.fields.get(i), exact.fields.get(i));
        assertTrue(error * steps * steps < 40, "error " + error + " with " + steps + " steps");
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "cn2; t^-0.99 * cos(3*t) * x * ONE",
        "cn1; (t > 0.377) * (t - 0.377)^-0.8 * x * ONE",
        "bdf3; indicator(t, 0.1, 0.45) * ONE",
        "cn-jlz; (1 + t^0.2) * x * ONE",
        "l1; sin(40 * t) * ONE",
        "cn2; (t * ONE)^-0.7",
        "cn2; sqrt(t * ONE) / t^1.2",
        "cn2; x * convolve_power(-0.6, exp(-t) * ONE)",
        "cn2; exp(-((t - 0.41) * ONE / 0.002)^2)"
      })
  void termsThatDoNotSeparateEqualTheirSeparableTwins(String scheme, String source) {
    Result twin =
        new Setup(0.4, 6).source(source.replace("ONE", "1")).solve(scheme, 150, Engine.MODAL);
    Result result =
        new Setup(0.4, 6).source(source.replace("ONE", TANGLE)).solve(scheme, 150, Engine.AUTO);
    assertEquals(Engine.MARCH, result.outcome.engine());
    assertEquals(0, Setup.gap(result.last(), twin.last()), 1e-10);
    // Only the last source is narrower than a step.
    assertEquals(source.contains("0.002") ? 1 : 0, twin.outcome.warnings().size());
    assertEquals(twin.outcome.warnings().size(), result.outcome.warnings().size());
  }

  @ParameterizedTest
  @CsvSource({"cn2,t^-0.4", "cn-wwy,(2 - t)"})
  void boundaryDataThatDoNotSeparateEqualTheirTwins(String scheme, String factor) {
    List<Result> results =
        List.of("1", TANGLE).stream()
            .map(
                one ->
                    new Setup(0.7, 4, 4)
                        .value("top", factor + " * x * " + one)
                        .flux("right", factor + " * y * " + one)
                        .probe(0.5, 0.9)
                        .solve(scheme, 60, Engine.AUTO))
            .toList();
    assertEquals(0, Setup.gap(results.get(1).last(), results.get(0).last()), 1e-10);
    assertEquals(0, Setup.gap(results.get(1).column(0), results.get(0).column(0)), 1e-10);
  }

  @ParameterizedTest
  @CsvSource({"cn2,3001", "bdf3,1000", "l1,1280"})
  void longRunsFollowALoadInSlices(String scheme, int steps) {
    String source = "sin(9 * x - 20 * t) * ";
    Result twin =
        new Setup(0.4, 6).source(source + "1").probe(0.3).solve(scheme, steps, Engine.MARCH);
    Result result =
        new Setup(0.4, 6).source(source + TANGLE).probe(0.3).solve(scheme, steps, Engine.AUTO);
    assertEquals(0, Setup.gap(result.column(0), twin.column(0)), 1e-11);
  }

  @Test
  void aLongSeriesMayScaleATermThatDoesNotSeparate() {
    double[] times = IntStream.rangeClosed(0, 3000).mapToDouble(row -> row / 3000.0).toArray();
    Series pump = new Series("pump", times, new Random(5).doubles(times.length).toArray());
    String source = "(t > 0.2) * pump(t) * x * ";
    Result twin = new Setup(0.4, 6).series(pump).source(source + "1").solve("cn2", 70, Engine.AUTO);
    Result result =
        new Setup(0.4, 6).series(pump).source(source + TANGLE).solve("cn2", 70, Engine.AUTO);
    assertEquals(0, Setup.gap(result.last(), twin.last()), 1e-10);
  }

  @Test
  void aMovingFrontIsIntegratedInTime() {
    // With alpha = 1 the mass is the integral of the source, t + t^2 / 2 over 4.
    Setup setup = new Setup(1, 50).insulated().source("x < (1 + t) / 4").probe(0);
    assertEquals(0.375, setup.solve("cn2", 64, Engine.AUTO).column(1)[64], 1e-4);
  }

  @Test
  void aTransferCoefficientMayChangeWithTime() {
    // u = (1 + t)(1 + x) is linear in space, so that the error is in time alone.
    Setup setup =
        new Setup(0.5, 4)
            .initial("1 + x")
            .source("t^0.5 / gamma(1.5) * (1 + x)")
            .value("left", "1 + t")
            .transfer("right", "2 + sin(5*t)", "(1 + t) * (2 + 1 / (2 + sin(5*t)))");
    double coarse = Math.abs(setup.solve("cn2", 200, Engine.AUTO).last()[4] - 4);
    double fine = Math.abs(setup.solve("cn2", 400, Engine.AUTO).last()[4] - 4);
    assertEquals(2, Setup.order(coarse, fine), 0.15);
    assertTrue(fine < 2e-4, "error " + fine);
  }

  @Test
  void regularityIsMeasuredOnTheFormulas() {
    assertEquals(
        new Regularity(0, true, true, false, false, false, false),
        regularity("exp(-(t - 0.3)^2) * x + t^2"));
    assertEquals(new Regularity(0, false, false, true, false, false, false), regularity("t < 0.5"));
    assertEquals(
        new Regularity(0, false, false, false, true, false, false), regularity("sqrt(1 - t)"));
    assertEquals(
        new Regularity(-0.5, false, true, false, false, false, false),
        regularity("exp(-x*t) / sqrt(t)"));
    for (String source : List.of("1 + t^0.1", "abs(t - 0.37)", "convolve_power(-0.6, x)")) {
      assertEquals(
          new Regularity(0, false, !source.startsWith("abs"), false, false, false, false),
          regularity(source));
    }
  }

  @Test
  void wrongDataAreRefusedWithTheCause() {
    for (String source :
        List.of("1/t", "t^-1.2 * x", "exp(x*t) / t", "1 / (t - 0.3)", "exp(1/t)")) {
      assertRefused("t = 0", () -> new Setup(0.5, 4).source(source).solve("cn2", 8, Engine.AUTO));
    }
    assertRefused("NaN", () -> new Setup(0.5, 4).source("sqrt(0.5 - t)").exact());
    assertRefused("NaN", () -> new Setup(0.5, 4).source("log(x - t)").solve("cn2", 8, Engine.AUTO));
    assertRefused("cn2", () -> new Setup(0.5, 4).source("t^-0.01").solve("cn-jlz", 8, Engine.AUTO));
    assertRefused(
        "cn2", () -> new Setup(0.5, 4).value("left", "log(t)").solve("cn-wwy", 8, Engine.AUTO));
    assertRefused("separate", () -> new Setup(0.5, 4).source("sin(x*t)").exact());
    assertRefused(
        "more steps", () -> new Setup(0.5, 4).reaction("-99").solve("cn2", 8, Engine.MARCH));
    assertRefused(
        "more steps",
        () -> new Setup(0.5, 4).source("1").reaction("-1000").solve("cn2", 8, Engine.AUTO));
    assertRefused("overflows", () -> new Setup(0.5, 4).source("1").reaction("-1000").exact());
    Series brief = new Series("pump", new double[] {0, 0.9}, new double[] {1, 2});
    assertRefused("covers", () -> new Setup(0.5, 4).series(brief).source("pump(t)").exact());
  }

  @Test
  void tooFewStepsForAHighOrderGiveAWarning() {
    Setup setup = new Setup(0.5, 4).source("1");
    assertTrue(setup.solve("bdf6", 40, Engine.AUTO).outcome.warnings().get(0).contains("80"));
    assertEquals(List.of(), setup.solve("bdf5", 40, Engine.AUTO).outcome.warnings());
  }

  @ParameterizedTest
  @CsvSource({
    "cn2,t > 0.98,1",
    "cn2,t > 0.9,0",
    "cn2,exp(x * t * (t > 0.98)),1",
    "cn2,exp(x * t * (t > 0.9)),0",
    "cn2,t <= 1,0",
    "cn2,abs(t - 0.98),0",
    "bdf5,abs(t - 0.7),1",
    "bdf5,(t - 0.7)^2,0"
  })
  void anEndSoonAfterASuddenChangeGivesAWarning(String scheme, String source, int warnings) {
    Result result = new Setup(0.5, 4).source(source).solve(scheme, 100, Engine.AUTO);
    assertEquals(warnings, result.outcome.warnings().size());
  }

  private static Regularity regularity(String source) {
    Setup setup = new Setup(0.5, 2).source(source);
    return Regularity.of(setup.mesh, setup.problem(), 1);
  }

  private static void assertRefused(String cause, Executable work) {
    InputException error = assertThrows(InputException.class, work);
    assertTrue(error.getMessage().contains(cause), error.getMessage());
  }
}
