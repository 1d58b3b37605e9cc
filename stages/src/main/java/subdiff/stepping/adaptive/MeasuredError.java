package subdiff.stepping.adaptive;

import java.util.Iterator;
import java.util.List;
import subdiff.stepping.run.Run;

/** The largest error at the outputs of a pass so far, on the scale of the tolerance. */
final class MeasuredError {
  /** A norm below this has lost digits to underflow. */
  static final double TINY = 1e-290;

  /**
   * A peak between the outputs counts for the tolerance, but after a singular start it has no
   * limit. A pass aims at a tolerance in which it counts only with this share.
   */
  private static final double BETWEEN_OUTPUTS = 1e-3;

  private double peak;
  private double peakBetween;
  private double aimed;
  private double promised;
  private double time;

  MeasuredError(double initialNorm) {
    this.peak = initialNorm;
  }

  /** What a pass aims to make the error relative to, for a solution of this norm. */
  double scaleOf(double norm, double sizeOfStep) {
    return Run.scaleOfError(
        norm, Math.max(peak, BETWEEN_OUTPUTS * Math.max(peakBetween, sizeOfStep)));
  }

  /** Takes the error at an output, with the norm of the field and the one that the pass aims at. */
  void noteOutput(double when, double norm, double aimedNorm, double error) {
    peak = Math.max(peak, norm);
    if (Math.max(peak, peakBetween) > TINY) {
      aimed = Math.max(aimed, error / scaleOf(aimedNorm, 0));
      double relative = error / Run.scaleOfError(norm, Math.max(peak, peakBetween));
      time = relative > promised ? when : time;
      promised = Math.max(promised, relative);
    }
  }

  /** Takes the norm of the solution's mean over a step. */
  void noteStep(double norm) {
    peakBetween = Math.max(peakBetween, norm);
  }

  /** The largest norm at an output so far. */
  double peak() {
    return peak;
  }

  /** On the scale that a pass aims at. */
  double aimed() {
    return aimed;
  }

  /** On the scale that the tolerance is stated for; never the larger. */
  double promised() {
    return promised;
  }

  /** Where that one is. */
  double time() {
    return time;
  }

  void save(List<double[]> state) {
    state.add(new double[] {peak, peakBetween, aimed, promised, time});
  }

  void restore(Iterator<double[]> state) {
    double[] row = state.next();
    peak = row[0];
    peakBetween = row[1];
    aimed = row[2];
    promised = row[3];
    time = row[4];
  }
}
