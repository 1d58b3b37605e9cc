package subdiff.stepping.spatial;

import java.util.Optional;
import subdiff.kernel.MemoryKernel;
import subdiff.linalg.VectorKernels;
import subdiff.stepping.system.Operators;

/**
 * The part of a solution that still decays or grows at the end, taken as one mode. The mesh gets
 * its rate slightly wrong, and that error mounts with every e-fold.
 *
 * @param shape of norm 1
 * @param amplitude the solution less its equilibrium is this times the shape
 * @param rate of decay; negative for growth
 * @param sensitivity minus the derivative of the amplitude's logarithm by the rate
 * @param free whether its size fits its rate, so that the error may be taken to compound
 */
record Transient(double[] shape, double amplitude, double rate, double sensitivity, boolean free) {
  /** A mode whose error is at most so many times that of its rate needs no term of its own. */
  private static final double MILD = 2;

  /** The data drive a mode if their recent change is this share of what makes it move. */
  private static final double DRIVEN = 0.25;

  /** The transient of a field in the data's unit, if there is one that can matter. */
  static Optional<Transient> of(DataLoad data, double[] field, Resolvent resolvent) {
    Operators operators = data.system().operators();
    MemoryKernel kernel = data.system().kernel();
    if (operators.growthBound() == 0 && !decaysSteeply(kernel, data.end())) {
      return Optional.empty();
    }
    double scale = kernel.scaleAt(data.end());
    double shift = Math.min(resolvent.factored(), scale + operators.growthBound());
    // Two solves bring out the slowest mode in D u, and damp a scheme's ringing.
    double[] image = operators.mass().times(resolvent.solve(shift, data.residual(field), 0));
    double[] shape = resolvent.solve(shift, image, 0);
    double[] weights = operators.mass().times(shape);
    double norm = Math.sqrt(VectorKernels.dot(shape, weights));
    if (!(norm > 0 && Double.isFinite(norm))) {
      return Optional.empty();
    }
    VectorKernels.scale(shape, 1 / norm);
    double smoothed = VectorKernels.dot(shape, image);
    double rate = smoothed / norm - shift;
    double derivative = smoothed * (rate + shift);
    double pace = Math.max(Math.abs(rate), scale);
    if (isDriven(data, shape, pace, derivative)) {
      return Optional.empty();
    }
    double amplitude = derivative / pace;
    double sensitivity = sensitivity(kernel, rate, data.end());
    if (rate <= 0) {
      return Optional.of(new Transient(shape, amplitude, rate, sensitivity, true));
    }
    double initial = data.unit() * VectorKernels.dot(shape, operators.system().initialLoad());
    double start =
        Math.abs(initial - VectorKernels.dot(weights, field) / norm) + data.swing(shape) / pace;
    // What is left of a late pulse, of ringing or of rounding has not decayed since t = 0.
    double folds = 1 + Math.log(start / amplitude);
    boolean free = sensitivity * rate < 1.5 * folds;
    return Optional.of(
        new Transient(shape, -amplitude, rate, Math.min(sensitivity, folds / rate), free));
  }

  /** Adds the error in its amplitude, beyond what a solve with this shift has found. */
  void addError(CellGeometry geometry, double shift, double[] error) {
    double excess = sensitivity - 1 / (rate + shift);
    if (excess > 0) {
      // The error of the eigenvalue, to first order.
      double tooFast = -VectorKernels.dot(Bubbles.of(geometry, shape, -rate).load(), shape);
      // Past this the relative error is 1 or immense, whatever the exponent.
      double exponent = Math.max(-15, Math.min(15, tooFast * excess));
      double share = free || exponent < 0 ? Math.expm1(exponent) : exponent;
      VectorKernels.add(error, amplitude * share, shape, 0, error.length);
    }
  }

  // Looks back over the last e-fold and ever shorter spans, since the data may oscillate quickly.
  private static boolean isDriven(DataLoad data, double[] shape, double pace, double derivative) {
    if (data.isConstant()) {
      return false;
    }
    double fold = data.end() * data.system().kernel().scaleAt(data.end()) / pace;
    double last = data.on(shape, data.end());
    for (double share = Math.PI / 4; share > 0.01; share /= 4) {
      if (!(Math.abs(data.on(shape, data.end() - share * fold) - last) <= DRIVEN * derivative)) {
        return true;
      }
    }
    return false;
  }

  // A long memory makes decay algebraic, and the amplitude then is no more wrong than the rate.
  private static boolean decaysSteeply(MemoryKernel kernel, double end) {
    for (double folds = 2; folds <= 32; folds *= 2) {
      double rate = folds * kernel.scaleAt(end);
      if (rate * sensitivity(kernel, rate, end) > MILD) {
        return true;
      }
    }
    return false;
  }

  private static double sensitivity(MemoryKernel kernel, double rate, double end) {
    double step = 0.01 * kernel.scaleAt(end);
    // Exponential decay underflows at high rates, where the sensitivity no longer changes.
    double at = Math.min(rate, 500 * kernel.scaleAt(end));
    double slope = Math.log(kernel.relaxation(at, end) / kernel.relaxation(at + step, end)) / step;
    return Double.isFinite(slope) ? slope : 0;
  }
}
