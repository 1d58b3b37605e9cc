package subdiff.report.plot;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import subdiff.report.plot.Axis.Tick;

class AxisTest {
  @Test
  void plainRangesHaveRoundTicks() {
    Axis axis = Axis.horizontal("x", new Interval(-0.3, 0.7), 400);
    assertEquals(List.of("−0.2", "0", "0.2", "0.4", "0.6"), labels(axis));
    assertEquals("x", axis.title());
    assertEquals(120, axis.place(0), 1e-9);
  }

  @Test
  void nanometresGoIntoTheTitle() {
    Axis axis = Axis.horizontal("x", new Interval(0, 4e-9), 400);
    assertEquals(List.of("0", "1", "2", "3", "4"), labels(axis));
    assertEquals("x / 10⁻⁹", axis.title());
  }

  @Test
  void mapCoordinatesAreWrittenOutUnlessTheyNeedAnOffset() {
    Axis site = Axis.horizontal("y", new Interval(5_400_000, 5_401_000), 220);
    assertEquals(List.of("5400000", "5400500", "5401000"), labels(site));
    Axis detail = Axis.vertical("y", new Interval(5_400_000, 5_400_000.04), 150);
    assertEquals(List.of("0", "0.01", "0.02", "0.03", "0.04"), labels(detail));
    assertEquals("y − 5400000", detail.title());
  }

  @Test
  void aValueThatOnlyRoundingChangesIsDrawnAsConstant() {
    Interval mass = Interval.of(new double[] {2, 2 + 1e-13, Double.NaN, Double.POSITIVE_INFINITY});
    assertEquals(1.8, mass.opened().low(), 1e-12);
    assertEquals(new Interval(-1, 1), Interval.of(new double[] {0, 0}).opened());
    assertEquals(new Interval(-1, 1), Interval.of(new double[0]).opened());
  }

  @Test
  void logarithmicAxesAreLabelledAtDecadesOrCounts() {
    Interval errors = new Interval(2e-6, 3e-3);
    assertEquals(List.of("10⁻⁵", "10⁻⁴", "10⁻³"), labels(LogTicks.axis("e", errors, 270, false)));
    Axis narrow = LogTicks.axis("e", new Interval(1.5e-6, 1.2e-5), 270, false);
    assertEquals(List.of("2×10⁻⁶", "5×10⁻⁶", "10⁻⁵"), labels(narrow));
    Axis steps = LogTicks.atCounts("N", new double[] {30, 90, 270}, 400);
    assertEquals(List.of("30", "90", "270"), labels(steps));
    assertEquals(200, steps.place(90), 1e-9);
  }

  @Property(tries = 300, seed = "11")
  void labelsAndTitleTogetherGiveTheValueOfEachTick(
      @ForAll @DoubleRange(min = -9, max = 9) double start,
      @ForAll @IntRange(min = -200, max = 200) int power,
      @ForAll @DoubleRange(min = -8.5, max = 1) double logLength) {
    double low = start * Math.pow(10, power);
    Interval range = new Interval(low, low + Math.pow(10, power + logLength));
    Axis axis = Axis.horizontal("x", range, 400);
    assertTrue(axis.ticks().size() >= 2, axis::toString);
    for (Tick tick : axis.ticks()) {
      assertTrue(tick.label().length() <= 12, tick.label());
      assertEquals(tick.value(), read(axis.title(), tick.label()), 1e-5 * range.length());
    }
  }

  /** The value that a reader works out. */
  private static double read(String title, String label) {
    String[] parts = title.replaceAll("[x()]", "").split(" / 10", -1);
    StringBuilder exponent = new StringBuilder();
    for (char letter : (parts.length > 1 ? parts[1] : "⁰").toCharArray()) {
      exponent.append(Superscripts.lowered(letter));
    }
    double offset = parts[0].isEmpty() ? 0 : number(parts[0]);
    return number(label + "e" + exponent) - offset;
  }

  private static double number(String text) {
    return Double.parseDouble(text.replace(" ", "").replace('−', '-'));
  }

  private static List<String> labels(Axis axis) {
    return axis.ticks().stream().map(Tick::label).filter(label -> !label.isEmpty()).toList();
  }
}
