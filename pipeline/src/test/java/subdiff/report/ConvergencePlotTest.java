package subdiff.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import subdiff.analysis.ConvergenceRow;
import subdiff.analysis.Direction;
import subdiff.analysis.Estimate;
import subdiff.analysis.Reference;
import subdiff.analysis.RunLabel;
import subdiff.analysis.Study;

class ConvergencePlotTest {
  @Test
  void eachGuideRunsParallelToTheErrorsOfItsOrderAndBelowThem() {
    String svg =
        new ConvergencePlot(List.of(study("cn1", 1.5, 1), study("cn2", 2, 1))).draw(false).body();
    List<String> lines = ReportTest.matches(svg, "dasharray=\"[^\"]*\"><path d=\"M(.*?)\"");
    for (int index = 0; index < 2; index++) {
      double[] errors = numbers(lines.get(index));
      double[] guide = numbers(lines.get(index + 2));
      assertEquals(slope(errors), slope(guide), 1e-3);
      assertTrue(guide[1] > errors[1]);
    }
    assertEquals(2 / 1.5, slope(numbers(lines.get(3))) / slope(numbers(lines.get(2))), 1e-2);
    assertTrue(svg.contains(">order 1.5<") && svg.contains(">order 2<") && svg.contains(">cn1<"));
  }

  @Test
  void errorsThatAreZeroLeaveAnEmptyPlot() {
    String svg = new ConvergencePlot(List.of(study("cn2", 2, 0))).draw(false).body();
    assertEquals(List.of(), ReportTest.matches(svg, "(NaN|Infinity|order)"));
  }

  private static Study study(String scheme, double order, double size) {
    List<ConvergenceRow> rows = new ArrayList<>();
    for (int steps : new int[] {10, 30, 70}) {
      RunLabel run = new RunLabel(scheme + steps, scheme, 0.5, Map.of(), 0, steps);
      OptionalDouble rate = OptionalDouble.of(order);
      Estimate error = new Estimate(size * Math.pow(steps, -order), rate);
      rows.add(
          new ConvergenceRow(run, Direction.TIME, Reference.FORMULA, error, error, error, rate));
    }
    return new Study(rows);
  }

  private static double[] numbers(String path) {
    return Arrays.stream(path.split("[ L]")).mapToDouble(Double::parseDouble).toArray();
  }

  private static double slope(double[] points) {
    return (points[points.length - 1] - points[1]) / (points[points.length - 2] - points[0]);
  }
}
