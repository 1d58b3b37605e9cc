package subdiff.stepping.modal;

import subdiff.history.History;
import subdiff.history.HistoryWeights;
import subdiff.history.ScalarHistory;
import subdiff.history.StepWeights;
import subdiff.linalg.VectorKernels;
import subdiff.stepping.scheme.Discretization;

/** A scheme run on scalar modes. */
public record SteppedResponse(StepWeights weights, Discretization scheme, double[] sequence)
    implements ModeResponse {
  /** On graded steps the weights cost far more than a mode does. */
  private static final int GRADED_BATCH = 128;

  /** The scheme's solution of {@code D y + rate y = 0} with {@code y(0) = 1} at the end, or NaN. */
  public static double relaxation(Discretization scheme, double rate) {
    StepWeights weights = scheme.scalarWeights();
    int steps = scheme.grid().steps();
    if (scheme.scale() * weights.own(steps) + rate * (1 - scheme.theta()) <= 0) {
      return Double.NaN;
    }
    double[] sequence = scheme.ofInitialValue();
    VectorKernels.add(sequence, -rate, scheme.ofCorrection(), 0, sequence.length);
    return new SteppedResponse(weights, scheme, sequence).of(1, rate, steps)[steps];
  }

  @Override
  public double[] of(double inertia, double stiffness, int points) {
    if (!(weights instanceof HistoryWeights convolution)) {
      return ofEach(new double[] {inertia}, new double[] {stiffness}, points)[0];
    }
    ScalarHistory history = new ScalarHistory(convolution);
    double scale = scheme.scale();
    double theta = scheme.theta();
    double inverse = inverse(inertia * scale * weights.own(1), stiffness);
    double[] values = new double[points + 1];
    for (int step = 1; step <= points; step++) {
      double known = inertia * scale * history.sumBefore(values, step);
      values[step] = (sequence[step] - stiffness * theta * values[step - 1] - known) * inverse;
    }
    return values;
  }

  @Override
  public int batch() {
    return weights instanceof HistoryWeights ? ModeResponse.super.batch() : GRADED_BATCH;
  }

  @Override
  public double[][] ofEach(double[] inertias, double[] stiffnesses, int points) {
    if (weights instanceof HistoryWeights) {
      return ModeResponse.super.ofEach(inertias, stiffnesses, points);
    }
    History history = weights.history(inertias.length);
    double scale = scheme.scale();
    double[][] values = new double[inertias.length][points + 1];
    for (int step = 1; step <= points; step++) {
      double own = weights.own(step);
      double[] row = history.sumBefore(step);
      for (int mode = 0; mode < row.length; mode++) {
        double known =
            stiffnesses[mode] * scheme.theta() * values[mode][step - 1]
                + inertias[mode] * scale * row[mode];
        row[mode] =
            (sequence[step] - known) * inverse(inertias[mode] * scale * own, stiffnesses[mode]);
        values[mode][step] = row[mode];
      }
    }
    return values;
  }

  private double inverse(double memory, double stiffness) {
    double inverse = 1 / (memory + stiffness * (1 - scheme.theta()));
    if (inverse < 0) {
      throw scheme.indefiniteStep();
    }
    return inverse;
  }
}
