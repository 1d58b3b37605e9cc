package subdiff.report.plot;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ThinnerTest {
  @Test
  void aMillionPointsKeepTheirSpikesAndEnds() {
    int steps = 1_000_000;
    Random random = new Random(3);
    Thinner thinner = new Thinner(new Interval(0, steps));
    for (int step = 0; step <= steps; step++) {
      thinner.add(step, step == 654_321 ? 7 : step == 654_322 ? -3 : random.nextDouble());
    }
    Curve curve = thinner.finish();
    assertTrue(curve.xs().length < 1100, "points: " + curve.xs().length);
    assertEquals(new Interval(-3, 7), Interval.of(curve.ys()));
    assertEquals(new Interval(0, steps), Interval.of(curve.xs()));
    assertEquals(10, curve.xs()[10], "early steps are all kept for a logarithmic axis");
    for (int point = 1; point < curve.xs().length; point++) {
      assertTrue(curve.xs()[point - 1] < curve.xs()[point]);
    }
  }

  @Test
  void aShortCurveIsKeptWithItsGaps() {
    double[] xs = {0, 1, 2, 3, 4};
    double[] ys = {5, 4, Double.NaN, 4, 4};
    Curve curve = Thinner.thin(xs, ys);
    assertArrayEquals(xs, curve.xs());
    assertArrayEquals(ys, curve.ys());
  }

  @Test
  void pointsOverManyDecadesStayApart() {
    double[] xs = IntStream.rangeClosed(-30, 0).mapToDouble(power -> Math.pow(10, power)).toArray();
    Thinner thinner = new Thinner(new Interval(0, 1));
    Arrays.stream(xs).forEach(x -> thinner.add(x, x));
    assertArrayEquals(xs, thinner.finish().xs());
  }
}
