package subdiff.casefile;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import subdiff.core.InputException;
import subdiff.core.Limits;
import subdiff.core.Numerals;
import subdiff.formula.Formula;
import subdiff.problem.Problem;
import subdiff.stepping.TimeIntegrator;
import subdiff.stepping.TimeIntegrators;
import subdiff.stepping.run.CurveTimes;
import subdiff.stepping.run.Engine;
import subdiff.stepping.run.LinearMethod;
import subdiff.stepping.run.Run;

/**
 * The lists whose every combination is a run.
 *
 * @param schemes none if each run takes the one that reaches the tolerance at the least cost
 * @param alphas NaN alone, if the equation has no alpha
 * @param refinements increasing
 * @param steps increasing; empty if no scheme takes steps
 * @param grading of the steps, which may hold alpha and the parameters
 * @param tolerance 0 if the case gives none
 */
public record Sweep(
    List<String> schemes,
    List<Double> alphas,
    List<Parameter> parameters,
    List<Integer> refinements,
    List<Integer> steps,
    Formula grading,
    double tolerance,
    Engine engine,
    LinearMethod method) {

  /** Ordered by scheme, alpha, each parameter, refinement and, fastest, steps. */
  List<RunSpec> expand(Problem statement, OutputSpec output, boolean atWorstStep) {
    requireFewRuns();
    List<RunSpec> runs = new ArrayList<>();
    for (String scheme : schemes.isEmpty() ? List.of("") : schemes) {
      for (double alpha : alphas) {
        for (Map<String, Double> values : combinations(alpha)) {
          List<Run> timings =
              timings(scheme, statement, withAlpha(values, alpha), output, atWorstStep);
          for (int refine : refinements) {
            timings.forEach(run -> runs.add(RunNames.spec(alpha, values, refine, run)));
          }
        }
      }
    }
    return List.copyOf(runs);
  }

  /** The values of alpha that the case gives. */
  public List<Double> givenAlphas() {
    return alphas.stream().filter(alpha -> !alpha.isNaN()).toList();
  }

  /** A run's parameters, each under its heading in CSV files. */
  public Map<String, Double> byColumn(RunSpec spec) {
    Map<String, Double> values = new LinkedHashMap<>();
    parameters.forEach(each -> values.put(each.column(), spec.parameters().get(each.name())));
    return values;
  }

  /** The values of alpha and the parameters, in each of their combinations. */
  List<Map<String, Double>> values() {
    requireFewRuns();
    return alphas.stream()
        .flatMap(alpha -> combinations(alpha).stream().map(values -> withAlpha(values, alpha)))
        .toList();
  }

  /** A member's values with the varied ones put in, and those made from them computed anew. */
  Map<String, Double> complete(RunSpec member, Map<String, Double> varied) {
    Map<String, Double> start = member.values();
    Map<String, Double> values = new HashMap<>(start);
    values.putAll(varied);
    for (Parameter parameter : parameters) {
      for (Formula formula :
          varied.containsKey(parameter.name()) ? List.<Formula>of() : parameter.values()) {
        if (Double.valueOf(Scope.evaluate(formula, start)).equals(start.get(parameter.name()))) {
          values.put(parameter.name(), Scope.evaluate(formula, values));
        }
      }
    }
    return values;
  }

  /** The run with the same scheme and steps as another, at other values. */
  Run timing(Run like, Problem statement, Map<String, Double> values, OutputSpec output) {
    return timings(schemes.isEmpty() ? "" : like.scheme(), statement, values, output, false)
        .stream()
        .filter(run -> run.steps() == like.steps())
        .findFirst()
        .orElseThrow();
  }

  static Map<String, Double> withAlpha(Map<String, Double> values, double alpha) {
    Map<String, Double> all = new HashMap<>(values);
    all.put("alpha", alpha);
    return all;
  }

  private List<Run> timings(
      String scheme,
      Problem statement,
      Map<String, Double> values,
      OutputSpec output,
      boolean atWorstStep) {
    TimeIntegrator integrator =
        scheme.isEmpty()
            ? TimeIntegrators.toTolerance(statement.bind(values))
            : TimeIntegrators.named(scheme);
    double[] none = {};
    if (!integrator.takesSteps()) {
      // The scheme exact, where it is named, keeps its full accuracy and its even times.
      boolean named = scheme.equals(TimeIntegrators.EXACT.name());
      CurveTimes curves =
          named || output.probeTimes().length > 0
              ? output.listedTimes()
              : CurveTimes.spanning(output.times());
      return List.of(
          new Run(
              integrator.name(),
              0,
              1,
              named || tolerance > 0 ? tolerance : Run.DEFAULT_TOLERANCE,
              engine,
              output.times(),
              output.requested() ? curves : CurveTimes.OF_INTEGRATOR,
              none,
              method));
    }
    double power = Scope.evaluate(grading, values);
    if (power < 1) {
      throw grading.error(
          "is " + Numerals.exact(power) + ", but must be 1 or more; 1 gives uniform steps");
    }
    List<Run> runs = new ArrayList<>();
    for (int count : steps) {
      Run run =
          new Run(
              scheme, count, power, 0, engine, output.times(), output.listedTimes(), none, method);
      runs.add(atWorstStep ? run.keeping(integrator.stepTimes(run)) : run);
    }
    return runs;
  }

  private List<Integer> stepsOf(String scheme) {
    return TimeIntegrators.named(scheme).takesSteps() ? steps : List.of(0);
  }

  private List<Map<String, Double>> combinations(double alpha) {
    List<Map<String, Double>> combinations = List.of(new LinkedHashMap<>());
    for (Parameter parameter : parameters) {
      List<Map<String, Double>> longer = new ArrayList<>();
      for (Map<String, Double> earlier : combinations) {
        List<Double> values = valuesOf(parameter, earlier, alpha);
        for (double value : values) {
          Map<String, Double> next = values.size() == 1 ? earlier : new LinkedHashMap<>(earlier);
          next.put(parameter.name(), value);
          longer.add(next);
        }
      }
      combinations = longer;
    }
    List<Map<String, Double>> frozen = new ArrayList<>();
    for (Map<String, Double> combination : combinations) {
      frozen.add(Collections.unmodifiableMap(combination));
    }
    return frozen;
  }

  private static List<Double> valuesOf(
      Parameter parameter, Map<String, Double> earlier, double alpha) {
    List<Double> values = new ArrayList<>();
    for (Formula formula : parameter.values()) {
      boolean plain = formula.parameters().isEmpty();
      values.add(Scope.evaluate(formula, plain ? Map.of() : withAlpha(earlier, alpha)));
    }
    return Value.distinct(parameter.values().get(0).key(), values);
  }

  private void requireFewRuns() {
    Map<String, Integer> sizes = new LinkedHashMap<>();
    sizes.put("equation.alpha", alphas.size());
    for (Parameter parameter : parameters) {
      sizes.put(parameter.values().get(0).key(), parameter.values().size());
    }
    sizes.put("mesh.refine", refinements.size());
    int timings = schemes.isEmpty() ? 1 : 0;
    for (String scheme : schemes) {
      timings += stepsOf(scheme).size();
    }
    sizes.put("time.steps", timings);
    double count = 1;
    Map.Entry<String, Integer> longest = Map.entry("", 0);
    for (Map.Entry<String, Integer> size : sizes.entrySet()) {
      count *= size.getValue();
      longest = size.getValue() > longest.getValue() ? size : longest;
    }
    if (count > Limits.RUNS) {
      throw new InputException(
          longest.getKey(),
          "the lists multiply to "
              + Numerals.exact(count)
              + " runs, and the limit is "
              + Limits.RUNS
              + "; shorten them, or split the sweep over several case files");
    }
  }
}
