package subdiff.history;

import java.util.function.IntToDoubleFunction;
import subdiff.kernel.MemoryKernel;
import subdiff.signal.GaussRule;

/**
 * The exact derivative of an interpolant through steps that never shrink, taken at the share theta
 * of a step before each. Degree 1 gives the L1 scheme. Degree 2 gives L2-1sigma (Alikhanov, 2015),
 * whose interpolant on a step also passes through the next, and is linear on the last.
 *
 * @param times of the steps, from step 0, in the kernel's unit
 * @param full whether the history keeps every step, in place of a sum of exponentials
 */
public record GradedWeights(
    MemoryKernel kernel,
    IntToDoubleFunction times,
    int steps,
    int degree,
    double theta,
    boolean full)
    implements StepWeights {
  /** A step ends at least half its width before any later derivative, so these reach rounding. */
  private static final GaussRule RULE = GaussRule.of(12);

  @Override
  public double own(int step) {
    double span = (1 - theta) * width(step);
    double linear =
        (1 - theta) * kernel.scaleAt(span) * kernel.inUnitsOf(span).legendreMoments(1)[0];
    return step == 1 || degree == 1 ? linear : linear + ofInterval(step - 1, step)[1];
  }

  @Override
  public long storedVectors() {
    return full ? steps : GradedHistory.RECENT + exponentials().countFor(width(1));
  }

  @Override
  public History history(int length) {
    return new GradedHistory(this, length);
  }

  KernelExponentials exponentials() {
    return new KernelExponentials(kernel, times.applyAsDouble(steps), 1e-14);
  }

  double width(int step) {
    return times.applyAsDouble(step) - times.applyAsDouble(step - 1);
  }

  /** From the end of an earlier step to the derivative of this one. */
  double lag(int earlier, int step) {
    return times.applyAsDouble(step) - times.applyAsDouble(earlier) - theta * width(step);
  }

  /** In a step's derivative, the weights of the changes over an earlier step and over the next. */
  double[] ofInterval(int earlier, int step) {
    double lag = lag(earlier, step);
    double width = width(earlier);
    double mean = 0;
    double tilt = 0;
    for (int i = 0; i < RULE.size(); i++) {
      double value = RULE.weights()[i] * kernel.valueAt(lag + RULE.nodes()[i] * width);
      mean += value;
      tilt += value * (1 - 2 * RULE.nodes()[i]);
    }
    return ofChanges(earlier, mean, tilt);
  }

  /** The same, for a kernel with these means on the step against 1 and the ramp from -1 to 1. */
  double[] ofChanges(int step, double mean, double tilt) {
    double bend = degree == 1 ? 0 : tilt * width(step) / (width(step) + width(step + 1));
    return new double[] {mean - bend, bend * width(step) / width(step + 1)};
  }
}
