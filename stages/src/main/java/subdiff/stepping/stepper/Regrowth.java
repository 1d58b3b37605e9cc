package subdiff.stepping.stepper;

import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import subdiff.core.Numerals;

/** Notes a solution that falls into the rounding of its peak, and then grows back by itself. */
final class Regrowth {
  /** Shares of the peak. */
  private static final double DIED_OUT = 1e-13;

  private static final double GROWN_BACK = 1e-6;

  private final double[] peak = {0};
  private final double[] trough = {0};
  private final double[] time = {0};

  /** Takes the size of a step's solution, and a test of whether its own terms make it grow. */
  void note(double size, double now, BooleanSupplier grows) {
    if (trough[0] < DIED_OUT * peak[0] && size > GROWN_BACK * peak[0]) {
      time[0] = time[0] == 0 && grows.getAsBoolean() ? now : time[0];
      trough[0] = size;
    }
    trough[0] = size > peak[0] ? size : Math.min(trough[0], size);
    peak[0] = Math.max(peak[0], size);
  }

  /** The live arrays that a checkpoint must hold. */
  List<double[]> state() {
    return List.of(peak, trough, time);
  }

  Optional<String> warning() {
    return time[0] == 0
        ? Optional.empty()
        : Optional.of(
            "time.steps: the solution falls into the rounding of its earlier values, and by t = "
                + Numerals.rounded(time[0], 2)
                + " has grown back from there, so all later values may be wrong; leave out"
                + " steps and scheme");
  }
}
