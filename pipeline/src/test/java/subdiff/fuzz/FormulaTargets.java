package subdiff.fuzz;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import subdiff.formula.Formula;
import subdiff.formula.Product;
import subdiff.formula.Series;
import subdiff.formula.Symbols;
import subdiff.text.TextFiles;

/** Formulas to damage. One that is read must equal the sum of its separated products. */
final class FormulaTargets {
  private static final Symbols SYMBOLS =
      new Symbols(
          Set.of("mu"),
          Map.of("pump", new Series("pump", new double[] {0, 0.5, 1}, new double[] {1, 3, 2})));

  private static final List<String> SAMPLES =
      List.of(
          "t^mu * exp(-40 * (x^2 + y^2)) + (1 + t) * x^-0.25",
          "indicator(x, 0.25, 0.75) * (t > 0.5 and not z < 1) - pump(t) / (1 + y**2)",
          "convolve_power(mu, exp(t) * (t <= 0.5)) * sin(pi * x) / gamma(1 + alpha)",
          "mittag_leffler(alpha, 1, -t^alpha) * max(x, y) + erfc(x / sqrt(4 * t))",
          "(x + t)^2 * cos(x - 3 * t) * exp(y - t) + log(abs(x * t)) - min(1e-3, -x)");

  private FormulaTargets() {}

  static List<Target> all(Path folder) throws IOException {
    List<Target> targets = new ArrayList<>();
    for (String sample : SAMPLES) {
      Path file = Files.writeString(folder.resolve("formula" + targets.size() + ".txt"), sample);
      targets.add(new Target(file, () -> check(TextFiles.read(file).text())));
    }
    return targets;
  }

  private static void check(String text) {
    Formula formula =
        Formula.parse("equation.source", text, SYMBOLS)
            .bind(Map.of("alpha", 0.6, "mu", -0.5))
            .until(1);
    List<Product> products = formula.separate();
    double whole = valueOf(formula);
    double sum = 0;
    double size = 0;
    for (Product product : products) {
      double term = valueOf(product.space()) * valueOf(product.time());
      sum += term;
      size += Math.abs(term);
    }
    // In cos(x - 1e308 * t) the whole has lost x to rounding, and the products have not.
    boolean settled = !(Math.abs(formula.at(0.3, 0.6, 1.2, 0.7 + 1e-15) - whole) > 1e-7 * size);
    if (settled && Math.abs(sum - whole) > 1e-7 * size + 1e-100) {
      throw new AssertionError(text + " is " + whole + ", but its products sum to " + sum);
    }
  }

  private static double valueOf(Formula formula) {
    return formula.at(0.3, 0.6, 1.2, 0.7);
  }
}
