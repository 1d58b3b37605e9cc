package subdiff.analysis;

import java.util.OptionalDouble;

/**
 * A run's error at the end time, or at its worst step.
 *
 * @param direction in which the rates are taken
 * @param expectedRate the order in L2 that theory gives, if it gives one
 */
public record ConvergenceRow(
    RunLabel run,
    Direction direction,
    Reference against,
    Estimate l2,
    Estimate h1,
    Estimate max,
    OptionalDouble expectedRate) {}
