package subdiff.stepping.scheme;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import subdiff.history.ConvolutionWeights;
import subdiff.history.HistoryWeights;
import subdiff.history.ScalarHistory;
import subdiff.kernel.CaputoKernel;

class WeightsTest {
  @Property(tries = 40, seed = "7")
  void aCompressedKernelReproducesEveryWeight(
      @ForAll @IntRange(max = 10) int scheme,
      @ForAll @IntRange(min = 1, max = 1000) int permille,
      @ForAll @IntRange(min = 400, max = 20_000) int steps) {
    double alpha = permille / 1000.0;
    ConvolutionWeights weights =
        ((ConvolutionScheme) Schemes.ALL.get(scheme)).weights(new CaputoKernel(alpha));
    HistoryWeights kernel = HistoryWeights.compressed(weights, steps);
    assertTrue(kernel.storedVectors() < 300, "stores " + kernel.storedVectors());
    double[] exact = weights.first(steps);
    double[] impulse = new double[steps + 1];
    impulse[1] = 1;
    ScalarHistory history = new ScalarHistory(kernel);
    double error = Math.abs(history.sumBefore(impulse, 1));
    for (int step = 2; step <= steps; step++) {
      error += Math.abs(history.sumBefore(impulse, step) - exact[step - 1]);
    }
    assertEquals(0, error, 4e-12 * Math.pow(steps, -alpha) + 3e-15);
  }

  @Test
  void memoryGrowsWithTheLogarithmOfTheSteps() {
    for (double alpha : new double[] {0.01, 0.5, 0.99}) {
      ConvolutionWeights weights = new BdfWeights(1, new CaputoKernel(alpha));
      assertTrue(HistoryWeights.compressed(weights, 5120).storedVectors() <= 66);
      assertTrue(HistoryWeights.compressed(weights, 10_000_000).storedVectors() <= 100);
    }
  }

  @Test
  void atAlphaOneTheWeightsAreTheClassicalFormula() {
    double[] expected = {25.0 / 12, -4, 3, -4.0 / 3, 0.25, 0, 0};
    assertArrayEquals(expected, new BdfWeights(4, new CaputoKernel(1)).first(7), 4e-15);
  }
}
