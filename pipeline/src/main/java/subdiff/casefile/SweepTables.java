package subdiff.casefile;

import java.util.ArrayList;
import java.util.List;
import subdiff.core.InputException;
import subdiff.core.Limits;
import subdiff.core.Numerals;
import subdiff.problem.Derivative;
import subdiff.stepping.TimeIntegrators;
import subdiff.stepping.run.Engine;
import subdiff.stepping.run.LinearMethod;

/** Reads [time], and alpha from [equation]. */
final class SweepTables {
  private SweepTables() {}

  static Sweep read(
      TomlSection top, Scope scope, List<Parameter> parameters, List<Integer> refinements) {
    TomlSection equation = top.table("equation");
    List<Double> alphas =
        equation.has("alpha") || top.table("derivative").values().isEmpty()
            ? alphas(equation.require("alpha", "0.5"), scope)
            : List.of(Double.NaN);
    TomlSection time = top.table("time");
    time.exclude(
        "steps",
        "tolerance",
        "a run either takes the steps given or chooses them for a tolerance, so remove one");
    List<String> schemes =
        time.has("scheme") || time.has("steps") ? schemes(time.get("scheme", "cn2")) : List.of();
    List<Integer> steps = steps(time, schemes, scope);
    if (time.has("grading") && !time.has("steps")) {
      throw time.get("grading", "")
          .error("needs steps, and the scheme l1 or l2-1sigma; without steps, remove it");
    }
    return new Sweep(
        schemes,
        alphas,
        parameters,
        refinements,
        steps,
        scope.uniformFormula(time.get("grading", 1L)),
        tolerance(time, scope),
        time.get("engine", "auto").choice(Engine.class),
        time.get("solver", "auto").choice(LinearMethod.class));
  }

  /** Call it once all formulas are read. */
  static void requireAlphaIfUsed(TomlSection equation, Scope scope) {
    if (!equation.has("alpha") && scope.uses("alpha")) {
      throw new InputException(
          equation.keyOf("alpha"),
          "missing, but a formula uses it; give it under [equation], or use a parameter");
    }
  }

  private static double tolerance(TomlSection time, Scope scope) {
    Value value = time.find("tolerance");
    double tolerance = value == null ? 0 : scope.number(value);
    if (value != null && !(tolerance > 0 && tolerance < 1)) {
      throw value.error(
          "is "
              + Numerals.exact(tolerance)
              + ", but a relative error must lie above 0 and below 1; the default is 1e-6");
    }
    return tolerance;
  }

  static double end(TomlSection time, Scope scope) {
    Value value = time.require("end", "1");
    double end = scope.number(value);
    if (end <= 0) {
      throw value.error("must be above 0, where every run starts, not " + Numerals.exact(end));
    }
    return end;
  }

  private static List<Double> alphas(Value value, Scope scope) {
    List<Double> alphas = new ArrayList<>();
    for (double alpha : scope.numbers(value)) {
      if (alpha <= 0 || alpha > 1) {
        throw value.error(
            Derivative.Caputo.outOfRange(alpha)
                + (alpha == 0 && value.isList() ? " (write decimals with a point)" : ""));
      }
      alphas.add(alpha);
    }
    return Value.distinct(value.key(), alphas);
  }

  private static List<String> schemes(Value value) {
    List<String> schemes = new ArrayList<>();
    for (Value item : value.items()) {
      schemes.add(item.choice(TimeIntegrators.names()));
    }
    return Value.distinct(value.key(), schemes);
  }

  private static List<Integer> steps(TomlSection time, List<String> schemes, Scope scope) {
    boolean needed = false;
    for (String scheme : schemes) {
      needed |= TimeIntegrators.named(scheme).takesSteps();
    }
    if (!needed && !time.has("steps")) {
      return List.of();
    }
    if (!time.has("steps")) {
      throw new InputException(
          time.keyOf("steps"),
          "missing; add a line such as steps = 100 under [time], or remove the scheme to solve to a"
              + " tolerance");
    }
    List<Integer> steps = scope.levels(time.get("steps", ""), needed ? 1 : 0, Limits.STEPS);
    return needed ? steps : List.of();
  }
}
