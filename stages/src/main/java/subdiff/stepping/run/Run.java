package subdiff.stepping.run;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * How a problem is solved in time.
 *
 * @param scheme the name of a time integrator
 * @param steps how many it takes up to the end; 0 for an integrator that needs no count
 * @param grading the power r in the steps' times {@code end (n / steps)^r}; 1 for uniform steps
 * @param tolerance of the relative error in time; 0 with steps, or for all that rounding allows
 * @param times the snapshots, increasing, from 0 or later; the last is the end of the run
 * @param stepTimes increasing times at which the field is kept besides, to measure its error there
 */
public record Run(
    String scheme,
    int steps,
    double grading,
    double tolerance,
    Engine engine,
    double[] times,
    CurveTimes curves,
    double[] stepTimes,
    LinearMethod method) {
  public static final double DEFAULT_TOLERANCE = 1e-6;

  /** A run that leaves the choice of its linear solver open. */
  public Run(
      String scheme,
      int steps,
      double grading,
      double tolerance,
      Engine engine,
      double[] times,
      CurveTimes curves,
      double[] stepTimes) {
    this(scheme, steps, grading, tolerance, engine, times, curves, stepTimes, LinearMethod.AUTO);
  }

  /** A run with uniform steps, or none, that keeps its snapshots and the usual curves. */
  public Run(String scheme, int steps, Engine engine, double[] times) {
    this(scheme, steps, 1, 0, engine, times, CurveTimes.OF_INTEGRATOR, new double[0]);
  }

  /** This run, with the field kept at these times too. */
  public Run keeping(double[] kept) {
    return new Run(scheme, steps, grading, tolerance, engine, times, curves, kept, method);
  }

  /** This run, with curves at these increasing times and no field but the last. */
  public Run reading(double[] listed) {
    return new Run(
        scheme,
        steps,
        grading,
        tolerance,
        engine,
        new double[] {end()},
        new CurveTimes(listed, true),
        new double[0],
        method);
  }

  /** This run with another count of steps and another tolerance. */
  public Run with(int otherSteps, double otherTolerance) {
    return new Run(
        scheme, otherSteps, grading, otherTolerance, engine, times, curves, stepTimes, method);
  }

  /** This run on uniform steps of a scheme, in place of a tolerance. */
  public Run stepped(String by, int count) {
    return new Run(by, count, 1, 0, Engine.AUTO, times, curves, stepTimes, method);
  }

  public double end() {
    return times[times.length - 1];
  }

  /**
   * What the tolerance is relative to: a field's norm, unless that is far below the peak so far.
   */
  public static double scaleOfError(double norm, double peak) {
    return Math.max(norm, 1e-6 * peak);
  }

  /**
   * Whether it estimates its error in space itself. One with steps and no curves is most likely one
   * of many in a study in time, where that would be a quarter of the cost.
   */
  public boolean estimatesSpace(boolean hasCurves) {
    return steps == 0 || hasCurves;
  }

  /** The error above which a run without steps gets a warning. */
  public double promisedError() {
    return tolerance > 0 ? tolerance : DEFAULT_TOLERANCE;
  }

  /** Every time at which the whole field is wanted, in increasing order. */
  public double[] fieldTimes() {
    return stepTimes.length == 0
        ? times
        : DoubleStream.concat(Arrays.stream(times), Arrays.stream(stepTimes))
            .sorted()
            .distinct()
            .toArray();
  }
}
