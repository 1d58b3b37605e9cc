package subdiff.history;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import subdiff.kernel.CaputoKernel;
import subdiff.linalg.VectorKernels;
import subdiff.signal.GaussRule;
import subdiff.signal.Legendre;

class KernelExponentialsTest {
  @Property(tries = 60, seed = "5")
  void theSumMeetsTheKernelAtEveryLag(
      @ForAll @IntRange(min = 1, max = 999) int permille,
      @ForAll @IntRange(min = 5, max = 13) int digits) {
    CaputoKernel kernel = new CaputoKernel(permille / 1000.0);
    double accuracy = Math.pow(10, -digits);
    KernelExponentials exponentials = new KernelExponentials(kernel, 3e7, accuracy);
    for (double lag = 3e7; lag > 1e-9; lag /= 3.3) {
      double sum = 0;
      for (int k = exponentials.countFor(lag) - 1; k >= 0; k--) {
        sum += exponentials.weight(k) * Math.exp(-exponentials.rate(k) * lag);
      }
      assertEquals(1, sum / kernel.valueAt(lag), 10 * accuracy, "at " + lag);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-9, 0.009, 0.3, 7, 31.9, 32.1, 400})
  void decayMomentsMeetAQuadrature(double z) {
    GaussRule rule = GaussRule.of(30);
    double[] sums = new double[8];
    for (int panel = 0; panel < 32; panel++) {
      for (int node = 0; node < rule.size(); node++) {
        double x = (panel + rule.nodes()[node]) / 32;
        VectorKernels.add(
            sums, rule.weights()[node] / 32 * Math.exp(-z * x), Legendre.at(x, 8), 0, 8);
      }
    }
    assertArrayEquals(sums, Legendre.decayMoments(z, 8), 2e-14);
  }
}
