package subdiff.analysis;

import java.util.OptionalDouble;

/**
 * An error in one norm.
 *
 * @param rate the order at which it fell from the study's row before, if there is one
 */
public record Estimate(double error, OptionalDouble rate) {}
