package subdiff.stepping.scheme;

/** How a scheme turns data in continuous time into a number for each step. */
public sealed interface ForcingRule {
  /** Filtered averages of the data, and of the memory kernel that carries the initial value. */
  record Averaged(SplineAverage data, SplineAverage initial) implements ForcingRule {}

  /**
   * Values at the steps, in a scheme for {@code u - u0}.
   *
   * @param corrections for steps 1, 2, ...: the multiples of {@code f(0) - A u0} that are added
   */
  record Pointwise(double[] corrections) implements ForcingRule {}

  /** Loads at {@code t_n - theta tau_n} itself, in a scheme for {@code u - u0}. */
  record BetweenSteps() implements ForcingRule {}
}
