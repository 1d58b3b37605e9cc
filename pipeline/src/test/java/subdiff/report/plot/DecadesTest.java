package subdiff.report.plot;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

class DecadesTest {
  private static final Scales LOG_ACROSS = new Scales(true, false);
  private static final DoubleUnaryOperator BREAKTHROUGH = t -> Math.pow(t, -1.5) * Math.exp(-3 / t);

  @Test
  void aSpikeWithATailGetsBothAxesAndOneWithoutOnlyThatOfTime() {
    assertEquals(Scales.LOG_LOG, chosen(even(300, BREAKTHROUGH)));
    assertEquals(LOG_ACROSS, chosen(even(100, t -> Math.exp(-(t - 3) * (t - 3)))));
  }

  @Test
  void curvesThatFillLinearAxesKeepThem() {
    assertEquals(Scales.LINEAR, chosen(even(1, Math::sqrt)));
    assertEquals(Scales.LINEAR, chosen(even(100, t -> 2 + Math.sin(t))));
    assertEquals(Scales.LINEAR, chosen(even(1, t -> 7)));
    assertEquals(Scales.LINEAR, chosen(even(1, t -> Double.NaN)));
    // It spans 20 decades, but only before the front arrives.
    assertEquals(Scales.LINEAR, chosen(even(14, t -> 1 / (1 + Math.exp(4 * (11 - t))))));
  }

  @Test
  void aDecayOverDecadesGetsALogarithmicAxisUnlessItChangesSign() {
    assertEquals(new Scales(false, true), chosen(even(9, t -> Math.exp(-t))));
    assertFalse(chosen(even(9, t -> Math.exp(-t) * Math.cos(3 * t))).logUp());
  }

  @Test
  void aSmallCurveBesideALargeOneCountsButNoiseDoesNot() {
    Curve large = even(1, t -> 1 + t);
    assertTrue(chosen(large, even(1, t -> 1e-3 * (1 + t))).logUp());
    assertFalse(chosen(large, even(1, t -> 1e-17 * (1 + t))).logUp());
  }

  @Test
  void aPowerLawIsFollowedToItsEndAndAFrontOnlyToTheNoise() {
    Curve decay = overDecades(t -> Math.pow(t, -1.5));
    assertEquals(1e-9, Decades.floor(decay, 1e3), 1e-18);
    assertEquals(1e-6, Decades.floor(overDecades(t -> 1e-18 + Math.exp(-100 / t)), 1), 1e-18);
    assertEquals(Scales.LOG_LOG, Decades.choose(List.of(overDecades(Math::sqrt)), LOG_ACROSS));
  }

  @Test
  void theLiveChartGetsTheNumbersAsPreciselyAsItsAxesNeed() {
    Curve curve = new Curve(new double[] {54e5, 54e5 + 0.01}, new double[] {0.1, 0.7});
    String live = new LinePlot("", "", "").add("", curve, Pen.curve(0)).draw(Scales.LINEAR).live();
    assertEquals(54e5 + 0.01, numbers(live, "data-xs=\"8").getDouble(Double.BYTES));
    assertEquals(0.7f, numbers(live, "data-ys=\"4").getFloat(Float.BYTES));
  }

  @Test
  void aLineThatLeavesThePlotKeepsItsSlope() {
    Curve clipped = new Curve(new double[] {0, 4, 10}, new double[] {0.5, -1.5, 4.5}).clipped();
    assertArrayEquals(new double[] {0, 1, 4, 5.5, 6.5, 10}, clipped.xs(), 1e-12);
    assertArrayEquals(new double[] {0.5, 0, Double.NaN, 0, 1, Double.NaN}, clipped.ys());
  }

  @Test
  void aLongTitleIsCutButKeepsItsUnit() {
    String title = Axis.vertical("word ".repeat(30) + "(kg/m³)", new Interval(0, 1), 200).title();
    assertTrue(title.endsWith("… (kg/m³)") && Lettering.width(title) <= 230, title);
  }

  private static ByteBuffer numbers(String html, String after) {
    int start = html.indexOf(after) + after.length();
    return ByteBuffer.wrap(
        Base64.getDecoder().decode(html.substring(start, html.indexOf('"', start))));
  }

  private static Scales chosen(Curve... curves) {
    return Decades.choose(List.of(curves), Scales.LINEAR);
  }

  private static Curve even(double end, DoubleUnaryOperator function) {
    double[] times = new double[400];
    Arrays.setAll(times, row -> end * (row + 1) / times.length);
    return new Curve(times, Arrays.stream(times).map(function).toArray());
  }

  /** From 0.01 to a million. */
  private static Curve overDecades(DoubleUnaryOperator function) {
    double[] times = new double[81];
    Arrays.setAll(times, row -> Math.pow(10, row / 10.0 - 2));
    return new Curve(times, Arrays.stream(times).map(function).toArray());
  }
}
