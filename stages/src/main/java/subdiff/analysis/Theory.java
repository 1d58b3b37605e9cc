package subdiff.analysis;

import java.util.Optional;
import java.util.OptionalDouble;
import subdiff.stepping.TimeIntegrator;
import subdiff.stepping.TimeIntegrators;
import subdiff.stepping.data.Regularity;

/**
 * What can be said of a study's order in L2 before it is measured.
 *
 * @param best the method's order on a problem that puts nothing in its way
 * @param obstacle what is known to keep the order below that
 * @param suspect what to blame if the rate falls short even of the expected one
 */
record Theory(OptionalDouble expected, double best, Optional<Cause> obstacle, Cause suspect) {
  private static final double ORDER_IN_SPACE = 2;
  private static final Regularity SMOOTH = new Regularity(0, true, true, false, false, false);

  static Theory inTime(RunLabel run, Regularity data) {
    TimeIntegrator integrator = TimeIntegrators.named(run.scheme());
    OptionalDouble expected = integrator.expectedOrder(data);
    double best = integrator.expectedOrder(SMOOTH).orElseThrow();
    Optional<Cause> obstacle =
        expected.orElse(0) < best ? Optional.of(obstacle(data, expected)) : Optional.empty();
    return new Theory(
        expected, best, obstacle, data.jumps() ? Cause.RECENT_JUMP : Cause.NOT_YET_ASYMPTOTIC);
  }

  static Theory inSpace(Optional<Cause> obstacle) {
    OptionalDouble expected =
        obstacle.isPresent() ? OptionalDouble.empty() : OptionalDouble.of(ORDER_IN_SPACE);
    return new Theory(expected, ORDER_IN_SPACE, obstacle, Cause.ROUGH_IN_SPACE);
  }

  private static Cause obstacle(Regularity data, OptionalDouble expected) {
    if (data.timeDependentRobin()) {
      return Cause.TIME_DEPENDENT_ROBIN;
    }
    if (data.singularEnd()) {
      return Cause.SINGULAR_END;
    }
    if (expected.isPresent() && data.lowestPower() < 0) {
      return Cause.SINGULAR_SOURCE;
    }
    return data.jumps() ? Cause.JUMP_IN_TIME : Cause.NONSMOOTH_IN_TIME;
  }
}
