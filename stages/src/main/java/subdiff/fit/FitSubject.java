package subdiff.fit;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import subdiff.observable.CurveRequests;
import subdiff.problem.Problem;
import subdiff.stepping.TimeIntegrators;
import subdiff.stepping.run.Run;

/**
 * What is fitted to what.
 *
 * @param solved the names of those varied parameters that change the solution or its outputs
 * @param completion gives the values of alpha and all parameters, from those that vary
 * @param timing the run for all those values
 */
public record FitSubject(
    Problem statement,
    CurveRequests outputs,
    List<FitParameter> parameters,
    Set<String> solved,
    List<MeasuredCurve> curves,
    UnaryOperator<Map<String, Double>> completion,
    Function<Map<String, Double>, Run> timing) {
  private static final int LONG_SERIES = 100;

  Map<String, Double> start() {
    return parameters.stream().collect(Collectors.toMap(FitParameter::name, FitParameter::start));
  }

  /** A tolerance is relative to the whole field, and so must be finer for a logarithm of little. */
  Run tightened(Run run) {
    double depth = curves.stream().mapToDouble(MeasuredCurve::depth).min().orElseThrow();
    return run.with(run.steps(), Math.min(run.tolerance(), Math.max(1e-9, 1e-2 * depth)));
  }

  /**
   * Whether a long series drives a run that chooses its steps. For the field's sake that would take
   * a step for each row, where the curves need only a few even ones.
   */
  boolean hasLongSeries() {
    Run run = run();
    return run.steps() == 0
        && !run.scheme().equals(TimeIntegrators.EXACT.name())
        && statement.bind(completion.apply(start())).formulas().stream()
            .anyMatch(
                formula ->
                    formula.usesSeries() && formula.breakpoints(run.end()).length > LONG_SERIES);
  }

  /** The run at the start. */
  Run run() {
    return timing.apply(completion.apply(start()));
  }
}
