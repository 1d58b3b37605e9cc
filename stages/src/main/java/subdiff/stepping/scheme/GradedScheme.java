package subdiff.stepping.scheme;

import java.util.OptionalDouble;
import subdiff.stepping.data.Regularity;

/** A scheme that takes the exact derivative of an interpolant, and so allows graded steps. */
public interface GradedScheme extends Scheme {
  /** That of the interpolant: see {@link subdiff.history.GradedWeights}. */
  int degree();

  /** The order on a solution that is smooth, for a derivative of this order. */
  double smoothOrder(double derivative);

  /**
   * The order for a solution that starts as a power of t. At the worst step it is the grading times
   * that power (Stynes, O'Riordan and Gracia, 2017; Chen and Stynes, 2019). At a fixed time the
   * power counts as 1 for bounded data (Kopteva and Meng, 2020).
   */
  default OptionalDouble gradedOrder(
      Regularity data, double derivative, double grading, boolean atWorstStep) {
    double power = (atWorstStep ? derivative : 1) + data.lowestPower();
    if (!data.smoothAfterStart() || power <= 0) {
      return OptionalDouble.empty();
    }
    double best = smoothOrder(derivative);
    return OptionalDouble.of(
        derivative == 1 && data.smooth() ? best : Math.min(grading * power, best));
  }
}
