package subdiff.analysis;

import java.util.Optional;
import java.util.OptionalDouble;
import subdiff.problem.Problem;
import subdiff.stepping.TimeIntegrator;
import subdiff.stepping.TimeIntegrators;
import subdiff.stepping.data.Regularity;
import subdiff.stepping.run.Run;

/**
 * What can be said of a study's order in L2 before it is measured.
 *
 * @param best the method's order on a problem that puts nothing in its way
 * @param obstacle what is known to keep the order below that
 * @param suspect what to blame if the rate falls short even of the expected one
 */
record Theory(OptionalDouble expected, double best, Optional<Cause> obstacle, Cause suspect) {
  static final double ORDER_IN_SPACE = 2;
  private static final Regularity SMOOTH =
      new Regularity(0, true, true, false, false, false, false);

  /** For the error at the end time. */
  static Theory inTime(Run run, Problem problem, Regularity data) {
    TimeIntegrator integrator = TimeIntegrators.named(run.scheme());
    OptionalDouble expected = integrator.expectedOrder(data, problem, run);
    double best = integrator.expectedOrder(SMOOTH, problem, run).orElseThrow();
    Cause singular =
        bestGraded(run, problem).isPresent() ? Cause.SINGULAR_START : Cause.SINGULAR_SOURCE;
    Optional<Cause> obstacle =
        expected.orElse(0) < best
            ? Optional.of(obstacle(data, expected, singular))
            : Optional.empty();
    return new Theory(
        expected, best, obstacle, data.jumps() ? Cause.RECENT_JUMP : Cause.NOT_YET_ASYMPTOTIC);
  }

  /** For the error at the worst step, which is one of the first or not. */
  static Theory atWorstStep(Run run, Problem problem, Regularity data, boolean atStart) {
    TimeIntegrator integrator = TimeIntegrators.named(run.scheme());
    OptionalDouble expected = integrator.expectedOrder(data, problem, run);
    OptionalDouble graded = bestGraded(run, problem);
    double best = graded.orElseGet(() -> integrator.expectedOrder(SMOOTH).orElseThrow());
    Cause obstacle = null;
    if (!atStart) {
      obstacle = data.varyingOperator() ? Cause.VARYING_OPERATOR : null;
      obstacle = data.smoothAfterStart() ? obstacle : Cause.LATE_CHANGE;
    } else if (graded.isEmpty()) {
      return new Theory(expected, best, Optional.empty(), Cause.STARTUP_ERROR);
    } else if (data.lowestPower() < 0 && expected.orElse(0) < best) {
      obstacle = Cause.SINGULAR_START;
    } else if (integrator.expectedOrder(SMOOTH, problem, run).orElseThrow() < best) {
      obstacle = Cause.LOW_GRADING;
    }
    Cause suspect = atStart ? Cause.LONG_FIRST_STEP : Cause.NOT_YET_ASYMPTOTIC;
    return new Theory(expected, best, Optional.ofNullable(obstacle), suspect);
  }

  static Theory inSpace(Optional<Cause> obstacle) {
    OptionalDouble expected =
        obstacle.isPresent() ? OptionalDouble.empty() : OptionalDouble.of(ORDER_IN_SPACE);
    return new Theory(expected, ORDER_IN_SPACE, obstacle, Cause.ROUGH_IN_SPACE);
  }

  /** This theory in space at the worst step, whose order depends on how smooth the start is. */
  Theory overSteps(boolean atStart) {
    return new Theory(
        OptionalDouble.empty(), best, obstacle, atStart ? Cause.ROUGH_START : suspect);
  }

  /** The order at the worst step that enough grading gives, if the scheme allows any. */
  private static OptionalDouble bestGraded(Run run, Problem problem) {
    double[] end = {run.end()};
    Run steepest =
        new Run(
            run.scheme(), run.steps(), Double.MAX_VALUE, 0, run.engine(), end, run.curves(), end);
    return TimeIntegrators.named(run.scheme()).expectedOrder(SMOOTH, problem, steepest);
  }

  private static Cause obstacle(Regularity data, OptionalDouble expected, Cause singular) {
    if (data.varyingOperator()) {
      return Cause.VARYING_OPERATOR;
    }
    if (data.mixedOrders() && data.smooth() && expected.isEmpty()) {
      return Cause.MIXED_ORDERS;
    }
    if (data.singularEnd()) {
      return Cause.SINGULAR_END;
    }
    if (expected.isPresent() && data.lowestPower() < 0) {
      return singular;
    }
    return data.jumps() ? Cause.JUMP_IN_TIME : Cause.NONSMOOTH_IN_TIME;
  }
}
