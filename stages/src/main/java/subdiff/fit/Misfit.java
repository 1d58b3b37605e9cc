package subdiff.fit;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import subdiff.core.Parallel;
import subdiff.linalg.VectorKernels;

/**
 * The residuals as a function of some parameters' coordinates.
 *
 * @param held the values of the fit's other parameters
 * @param noises for each curve, what its residuals are divided by
 * @param softening the share of a curve's peak below which its logarithms flatten out
 */
record Misfit(
    CurvePredictor predictor,
    List<FitParameter> parameters,
    Map<String, Double> held,
    double[] noises,
    double softening) {
  /** A difference must exceed the model's noise by this factor, or is taken over a longer step. */
  private static final double CLEAR = 30;

  private static final double LONGEST_DIFFERENCE = 0.2;

  Misfit on(CurvePredictor other) {
    return new Misfit(other, parameters, held, noises, softening);
  }

  Misfit softened(double share) {
    return new Misfit(predictor, parameters, held, noises, share);
  }

  Misfit with(double[] otherNoises) {
    return new Misfit(predictor, parameters, held, otherNoises, softening);
  }

  /** The same with more parameters held. */
  Misfit holding(Map<String, Double> more) {
    Map<String, Double> all = new HashMap<>(held);
    all.putAll(more);
    return new Misfit(
        predictor,
        parameters.stream().filter(parameter -> !all.containsKey(parameter.name())).toList(),
        all,
        noises,
        softening);
  }

  /** Of all the fit's parameters, the held ones too. */
  Map<String, Double> valuesAt(double[] coordinates) {
    Map<String, Double> values = new HashMap<>(held);
    for (int index = 0; index < coordinates.length; index++) {
      values.put(parameters.get(index).name(), parameters.get(index).valueAt(coordinates[index]));
    }
    return values;
  }

  double[] coordinatesOf(Map<String, Double> values) {
    return parameters.stream()
        .mapToDouble(
            parameter ->
                parameter.coordinateOf(Objects.requireNonNull(values.get(parameter.name()))))
        .toArray();
  }

  /** The nearest point that lies within the bounds and has rounded values. */
  double[] admitted(double[] coordinates) {
    return coordinatesOf(valuesAt(coordinates));
  }

  Trial at(double[] coordinates) {
    Map<String, Double> values = valuesAt(coordinates);
    double[] admitted = coordinatesOf(values);
    return predictor
        .predict(values)
        .map(predicted -> Trial.of(admitted, residualsOf(predicted)))
        .orElseGet(() -> Trial.failure(admitted));
  }

  /** Evaluates several points side by side. */
  List<Trial> at(List<double[]> points) {
    Trial[] trials = new Trial[points.size()];
    Parallel.forEach(trials.length, index -> trials[index] = at(points.get(index)));
    return List.of(trials);
  }

  /** The norm of what there is to explain in the data. */
  double spread() {
    List<MeasuredCurve> curves = predictor.curves();
    return Math.sqrt(
        IntStream.range(0, noises.length)
            .mapToDouble(
                curve ->
                    curves.get(curve).size()
                        * Math.pow(curves.get(curve).spread() / noises[curve], 2))
            .sum());
  }

  /** By differences, forward or else central. A column that cannot be had is zero. */
  LinearModel linearise(Trial trial, boolean central) {
    double step = Math.pow(predictor.noise(), central ? 1 / 3.0 : 0.5);
    double least = CLEAR * predictor.noise() * spread();
    double[][] columns = new double[parameters.size()][];
    Parallel.forEach(
        columns.length, index -> columns[index] = column(trial, index, step, least, central));
    return new LinearModel(trial, columns);
  }

  private double[] column(Trial trial, int index, double step, double least, boolean central) {
    Trial ahead = beside(trial, index, step);
    Trial behind =
        central || ahead.stepFrom(trial)[index] < step / 2 ? beside(trial, index, -step) : trial;
    double[] change = ahead.changeFrom(behind);
    double length = ahead.stepFrom(behind)[index];
    if (VectorKernels.dot(change, change) < least * least && CLEAR * step < LONGEST_DIFFERENCE) {
      return column(trial, index, CLEAR * step, least, central);
    }
    VectorKernels.scale(change, length > 0 ? 1 / length : 0);
    return change;
  }

  /** The point itself, if the model fails beside it. */
  private Trial beside(Trial trial, int index, double step) {
    double[] moved = trial.coordinates().clone();
    moved[index] += step;
    Trial found = at(moved);
    return found.failed() ? trial : found;
  }

  private double[] residualsOf(double[][] predicted) {
    DoubleStream.Builder residuals = DoubleStream.builder();
    for (int index = 0; index < predicted.length; index++) {
      MeasuredCurve curve = predictor.curves().get(index);
      double background = softening * curve.peak();
      for (int row = 0; row < curve.size(); row++) {
        residuals.add(curve.residual(row, predicted[index][row], background) / noises[index]);
      }
    }
    return residuals.build().toArray();
  }
}
