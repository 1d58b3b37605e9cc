package subdiff.problem;

import subdiff.formula.Formula;

/** A term {@code capacity D u} of the equation, whose capacity is a formula in space. */
public record Storage(Derivative derivative, Formula capacity) {}
