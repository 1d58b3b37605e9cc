package subdiff.report;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import subdiff.report.plot.Curve;

class RelevanceTest {
  @Test
  void onlyACloudThatSpreadsAndStaysHasAWidthWorthAPlot() {
    Curve kept = curve(1, 1, 0.9);
    assertTrue(Relevance.spreads(curve(Double.NaN, 1, 4), kept));
    assertFalse(Relevance.spreads(curve(5.93, 5.95, 5.99), kept));
    assertFalse(Relevance.spreads(curve(1, -3, 4), kept));
    assertFalse(Relevance.spreads(curve(1, 2, 4), curve(1, 0.5, 1e-3)));
  }

  @Test
  void roundingIsNoChangeOfMass() {
    assertFalse(Relevance.changes(curve(35, 35 + 1e-9, 35)));
    assertTrue(Relevance.changes(curve(35, 35, 34.9)));
  }

  private static Curve curve(double... values) {
    return new Curve(new double[] {0, 1, 2}, values);
  }
}
