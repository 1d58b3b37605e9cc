package subdiff.casefile;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import subdiff.core.InputException;
import subdiff.core.Numerals;
import subdiff.core.Records;
import subdiff.core.Spelling;
import subdiff.formula.Range;
import subdiff.observable.CurveRequest;
import subdiff.observable.CurveRequests;
import subdiff.problem.Problem;
import subdiff.problem.Selection;

/** Reads [fit]. */
final class FitTable {
  /** Stands for a lower bound of 0, which alpha cannot reach. */
  private static final double LEAST_ALPHA = 0.01;

  private static final int MOST_VARIED = 50;

  private final TomlSection table;
  private final TomlSection vary;

  FitTable(TomlSection table) {
    this.table = table;
    Value given = table.find("vary");
    if (given != null && !(given.content() instanceof TomlSection)) {
      throw given.error(
          "must give each name its bounds, as in vary = { alpha = [0.1, 1], K = [1e-3, 100] }");
    }
    this.vary = table.table("vary");
  }

  Set<String> varied() {
    return vary.values().stream().map(Value::name).collect(Collectors.toSet());
  }

  List<FitSpec.CurveSource> curves(Scope scope, OutputSpec output, Path caseFile, Origins origins) {
    return table.table("curve").values().stream()
        .map(entry -> new FitCurveTable(entry, scope, output, origins).read(caseFile))
        .toList();
  }

  FitSpec read(
      List<FitSpec.CurveSource> curves,
      Scope scope,
      Sweep sweep,
      Problem statement,
      CurveRequests outputs,
      List<RunSpec> runs) {
    Set<String> inModels = new HashSet<>();
    curves.forEach(source -> inModels.addAll(source.curve().model().parameters()));
    Set<String> solved = new HashSet<>();
    if (!Collections.disjoint(inModels, outputs.columns())) {
      statement.formulas().forEach(formula -> solved.addAll(formula.parameters()));
      outputs.ofKind(CurveRequest.Integral.class).stream()
          .filter(integral -> inModels.contains(integral.name()))
          .forEach(integral -> solved.addAll(integral.weight().parameters()));
      solved.addAll(sweep.grading().parameters());
    }
    addDependencies(inModels, sweep);
    addDependencies(solved, sweep);
    Map<String, Range> bounds = new LinkedHashMap<>();
    for (Value entry : vary.values()) {
      bounds.put(entry.name(), bounds(entry, scope, runs));
      if (!curves.isEmpty() && !inModels.contains(entry.name()) && !solved.contains(entry.name())) {
        throw entry.error(
            "no formula behind the curves' models uses "
                + entry.name()
                + ", so it cannot be fitted; use it, or remove it from vary");
      }
    }
    requirePoints(curves);
    solved.retainAll(bounds.keySet());
    return new FitSpec(
        bounds, solved, curves, curves.isEmpty() ? List.of() : runs, !bounds.isEmpty());
  }

  void warnOfSelections(Problem statement, Sweep sweep, Origins origins) {
    Set<String> selecting = new TreeSet<>();
    Records.replace(
        statement,
        Selection.Where.class,
        where -> {
          selecting.addAll(where.condition().parameters());
          return where;
        });
    addDependencies(selecting, sweep);
    selecting.stream()
        .filter(vary::has)
        .forEach(
            name ->
                origins.warn(
                    vary.keyOf(name)
                        + ": it stands in a where, which takes whole cells, so the misfit"
                        + " changes in steps and the fit is unreliable; write the interface"
                        + " into a formula, as in diffusivity = \"if(x < "
                        + name
                        + ", 1, 0.1)\""));
  }

  /** Adds the parameters that some are made from. A parameter that varies is made from none. */
  private void addDependencies(Set<String> names, Sweep sweep) {
    for (int index = sweep.parameters().size() - 1; index >= 0; index--) {
      Parameter parameter = sweep.parameters().get(index);
      if (names.contains(parameter.name()) && !vary.has(parameter.name())) {
        parameter.values().forEach(formula -> names.addAll(formula.parameters()));
      }
    }
  }

  private static Range bounds(Value entry, Scope scope, List<RunSpec> runs) {
    double[] starts = starts(entry, runs);
    double[] bounds = entry.isList() ? scope.numbers(entry) : new double[0];
    if (bounds.length != 2 || !(bounds[0] < bounds[1]) || !Double.isFinite(bounds[1] - bounds[0])) {
      throw entry.error("needs two bounds, the lower first, as in " + entry.name() + " = [0.1, 1]");
    }
    if (entry.name().equals("alpha") && (bounds[0] < 0 || bounds[1] > 1)) {
      throw entry.error("alpha lies above 0 and at most at 1; give bounds such as [0.1, 1]");
    }
    for (double start : starts) {
      if (start < bounds[0] || start > bounds[1]) {
        throw entry.error(
            "the start, "
                + entry.name()
                + " = "
                + Numerals.exact(start)
                + ", lies outside the bounds "
                + Numerals.exact(bounds[0])
                + " and "
                + Numerals.exact(bounds[1])
                + "; change its value in the case, or widen them");
      }
    }
    return new Range(
        entry.name().equals("alpha") && bounds[0] == 0
            ? Math.min(LEAST_ALPHA, Arrays.stream(starts).min().orElseThrow() / 2)
            : bounds[0],
        bounds[1]);
  }

  private static double[] starts(Value entry, List<RunSpec> runs) {
    Map<String, Double> values = runs.get(0).values();
    if (values.getOrDefault(entry.name(), Double.NaN).isNaN()) {
      throw entry.error(
          entry.name().equals("alpha")
              ? "the case has no alpha; give its start under [equation]"
              : "is no parameter"
                  + Spelling.nearest(entry.name(), values.keySet())
                      .map(Value::didYouMean)
                      .orElse("")
                  + "; give its start under [parameters], and use it in a formula");
    }
    return runs.stream()
        .mapToDouble(run -> run.values().getOrDefault(entry.name(), Double.NaN))
        .toArray();
  }

  private void requirePoints(List<FitSpec.CurveSource> curves) {
    int count = vary.values().size();
    int points = curves.stream().mapToInt(source -> source.curve().times().length).sum();
    if (count > MOST_VARIED) {
      throw new InputException(
          vary.key(), "the limit is " + MOST_VARIED + " parameters; hold some at known values");
    }
    if (count > 0 && points <= count) {
      throw new InputException(
          vary.key(),
          curves.isEmpty()
              ? "there is no curve to fit; add a table [fit.curve.NAME] with a file and a model"
              : "the data have "
                  + Numerals.count(points, "point")
                  + " within the run, but "
                  + Numerals.count(count, "parameter")
                  + " need more than "
                  + count
                  + "; add data, or vary fewer");
    }
  }
}
