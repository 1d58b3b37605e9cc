package subdiff.stepping;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import subdiff.core.InputException;
import subdiff.formula.Series;
import subdiff.linalg.VectorKernels;
import subdiff.special.MittagLeffler;
import subdiff.stepping.run.Checkpoint;
import subdiff.stepping.run.Engine;
import subdiff.stepping.run.Run;
import subdiff.stepping.system.Operators;

/** The adaptive scheme's true error, and its cost in steps. */
class AdaptiveTest {
  /** On an insulated rod with uniform data, u solves {@code D u + c u = (t - start)^mu}. */
  @Property(tries = 40, seed = "12")
  void aSingularSourceThatStartsAtAnyTimeMeetsTheClosedForm(@ForAll long seed) {
    Random random = new Random(seed);
    double alpha = random.nextInt(4) == 0 ? 1 : random.nextDouble(0.05, 1);
    double mu = random.nextInt(4) == 0 ? -0.95 : random.nextDouble(-0.95, 0.5);
    double rate = Math.pow(10, random.nextDouble(-2, 2));
    double start = random.nextBoolean() ? 0 : random.nextDouble(0.1, 0.9);
    double tolerance = Math.pow(10, random.nextDouble(-9, -3));
    double[] times = {start + Math.pow(10, random.nextDouble(-6, -3)), start + 0.05, 1};
    Setup setup =
        new Setup(alpha, 2)
            .insulated()
            .reaction("" + rate)
            .initial("1")
            .times(times)
            .source("if(t > " + start + ", (t - " + start + ")^" + mu + ", 0)");
    Setup.Result result = setup.within("adaptive", tolerance);
    assertEquals(List.of(), result.outcome.warnings());
    assertTrue(result.outcome.timeError() <= tolerance);
    for (int index = 0; index < times.length; index++) {
      double lag = times[index] - start;
      double truth =
          MittagLeffler.value(alpha, 1, -rate * Math.pow(times[index], alpha))
              + Gamma.gamma(1 + mu)
                  * Math.pow(lag, alpha + mu)
                  * MittagLeffler.value(alpha, 1 + alpha + mu, -rate * Math.pow(lag, alpha));
      assertEquals(truth, result.fields.get(index)[1], tolerance * Math.max(truth, 1e-6));
    }
  }

  @Property(tries = 25, seed = "13")
  void roughDataInTimeAndSpaceMeetTheSolutionThatIsExactInTime(@ForAll long seed) {
    Random random = new Random(seed);
    double jump = random.nextDouble(0.1, 0.9);
    List<String> courses =
        List.of(
            "t < " + jump,
            "sin(30 * t)",
            "mod(t, 0.013) < 0.002",
            "exp(-((t - " + jump + ") * 300)^2)");
    double tolerance = Math.pow(10, random.nextDouble(-9, -3));
    Setup setup =
        new Setup(random.nextInt(4) == 0 ? 1 : random.nextDouble(0.05, 1), 12)
            .initial(random.nextBoolean() ? "x < 0.4" : "1")
            .reaction(random.nextBoolean() ? "-14" : "0")
            .source(
                "(x < 0.3) * t^"
                    + random.nextDouble(-0.95, 0)
                    + " * ("
                    + courses.get(random.nextInt(4))
                    + ")")
            .value("left", courses.get(random.nextInt(4)))
            .times(1e-5, jump, jump * (1 + Math.pow(10, random.nextDouble(-6, -2))), 1);
    if (setup.alpha < 0.4) {
      setup.reaction("0");
    }
    Setup.Result exact = setup.exact();
    Setup.Result result = setup.within("adaptive", tolerance);
    assertTrue(result.outcome.timeError() <= tolerance, result.outcome.toString());
    Operators operators = new Operators(setup.mesh, setup.system());
    double peak = 0;
    for (int index = 0; index < exact.fields.size(); index++) {
      double[] error = result.fields.get(index);
      VectorKernels.add(error, -1, exact.fields.get(index), 0, error.length);
      double norm = operators.norm(exact.fields.get(index));
      peak = Math.max(peak, norm);
      assertEquals(0, operators.norm(error), tolerance * Run.scaleOfError(norm, peak));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "x < t, 0.5",
    "sin(5 * x * t) / sqrt(t), 0.75810407287",
    "abs(x - t)^-0.5, 2.66666666667"
  })
  void sourcesThatDoNotSeparateAddTheirIntegralsToTheMass(String source, double integral) {
    double[] mass =
        new Setup(1, 10).insulated().source(source).probe(0.5).within("adaptive", 1e-7).column(1);
    assertEquals(integral, mass[mass.length - 1], 2e-7 * integral);
  }

  @Test
  void aTransferThatSwitchesIsFollowed() {
    Setup setup =
        new Setup(1, 4)
            .diffusivity("1e12")
            .initial("294")
            .insulated()
            .transfer("right", "6 * (mod(t, 0.1) < 0.025)", "293");
    assertEquals(293 + Math.exp(-1.5), setup.within("adaptive", 1e-9).last()[0], 3e-7);
  }

  @Test
  void aSolutionThatPassesThroughZeroIsTightenedToItsFloor() {
    Setup.Result result =
        new Setup(1, 2)
            .insulated()
            .source("pi * cos(pi * t)")
            .times(0.5, 1, 2)
            .within("adaptive", 1e-5);
    assertEquals(List.of(), result.outcome.warnings());
    assertEquals(0, result.fields.get(1)[0], 1e-11);
    assertEquals(0, result.last()[0], 1e-11);
  }

  @Test
  void aLongNoisySeriesTakesFewStepsAndNoMoreMemory() {
    Counted few = throughNoise(300);
    Counted many = throughNoise(30_000);
    assertTrue(many.steps < 2 * few.steps && many.steps < 300, few.steps + " and " + many.steps);
    assertTrue(
        many.largestState < few.largestState + 40, few.largestState + " and " + many.largestState);
  }

  @Test
  void growthPastTheRangeOfADoubleIsRefused() {
    for (String reaction : List.of("-1000", "-1e6")) {
      Setup setup = new Setup(1, 2).insulated().initial("1").reaction(reaction);
      assertTrue(
          assertThrows(InputException.class, () -> setup.within("adaptive", 1e-3))
              .getMessage()
              .contains("overflows"));
    }
  }

  private static Counted throughNoise(int rows) {
    Random random = new Random(rows);
    double[] times =
        IntStream.rangeClosed(0, rows).mapToDouble(row -> (double) row / rows).toArray();
    double[] values = Arrays.stream(times).map(time -> 1 + 0.3 * random.nextGaussian()).toArray();
    Setup setup =
        new Setup(0.6, 8)
            .series(new Series("s", times, values))
            .source("s(t)")
            .times(0.1234, 0.3777, 0.6001, 1);
    Counted result = new Counted();
    setup.solve(
        new Run("adaptive", 0, Engine.AUTO, new double[] {0.1234, 0.3777, 0.6001, 1}), result);
    Setup.Result exact = setup.exact();
    for (int index = 0; index < 4; index++) {
      assertEquals(0, Setup.gap(result.fields.get(index), exact.fields.get(index)), 1e-6);
    }
    return result;
  }

  private static final class Counted extends Setup.Result {
    private int steps;
    private int largestState;

    @Override
    public boolean wantsCheckpoint() {
      return true;
    }

    @Override
    public void save(Checkpoint checkpoint) {
      steps++;
      largestState = Math.max(largestState, checkpoint.state().size());
    }
  }
}
