package subdiff.stepping.scheme;

/**
 * The steps from t = 0 to the end, at {@code end (n / steps)^grading}.
 *
 * @param grading 1 for equal steps, or more
 */
public record StepGrid(double end, int steps, double grading) {
  public StepGrid(double end, int steps) {
    this(end, steps, 1);
  }

  boolean isUniform() {
    return grading == 1;
  }

  /** The mean, if the steps are graded. */
  public double stepSize() {
    return end / steps;
  }

  /** About how many equal steps would be as long as the last. */
  public int stepsLikeLast() {
    return (int) Math.ceil(steps / grading);
  }

  /** The time of a step; the last is the end exactly. */
  public double timeOf(int step) {
    if (step == steps) {
      return end;
    }
    return isUniform() ? end * step / steps : end * Math.pow((double) step / steps, grading);
  }

  /** A time, counted in steps. */
  public double inSteps(double time) {
    return (isUniform() ? time / end : Math.pow(time / end, 1 / grading)) * steps;
  }
}
