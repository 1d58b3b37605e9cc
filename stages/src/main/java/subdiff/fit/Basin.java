package subdiff.fit;

import subdiff.linalg.VectorKernels;

/**
 * Where some descents ended.
 *
 * @param isOptimum whether it is a true minimum, and neither a plateau nor a slope
 */
record Basin(LinearModel bottom, boolean isOptimum, int starts) {
  /** In coordinates: from farther away a descent may yet turn aside. */
  private static final double REACH = 0.4;

  static Basin at(Misfit misfit, LinearModel bottom) {
    Uncertainty uncertainty =
        new Uncertainty(
            misfit.parameters(), bottom, bottom.variance(), Math.sqrt(misfit.predictor().noise()));
    return new Basin(
        bottom,
        bottom.within(misfit.parameters()).gain() < 1 && uncertainty.undetermined().isEmpty(),
        1);
  }

  double cost() {
    return bottom.trial().cost();
  }

  Basin joined() {
    return new Basin(bottom, isOptimum, starts + 1);
  }

  /** Whether the residuals at a point are those that the bottom's linear model predicts. */
  boolean holds(Trial trial) {
    double[] step = trial.stepFrom(bottom.trial());
    double[] change = trial.changeFrom(bottom.trial());
    double size = VectorKernels.dot(change, change);
    double missed = bottom.missOf(trial);
    return trial.cost() >= cost() - bottom.variance()
        && (isOptimum
            ? VectorKernels.maxAbs(step) < 1e-3
                || (VectorKernels.maxAbs(step) < REACH && missed <= 0.04 * size)
                || size + missed < bottom.variance()
            : size < bottom.variance());
  }
}
