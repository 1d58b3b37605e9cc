package subdiff.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.fitting.leastsquares.ValueAndJacobianFunction;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.util.Pair;
import org.jspecify.annotations.Nullable;
import subdiff.linalg.VectorKernels;

/**
 * One descent to a local optimum, by the Levenberg-Marquardt method (Moré, 1978). Steps are cut at
 * the bounds. That method scales by the Jacobian, and so would throw a parameter of little effect
 * onto a plateau; rows that damp all coordinates alike keep each step short.
 */
final class Descent implements ValueAndJacobianFunction {
  private static final double LONGEST_STEP = 2;
  private static final double SHORTEST_STEP = 1e-7;
  private static final int MOST_TRIALS = 150;

  /** A Jacobian serves on while it predicts the change of the residuals to this share. */
  private static final double LINEAR = 0.02;

  private final Misfit misfit;
  private final double precision;
  private final Predicate<List<Trial>> pointless;
  private final List<Trial> path = new ArrayList<>();
  private Trial latest;
  private @Nullable LinearModel measured;

  /**
   * From a point at which the model does not fail.
   *
   * @param precision the distance from the optimum that may be left, in standard errors
   * @param pointless whether a path so far need not go on
   */
  Descent(Misfit misfit, Trial start, double precision, Predicate<List<Trial>> pointless) {
    this.misfit = misfit;
    this.precision = precision;
    this.pointless = pointless;
    this.latest = start;
    path.add(start);
  }

  static LinearModel from(Misfit misfit, Trial start, double precision) {
    Descent descent = new Descent(misfit, start, precision, path -> false);
    descent.run();
    return descent.end();
  }

  /** Returns the points that it has stepped to, from the start on. */
  List<Trial> run() {
    try {
      if (!isDone()) {
        new LevenbergMarquardtOptimizer()
            .withCostRelativeTolerance(1e-14)
            .withParameterRelativeTolerance(SHORTEST_STEP)
            .optimize(
                new LeastSquaresBuilder()
                    .model(this)
                    .lazyEvaluation(true)
                    .start(new ArrayRealVector(best().coordinates()).mapAdd(1))
                    .target(new double[best().residuals().length + best().coordinates().length])
                    .parameterValidator(
                        point ->
                            new ArrayRealVector(misfit.admitted(point.mapSubtract(1).toArray()))
                                .mapAdd(1))
                    .checker((iteration, previous, current) -> isDone())
                    .maxEvaluations(MOST_TRIALS)
                    .maxIterations(MOST_TRIALS)
                    .build());
      }
    } catch (MathIllegalStateException stalled) {
      // The best point so far stands, and its gain shows whether it is an optimum.
    }
    return path;
  }

  /** The residuals near the last point of the path. */
  LinearModel end() {
    if (measured == null || !predicts(measured, best())) {
      measured = misfit.linearise(best(), false);
    }
    return new LinearModel(best(), measured.columns());
  }

  // The optimiser's point is the coordinates plus 1, since its first radius is that point's norm.
  @Override
  public RealVector computeValue(double[] point) {
    double[] coordinates =
        misfit.admitted(Arrays.stream(point).map(shifted -> shifted - 1).toArray());
    if (!Arrays.equals(coordinates, latest.coordinates())) {
      latest = misfit.at(coordinates);
      if (latest.cost() < best().cost()) {
        path.add(latest);
      }
    }
    RealVector residuals =
        latest.failed()
            ? new ArrayRealVector(path.get(0).residuals()).mapMultiply(2)
            : new ArrayRealVector(latest.residuals());
    return residuals.append(new ArrayRealVector(point.length));
  }

  @Override
  public RealMatrix computeJacobian(double[] point) {
    LinearModel free = end().within(misfit.parameters());
    DoubleFunction<double[]> steps = free.steps(best().residuals());
    double damping = 1e-6 * free.variance() + Double.MIN_NORMAL;
    while (VectorKernels.maxAbs(steps.apply(damping)) > LONGEST_STEP) {
      damping *= 1.5;
    }
    int rows = best().residuals().length;
    RealMatrix jacobian = new Array2DRowRealMatrix(rows + point.length, point.length);
    for (int index = 0; index < point.length; index++) {
      jacobian.setColumn(index, Arrays.copyOf(free.columns()[index], rows + point.length));
      jacobian.setEntry(rows + index, index, Math.sqrt(damping));
    }
    return jacobian;
  }

  @Override
  public Pair<RealVector, RealMatrix> value(RealVector point) {
    return new Pair<>(computeValue(point.toArray()), computeJacobian(point.toArray()));
  }

  private Trial best() {
    return path.get(path.size() - 1);
  }

  private boolean isDone() {
    if (pointless.test(path)) {
      return true;
    }
    LinearModel free = end().within(misfit.parameters());
    return free.gain() <= precision * precision
        || VectorKernels.maxAbs(free.steps(best().residuals()).apply(free.variance()))
            < Math.max(SHORTEST_STEP, misfit.predictor().noise());
  }

  private static boolean predicts(LinearModel model, Trial trial) {
    double[] step = trial.stepFrom(model.trial());
    double[] change = trial.changeFrom(model.trial());
    return VectorKernels.maxAbs(step) <= 2 * LINEAR
        && model.missOf(trial) <= LINEAR * LINEAR * VectorKernels.dot(change, change);
  }
}
