package subdiff.formula;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StateProductTest {
  private static final Symbols SYMBOLS =
      new Symbols(
          Set.of(),
          Map.of("curve", new Series("curve", new double[] {0, 0.5, 2}, new double[] {1, 3, 2})));

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x * (1 - u) * u + t - sin(x * t) * u / (1 + x)",
        "(x - u) / (t * (2 + u))",
        "if(x < 0.5, u^2, t * sqrt(u)) + cbrt(u) + 2^u + u^u",
        "exp(-u * x / t) + expm1(u) + log(u) + log1p(u) + log10(u)",
        "sin(u) * cos(u) + tan(u) + asin(u) + 2 * acos(u) + atan(u) + atan2(u, 1 - u)",
        "sinh(u) + cosh(u) + tanh(u) + asinh(u) + acosh(1 + u) + atanh(u)",
        "erf(u) + 2 * erfc(u) + gamma(u) + mittag_leffler(0.5, 1, -u)",
        "abs(0.5 - u) + min(u, x) + 2 * max(u, x) + floor(9 * u) + (u > 0.5) + curve(u)"
      })
  void theProductsAddUpAndTheirSlopesAreDerivatives(String text) {
    Formula formula = Formula.parse("", text, SYMBOLS);
    Random random = new Random(1);
    for (int trial = 0; trial < 20; trial++) {
      double[] point = {random.nextDouble(), 0, 0, 0.1 + 0.8 * random.nextDouble()};
      double time = 0.1 + random.nextDouble();
      double value = StateProduct.known(formula).at(point, time, 0);
      double slope = 0;
      for (StateProduct product : StateProduct.of(StateProduct.unknown(formula))) {
        assertFalse(product.space().varies() || product.time().dependsOnSpace());
        double factor = product.space().at(point, 0, 0) * product.time().atTime(time, 0);
        value += factor * product.state().at(point, time, 0);
        slope += factor * product.slope().at(point, time, 0);
      }
      assertEquals(formula.at(point, time, 0), value, 1e-12);
      double[] above = {point[0], 0, 0, point[3] + 1e-6};
      double[] below = {point[0], 0, 0, point[3] - 1e-6};
      assertEquals((formula.at(above, time, 0) - formula.at(below, time, 0)) / 2e-6, slope, 1e-5);
    }
  }
}
