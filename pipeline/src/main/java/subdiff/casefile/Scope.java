package subdiff.casefile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import subdiff.core.Numerals;
import subdiff.formula.Algebra;
import subdiff.formula.Formula;
import subdiff.formula.Series;
import subdiff.formula.Symbols;

/** Reads values as formulas and numbers, with the names that the case defines. */
final class Scope {
  private final Symbols symbols;
  private final Map<String, Double> constants = new HashMap<>();
  private final Set<String> used = new HashSet<>();
  private final Set<String> varied;
  private @Nullable Formula shadowing;

  /** Takes the names of all parameters, and of those that a fit varies. */
  Scope(Set<String> parameters, Set<String> varied, Map<String, Series> series) {
    this.varied = varied;
    this.symbols = new Symbols(parameters, series);
  }

  /** Lets plain numbers use a parameter, if it is the same in every run. */
  void define(String name, List<Formula> values) {
    Formula first = values.get(0);
    if (values.size() == 1
        && !varied.contains(name)
        && constants.keySet().containsAll(first.parameters())) {
      constants.put(name, evaluate(first, constants));
    }
  }

  /** Whether any formula that was read holds this parameter. */
  boolean uses(String name) {
    return used.contains(name);
  }

  /** A note if a parameter named u stands where the solution could. */
  Optional<String> noteOnParameterU() {
    return Optional.ofNullable(shadowing)
        .map(
            formula ->
                formula.warning(
                    "takes u from [parameters], so it is a number and the equation is"
                        + " linear; to mean the solution, rename that parameter"));
  }

  /** A formula in space and time. */
  Formula formula(Value value) {
    Formula formula = parse(value, symbols);
    if (formula.dependsOnUnknown()) {
      throw formula.error(
          "holds u, which may stand only in source, reaction, diffusivity and a boundary's"
              + " flux or total_flux; write it in one of those, as flux = \"2 * (1 - u)\""
              + " states a transfer");
    }
    return formula;
  }

  /** A formula that may hold the solution too. */
  Formula formulaInUnknown(Value value) {
    Formula formula = parse(value, symbols);
    shadowing = shadowing == null && formula.parameters().contains("u") ? formula : shadowing;
    return formula;
  }

  /** A formula in the order of a derivative, with t in its place. */
  Formula formulaInOrder(Value value) {
    Set<String> names = new HashSet<>(symbols.parameters());
    names.add("order");
    Formula formula = parse(value, new Symbols(names, symbols.series()));
    if (formula.dependsOnSpace() || formula.varies()) {
      throw formula.error(
          "cannot hold x, y, z, t or u; write it in order, and put what varies in space"
              + " into capacity");
    }
    return Algebra.inTime(formula, "order");
  }

  /** A formula in a run's outputs, the parameters and t. */
  Formula formulaInOutputs(Value value, List<String> outputs) {
    Set<String> names = new HashSet<>(symbols.parameters());
    outputs.stream().filter(Symbols::allowsParameter).forEach(names::add);
    Formula formula = parse(value, new Symbols(names, symbols.series()));
    if (formula.dependsOnSpace() || formula.dependsOnUnknown() || formula.hasConvolution()) {
      throw formula.error(
          "cannot hold x, y, z, u or convolve_power; write it in t, the parameters and the outputs "
              + String.join(", ", outputs));
    }
    for (String name : formula.parameters()) {
      if (outputs.contains(name) && symbols.parameters().contains(name)) {
        throw formula.error(
            "uses " + name + ", which is both a parameter and an output; rename one");
      }
    }
    return formula;
  }

  private Formula parse(Value value, Symbols known) {
    if (value.content() instanceof Number number) {
      if (!Double.isFinite(number.doubleValue())) {
        throw value.error("is " + value + "; give a finite number");
      }
      return Formula.constant(value.key(), number.doubleValue());
    }
    if (!(value.content() instanceof String text)) {
      String sweep =
          value.isList() && !value.key().startsWith("parameters.")
              ? "; to sweep it, put the list under [parameters] and use that name here"
              : "";
      throw value.error("expected a number or a formula in quotes but found " + value + sweep);
    }
    Formula formula = Formula.parse(value.key(), text, known);
    if (Ambiguities.hasDecimalComma(text)) {
      throw formula.error(
          "seems to have a decimal comma; write decimals with a point, and a space after commas");
    }
    used.addAll(formula.parameters());
    return formula;
  }

  Formula formulaInSpace(Value value) {
    Formula formula = formula(value);
    if (formula.dependsOnTime()) {
      throw formula.error(
          "holds t, but this cannot change with time; write it in x, y and z alone");
    }
    return formula;
  }

  /** A formula in parameters alone. */
  Formula uniformFormula(Value value) {
    Formula formula = formula(value);
    if (formula.dependsOnSpace() || formula.dependsOnTime()) {
      throw formula.error("must come to one number, so it cannot hold x, y, z or t");
    }
    return formula;
  }

  /** A number, or a formula that has one value for the whole case. */
  double number(Value value) {
    if (value.isList()) {
      throw value.error("expected one number but found a list");
    }
    Formula formula = uniformFormula(value);
    for (String name : formula.parameters()) {
      if (!constants.containsKey(name)) {
        throw formula.error(
            "must be the same in every run, so it cannot use "
                + name
                + "; use numbers, and parameters that are not swept, fitted or made from alpha");
      }
    }
    return evaluate(formula, constants);
  }

  /** One number, or a list of them. */
  double[] numbers(Value value) {
    List<Value> items = value.items();
    double[] numbers = new double[items.size()];
    for (int index = 0; index < numbers.length; index++) {
      numbers[index] = number(items.get(index));
    }
    return numbers;
  }

  int whole(Value value, int least, int limit) {
    double number = number(value);
    String found = Numerals.exact(number);
    if (number != Math.rint(number) || number < least) {
      throw value.error("must be a whole number, " + least + " or more, not " + found);
    }
    if (number > limit) {
      throw value.error("is " + found + ", and the limit is " + limit + "; use fewer");
    }
    return (int) number;
  }

  /** The levels of a study, from coarse to fine. */
  List<Integer> levels(Value value, int least, int limit) {
    List<Integer> levels = new ArrayList<>();
    for (Value item : value.items()) {
      levels.add(whole(item, least, limit));
    }
    levels.sort(null);
    return Value.distinct(value.key(), levels);
  }

  static double evaluate(Formula formula, Map<String, Double> values) {
    double number = formula.bind(values).until(1).at(0, 0, 0, 0);
    if (!Double.isFinite(number)) {
      throw formula.error("comes to " + Numerals.exact(number) + "; it must give a finite number");
    }
    return number == 0 ? 0 : number; // -0.0 would pass for another value than 0
  }
}
