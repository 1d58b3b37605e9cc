package subdiff.fit;

/**
 * A fitted parameter.
 *
 * @param standardError infinite if the data say nothing about it
 * @param lower of the 95% interval, which like {@code upper} is cut at the bounds
 */
public record FittedParameter(
    String name, double value, double standardError, double lower, double upper) {}
