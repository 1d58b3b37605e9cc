package subdiff.formula;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import subdiff.core.InputException;
import subdiff.signal.GaussRule;
import subdiff.signal.Piece;

class FormulaTest {
  private static final Series PUMP =
      new Series("pump", new double[] {0, 0.2, 0.2, 4}, new double[] {1, 3, 0, 38});

  static Formula parse(String text) {
    return Formula.parse("key", text, new Symbols(Set.of("mu"), Map.of("pump", PUMP)))
        .bind(Map.of("alpha", 0.5, "mu", -0.25));
  }

  /** At x = 2, y = 3, z = 0.5, t = 4. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "-x^2; -4",
        "x**2; 4",
        "16^-0.25; 0.5",
        "1/2; 0.5",
        "2^3^2; 512",
        "x - y - t; -5",
        "t/x/x*y; 3",
        "log(e^2); 2",
        "1e-1 + .5 + 2.; 2.6",
        "t^alpha + 16^mu; 2.5",
        "1 < x < y; 1",
        "y < x < t; 0",
        "x > 1 and not y == 3 or z != 1; 1",
        "x <= 2; 1",
        "indicator(x, 2, 3) + indicator(y, 0, 1); 1",
        "min(t, x, y) + max(z, 0); 2.5",
        "gamma(t) + erf(0) + erfc(0); 7",
        "1 / gamma(0); 0",
        "mod(-t, y) + ceil(z) + sign(-x); 2",
        "if(x > y, sqrt(-1), t); 4",
        "(t < 1) * sqrt(1 - t); 0",
        "(t < 1) / (t - 4); 0",
        "2 × π − 2·pi; 0",
        "pump(0.1) + pump(t); 40",
        "hypot(y, t) * log2(8); 15",
        "mittag_leffler(2, 1, x^2) - cosh(x); 0",
        "convolve_power(-0.5, t * x); 21.333333333333333"
      })
  void readsAsMathematicsDoes(String text, double value) {
    assertEquals(value, parse(text).until(4).at(2, 3, 0.5, 4), 1e-12);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "2x; write *",
        "x(1 - x); not a function",
        "sin x; is a function",
        "0,5; with a point",
        "(x + 1; expected )",
        "x +; the formula ends",
        "expp(x); did you mean exp",
        "alpah; did you mean alpha",
        "indicator(x, 1); takes 3",
        "x = 1; write ==",
        "1e999; too large",
        "convolve_power(t, 1); must not hold",
        "pump(5); covers"
      })
  void errorsNameTheRemedy(String text, String remedy) {
    InputException error = assertThrows(InputException.class, () -> parse(text));
    assertTrue(error.getMessage().contains(remedy), error.getMessage());
  }

  @Test
  void limitsAreRefusedAndLongSumsAreNot() {
    for (String text :
        List.of(
            "(".repeat(300) + "x" + ")".repeat(300),
            "-".repeat(5000) + "x",
            "x+".repeat(20_000) + "x",
            "indicator(".repeat(60) + "x" + ",0,1)".repeat(60))) {
      assertTrue(
          assertThrows(InputException.class, () -> parse(text)).getMessage().contains("limit"));
    }
    Formula sum = parse("x*t-".repeat(4000) + "0");
    assertEquals(-3998 * 6, sum.at(2, 0, 0, 3));
    assertEquals(1, sum.separate().size());
    assertEquals(
        1,
        parse("(x + ".repeat(150) + "t" + ")^2".repeat(150)).separate().stream()
            .filter(product -> !product.isSeparable())
            .count());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "0; 0; true", "(1 + t^mu) * x^-0.25; 1; true", "x * t + y / sqrt(t); 2; true",
        "sin(x - 2*t); 2; true", "exp(-x^2 - 3*t); 1; true", "sqrt(x / t); 1; true",
        "(x + t)^2; 3; true", "convolve_power(mu, x * t + y); 2; true",
            "exp(-x * t) / t^0.5; 1; false",
        "exp(900 * (t - x)); 1; false", "(exp(x * t) - 1) / t; 1; false"
      })
  void separatesWhatItCan(String text, int products, boolean separable) {
    assertEquals(products, parse(text).separate().size());
    assertEquals(separable, parse(text).separate().stream().allMatch(Product::isSeparable));
  }

  @Test
  void constantsGoWithTimeSoThatASweepSharesItsLoads() {
    assertEquals(
        parse("t * sin(x)").separate().get(0).space().canonical(),
        parse("3 * sin(x) * t^mu / 7").separate().get(0).space().canonical());
  }

  @Test
  void findsJumpsAndKinksInTime() {
    assertArrayEquals(
        new double[] {0, 0.2, 0.5, 1}, parse("pump(t) * x * (2*t < 1)").breakpoints(1));
    assertArrayEquals(
        new double[] {0, 0.25, 0.4, 0.5, 0.75, 1},
        parse("abs(sin(4*pi*t)) + (t^2 > 0.16)").breakpoints(1),
        1e-15);
    assertEquals(21, parse("mod(t, 100) < 0.001").breakpoints(1000).length);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "t^-0.99; 100",
        "t^-0.999; 1000",
        "t^-0.9 + t^-0.5; 12",
        "log(t) / sqrt(t); -4",
        "abs(t - 0.5)^-0.9; 18.660659830736148",
        "(1 - t)^-0.75; 4",
        "t > 0.3; 0.7",
        "1 + exp(-((t - 0.37) / 1e-7)^2) * 1e7; 2.772453850905516",
        "cos(1000*t); 8.268795405320025e-4",
        "convolve_power(-0.9, t^-0.5); 18.871811625359616",
        "floor(10 * t); 4.5"
      })
  void profilesHoldTheWholeIntegral(String text, double expected) {
    GaussRule rule = GaussRule.of(12);
    double integral = 0;
    for (Piece piece : parse(text).profile(1).pieces()) {
      for (int i = 0; i < rule.size(); i++) {
        integral += piece.width() * rule.weights()[i] * piece.value(rule.nodes()[i]);
      }
    }
    assertEquals(expected, integral, 1e-11 * Math.abs(expected));
  }
}
