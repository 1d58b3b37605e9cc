package subdiff.api;

import java.util.Map;
import java.util.Set;
import subdiff.formula.Algebra;
import subdiff.formula.Formula;
import subdiff.formula.Symbols;

/** Reads the formulas of a problem, and refuses variables that they may not hold. */
record FormulaReader(double alpha) {
  Formula inSpace(String key, String text) {
    Formula formula = parse(key, text);
    Inputs.require(!formula.dependsOnTime(), key + " must not depend on t");
    return formula;
  }

  Formula parse(String key, String text) {
    Formula formula = inUnknown(key, text);
    Inputs.require(!formula.dependsOnUnknown(), key + " must not depend on u");
    return formula;
  }

  Formula inUnknown(String key, String text) {
    return Inputs.checked(
        () -> Formula.parse(key, text, Symbols.NONE).bind(Map.of("alpha", alpha)));
  }

  /** With t in place of the order. */
  Formula inOrder(String density) {
    Formula formula =
        Inputs.checked(
            () -> Formula.parse("density", density, new Symbols(Set.of("order"), Map.of())));
    Inputs.require(
        !formula.dependsOnSpace() && !formula.varies(), "density must not hold x, y, z, t or u");
    return Algebra.inTime(formula, "order");
  }
}
