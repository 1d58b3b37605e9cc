package subdiff.formula;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import subdiff.core.InputException;

class RandomFormulaTest {
  private static final String[] LEAVES = {"x", "y", "t", "t", "2", "0.7", "mu", "(t - 0.4)"};
  private static final String[] FORMS = {
    "(A + B)",
    "(A - B)",
    "(A * B)",
    "(A * B)",
    "(A / (1 + B^2))",
    "-(A)",
    "(A)^2",
    "(A)^3",
    "sin(A)",
    "cos(A)",
    "exp(-(A)^2 - t)",
    "sqrt(abs(A) * t)",
    "(A > B)",
    "max(A, B)",
    "tanh(A)"
  };

  @Property(tries = 1500, seed = "11")
  void theProductsAddUpToTheFormula(@ForAll long seed) {
    Random random = new Random(seed);
    Formula formula = FormulaTest.parse(randomText(random, 4));
    double x = random.nextDouble();
    double t = random.nextDouble();
    double sum = 0;
    double size = 1;
    for (Product product : formula.separate()) {
      double value = product.space().at(x, -0.3, 0, t) * product.time().atTime(t, 0);
      sum += value;
      size += Math.abs(value);
    }
    assertEquals(formula.at(x, -0.3, 0, t), sum, 1e-9 * size, formula.text());
  }

  @Property(tries = 1500, seed = "12")
  void batchesAndBoundsAgreeWithSinglePoints(@ForAll long seed) {
    Random random = new Random(seed);
    Formula formula = FormulaTest.parse(randomText(random, 4));
    double[][] points = {
      random.doubles(9, 0.2, 0.9).toArray(), random.doubles(9, -1, 0.1).toArray()
    };
    double[] values = new double[9];
    Evaluator evaluator = formula.evaluator();
    evaluator.setTime(0.3, 0);
    evaluator.evaluate(points, 9, values);
    Range range =
        formula.range(
            new Range[] {new Range(0.2, 0.9), new Range(-1, 0.1), new Range(0, 0)}, 0.3, 0);
    for (int i = 0; i < values.length; i++) {
      assertEquals(formula.at(points[0][i], points[1][i], 0, 0.3), values[i], formula.text());
      assertTrue(range.contains(values[i]), formula.text());
    }
  }

  @Property(tries = 3000, seed = "13")
  void damagedTextGivesAFormulaOrAnInputError(@ForAll long seed) {
    Random random = new Random(seed);
    StringBuilder text = new StringBuilder(randomText(random, 3));
    String signs = "()+-*/^,.e1x<=! \"π\u0000";
    text.setCharAt(random.nextInt(text.length()), signs.charAt(random.nextInt(signs.length())));
    try {
      assertEquals(text.toString(), FormulaTest.parse(text.toString()).text());
    } catch (InputException e) {
      assertTrue(e.getMessage().startsWith("at character"), e.getMessage());
    }
  }

  private static String randomText(Random random, int depth) {
    if (depth == 0 || random.nextInt(8) == 0) {
      return LEAVES[random.nextInt(LEAVES.length)];
    }
    return FORMS[random.nextInt(FORMS.length)]
        .replace("A", randomText(random, depth - 1))
        .replace("B", "(" + randomText(random, depth - 1) + ")");
  }
}
