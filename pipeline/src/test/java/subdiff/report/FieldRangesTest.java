package subdiff.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import subdiff.report.plot.Interval;

class FieldRangesTest {
  @Test
  void onlyAFieldThatSpansDecadesWithOneSignGetsALogarithmicScale() {
    assertEquals(new Interval(1e-3, 2), decades(new double[] {1e-3, 0.5, 2}));
    assertTrue(decades(new double[] {0, 0.5, 2, 0}).isEmpty());
    assertTrue(decades(new double[] {-1, 1e-3, 2}).isEmpty());
    assertTrue(decades(new double[] {0, 0}).isEmpty());
  }

  @Test
  void theScaleEndsAtTheNoiseButReachesEverySnapshot() {
    assertEquals(1e-6, decades(new double[] {1e-30, 1}).low());
    assertEquals(2e-5, decades(new double[] {-2e-5, 1}).low());
    assertEquals(1e-10, decades(new double[] {0, 1}, new double[] {0, 1e-8}).low(), 1e-20);
  }

  private static Interval decades(double[]... fields) {
    return FieldRanges.of(List.of(fields).iterator()).decades();
  }
}
