package subdiff.stepping.check;

import java.util.Optional;
import subdiff.core.Numerals;
import subdiff.kernel.MemoryKernel;
import subdiff.stepping.modal.LanczosBases;
import subdiff.stepping.modal.SteppedResponse;
import subdiff.stepping.scheme.Discretization;
import subdiff.stepping.system.DiscreteSystem;
import subdiff.stepping.system.Operators;

/** The fastest growing mode, which a negative reaction makes, and what it does to errors. */
public final class Growth {
  /** The error in that mode's growth above which the steps do not resolve it. */
  private static final double TOLERANCE = 0.05;

  /** A basis of this size has the lowest eigenvalue to a few digits. */
  private static final int BASIS = 40;

  private static final int MOST_STEPS_TRIED = 1_000_000;

  private Growth() {}

  /** A warning if the scheme's steps are too long for the growth. */
  public static Optional<String> ofSteps(
      DiscreteSystem system, LanczosBases bases, Discretization scheme) {
    double bound = system.operators().growthBound();
    if (!hasModes(system) || bound == 0 || relativeError(scheme, bound) <= TOLERANCE) {
      return Optional.empty();
    }
    double rate = rate(system, bases, scheme.grid().end());
    double error = relativeError(scheme, rate);
    if (error <= TOLERANCE) {
      return Optional.empty();
    }
    int steps = scheme.grid().steps();
    do {
      steps *= 2;
    } while (steps < MOST_STEPS_TRIED && relativeError(scheme.on(steps), rate) > TOLERANCE / 5);
    return Optional.of(
        "time.steps: a negative reaction makes the solution grow, and "
            + scheme.grid().steps()
            + " steps do not resolve that growth: "
            + scheme.scheme().label()
            + " gets it wrong by "
            + (error < 1 ? Numerals.rounded(100 * error, 2) + "%" : "more than its size")
            + "; take "
            + steps
            + " steps or more, or scheme = \"exact\"");
  }

  /** A warning if the rounding of the initial value may have grown to a part of the solution. */
  public static Optional<String> ofRounding(
      DiscreteSystem system, LanczosBases bases, double end, double finalSize) {
    Operators operators = system.operators();
    MemoryKernel kernel = system.kernel();
    double[] load = system.initial().load();
    double size = 0;
    for (int vertex = 0;
        vertex < load.length && operators.growthBound() > 0 && hasModes(system);
        vertex++) {
      size = Math.max(size, Math.abs(load[vertex]) / operators.lumpedMass()[vertex]);
    }
    double harmless = 1e13 * finalSize;
    if (size == 0 || size * kernel.relaxation(-operators.growthBound(), end) <= harmless) {
      return Optional.empty();
    }
    double factor = kernel.relaxation(-rate(system, bases, end), end);
    return size * factor <= harmless || factor < 1e3
        ? Optional.empty()
        : Optional.of(
            "equation.reaction: it is negative, and makes one mode grow "
                + Numerals.rounded(factor, 2)
                + " times while the solution grows far less, so rounding errors in that "
                + "mode may swamp the result; end the run earlier");
  }

  /** Minus the lowest eigenvalue, or 0 if none is negative or the system has no fixed modes. */
  public static double rate(DiscreteSystem system, LanczosBases bases, double end) {
    if (system.operators().growthBound() == 0 || !hasModes(system)) {
      return 0;
    }
    double shift = system.operators().growthBound() + system.kernel().scaleAt(end);
    return Math.max(0, -bases.lowestEigenvalue(shift, BASIS));
  }

  /** Of the scheme's solution of {@code D y = rate y} at the end; 0 unless that grows much. */
  private static double relativeError(Discretization scheme, double rate) {
    double exact = scheme.kernel().relaxation(-rate, scheme.grid().end());
    if (exact < Math.E) {
      return 0;
    }
    double error = Math.abs(SteppedResponse.relaxation(scheme, -rate) / exact - 1);
    return Double.isNaN(error) ? Double.POSITIVE_INFINITY : error;
  }

  private static boolean hasModes(DiscreteSystem system) {
    return system.properties().symmetric() && system.varying() == null;
  }
}
