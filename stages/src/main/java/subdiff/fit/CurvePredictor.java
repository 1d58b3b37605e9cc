package subdiff.fit;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.jspecify.annotations.Nullable;
import subdiff.core.Breakdown;
import subdiff.core.InputException;
import subdiff.core.Memo;
import subdiff.core.Numerals;
import subdiff.linalg.NotPositiveDefiniteException;
import subdiff.mesh.Mesh;
import subdiff.model.Model;
import subdiff.observable.CurveRequests;
import subdiff.stepping.TimeIntegrators;
import subdiff.stepping.run.Outcome;
import subdiff.stepping.run.Recorder;
import subdiff.stepping.run.Run;

/** The model's values at the data's times, on one mesh and at one accuracy. Safe for threads. */
final class CurvePredictor {
  /** A trial that takes so many times the steps of the first, and some more, has gone astray. */
  private static final int STEPS_FACTOR = 20;

  private static final int SPARE_STEPS = 2000;

  private final FitSubject subject;
  private final String label;
  private final UnaryOperator<Run> accuracy;
  private final List<MeasuredCurve> curves;
  private final FitLog log;
  private final Model model;
  private final double noise;
  private final double[] times;

  /** The outputs that the models use, and their places among all that a run reads. */
  private final List<String> outputs;

  private final int[] places;
  private final Memo<String, Solve> solves;
  private volatile double mostSteps = Double.POSITIVE_INFINITY;

  /**
   * With a label that tells its solves from others in the log.
   *
   * @param accuracy changes the case's run
   */
  CurvePredictor(
      FitSubject subject,
      String label,
      Mesh mesh,
      UnaryOperator<Run> accuracy,
      List<MeasuredCurve> curves,
      FitLog log) {
    this.subject = subject;
    this.label = label;
    this.accuracy = accuracy;
    this.curves = curves;
    this.log = log;
    this.times =
        curves.stream()
            .flatMapToDouble(curve -> Arrays.stream(curve.times()))
            .sorted()
            .distinct()
            .toArray();
    this.outputs =
        subject.outputs().columns().stream()
            .filter(
                column ->
                    curves.stream().anyMatch(curve -> curve.model().parameters().contains(column)))
            .toList();
    CurveRequests used =
        new CurveRequests(
            subject.outputs().members().stream()
                .filter(member -> !Collections.disjoint(member.columns(), outputs))
                .toList(),
            true);
    this.places = outputs.stream().mapToInt(used.columns()::indexOf).toArray();
    this.model = new Model(mesh, subject.statement(), used);
    Run run = accuracy.apply(subject.run());
    this.noise =
        Math.max(
            1e-8,
            run.tolerance() * (run.scheme().equals(TimeIntegrators.EXACT.name()) ? 1e-4 : 0.1));
    this.solves = new Memo<>(16 + 4 * subject.parameters().size());
  }

  UnaryOperator<Run> accuracy() {
    return accuracy;
  }

  List<MeasuredCurve> curves() {
    return curves;
  }

  /** About the relative size of the jumps in its values, where steps or bases change. */
  double noise() {
    return noise;
  }

  /** For each curve, the model at its times; nothing if the model fails at these values. */
  Optional<double[][]> predict(Map<String, Double> varied) {
    try {
      Map<String, Double> values = subject.completion().apply(varied);
      String key = keyOf(varied);
      Solve solve =
          solves.get(
              key,
              () ->
                  log.recall(key)
                      .map(kept -> new Solve(kept, null))
                      .orElseGet(() -> attempt(key, values)));
      if (Double.isInfinite(mostSteps)) {
        mostSteps = SPARE_STEPS + STEPS_FACTOR * solve.row()[0];
      }
      return solve.row().length == 1 ? Optional.empty() : Optional.of(combine(values, solve.row()));
    } catch (InputException e) {
      return Optional.empty();
    }
  }

  /** The run's warnings. If the model fails at these values, this throws the cause. */
  List<String> examine(Map<String, Double> varied) {
    Map<String, Double> values = subject.completion().apply(varied);
    Solve solve = solves.get(keyOf(varied), () -> solve(values, new OutputRecorder()));
    solve = solve.warnings() == null ? solve(values, new OutputRecorder()) : solve;
    combine(values, solve.row());
    return Objects.requireNonNull(solve.warnings());
  }

  private String keyOf(Map<String, Double> varied) {
    Map<String, Double> solved = new TreeMap<>(varied);
    solved.keySet().retainAll(subject.solved());
    return label + solved;
  }

  private Solve attempt(String key, Map<String, Double> values) {
    OutputRecorder recorder = new OutputRecorder();
    Solve solve;
    try {
      solve = solve(values, recorder);
    } catch (InputException
        | Breakdown
        | NotPositiveDefiniteException
        | MathIllegalStateException e) {
      solve = new Solve(new double[] {recorder.steps}, null);
    }
    log.keep(key, solve.row());

    return solve;
  }

  private Solve solve(Map<String, Double> values, OutputRecorder recorder) {
    Run asked = subject.timing().apply(values);
    Run run = accuracy.apply(asked);
    recorder.rough = run.tolerance() > asked.tolerance();
    recorder.limit = run.steps() == 0 ? mostSteps : Double.POSITIVE_INFINITY;
    Outcome outcome = model.evaluate(values, run.reading(times), recorder);
    recorder.row[0] = recorder.steps;
    return new Solve(recorder.row, outcome.warnings());
  }

  private double[][] combine(Map<String, Double> parameters, double[] row) {
    double[][] predicted = new double[curves.size()][];
    Map<String, Double> values = new HashMap<>(parameters);
    for (int index = 0; index < predicted.length; index++) {
      MeasuredCurve curve = curves.get(index);
      predicted[index] =
          Arrays.stream(curve.times())
              .map(
                  time -> {
                    int first = 1 + outputs.size() * Arrays.binarySearch(times, time);
                    IntStream.range(0, outputs.size())
                        .forEach(output -> values.put(outputs.get(output), row[first + output]));
                    double value = curve.model().bind(values).atTime(0, time);
                    if (!Double.isFinite(value)) {
                      throw curve
                          .model()
                          .error(
                              "has no finite value at t = "
                                  + Numerals.rounded(time)
                                  + "; correct it, or remove that row of the data");
                    }
                    return value;
                  })
              .toArray();
    }
    return predicted;
  }

  /**
   * One solve.
   *
   * @param row its count of steps and then, unless it failed, the outputs time by time
   * @param warnings null unless it has just succeeded
   */
  private record Solve(double[] row, @Nullable List<String> warnings) {}

  private final class OutputRecorder implements Recorder {
    // One longer than it needs, so that even without outputs it is no failure's row.
    private final double[] row = new double[2 + outputs.size() * times.length];
    private int filled = 1;
    private int steps;
    private double limit;
    private boolean rough;

    @Override
    public void snapshot(int index, double[] field) {}

    @Override
    public void restart() {
      filled = 1;
    }

    @Override
    public void observed(double time, double[] values) {
      for (int place : places) {
        row[filled++] = values[place];
      }
    }

    @Override
    public boolean wantsSpaceError() {
      return false;
    }

    @Override
    public boolean wantsTimeError() {
      return !rough;
    }

    // It is asked once a step.
    @Override
    public boolean wantsCheckpoint() {
      if (++steps > limit) {
        throw new InputException(
            "fit.vary", "the model takes ever more steps at these values; narrow the bounds");
      }
      return false;
    }
  }
}
