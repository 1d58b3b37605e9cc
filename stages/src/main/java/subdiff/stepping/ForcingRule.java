package subdiff.stepping;

/** How a scheme turns data in continuous time into a number for each step. */
sealed interface ForcingRule {
  /** Filtered averages of the data, and of the Caputo kernel that carries the initial value. */
  record Averaged(Average data, Average initial) implements ForcingRule {}

  /**
   * Values at the steps, in a scheme for {@code u - u0}.
   *
   * @param corrections for steps 1, 2, ...: the multiples of {@code f(0) - K u0} that are added
   */
  record Pointwise(double[] corrections) implements ForcingRule {}

  /**
   * The average under a B-spline over the last {@code order} steps, then a filter.
   *
   * @param filter its coefficients, by lag
   */
  record Average(int order, double[] filter) {
    /** The average that equals a backward difference formula applied to repeated integrals. */
    static Average of(int integrals, int formulaOrder) {
      double[] filter = {1};
      for (int i = 0; i < integrals; i++) {
        filter = Polynomials.product(filter, BackwardWeights.quotient(formulaOrder));
      }
      return new Average(integrals, filter);
    }
  }
}
