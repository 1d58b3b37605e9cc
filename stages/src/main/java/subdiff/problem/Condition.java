package subdiff.problem;

import subdiff.formula.Formula;

/** A boundary condition, with formulas in space and time; n is the outward normal. */
public sealed interface Condition {
  /** {@code u = value}. */
  record Value(Formula value) implements Condition {}

  /** {@code K grad u . n = flux}. */
  record Flux(Formula flux) implements Condition {}

  /** {@code K grad u . n = coefficient * (ambient - u)}. */
  record Transfer(Formula coefficient, Formula ambient) implements Condition {}
}
