package subdiff.fit;

import java.util.Optional;

/**
 * Follows a fit. A fit is a fixed sequence of solves, so one that is given the solves of a killed
 * fit runs through them again at no cost, and goes on with the same bits. Threads share a log.
 */
public interface FitLog {
  FitLog NONE = new FitLog() {};

  /** What was kept under this key by an earlier attempt at the same fit. */
  default Optional<double[]> recall(String key) {
    return Optional.empty();
  }

  /** Takes the result of one solve. */
  default void keep(String key, double[] result) {}

  /** Takes a line on how far the fit has come. */
  default void say(String progress) {}
}
