package subdiff.analysis;

import java.util.OptionalDouble;

/**
 * The error in space of one of a run's output curves, from its difference from the next coarser
 * mesh's. The numbers are NaN if the two have no value at a common time.
 *
 * @param time where they differ most
 * @param relative the error over the curve's largest magnitude; NaN if that is mere rounding
 * @param rate measured on three meshes, unless they agree to rounding or to the tolerance
 */
public record CurveError(
    RunLabel run,
    String curve,
    double time,
    double difference,
    double error,
    double relative,
    OptionalDouble rate) {}
