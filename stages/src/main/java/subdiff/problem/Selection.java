package subdiff.problem;

import subdiff.formula.Formula;

/** Which cells or facets a part of the problem covers. */
public sealed interface Selection {
  /** The mesh's group with this name or number; {@code key} is the case key that asks for it. */
  record Named(String key, String name) implements Selection {}

  /** The cells, or the outer facets, at whose centre a formula in space is not zero. */
  record Where(Formula condition) implements Selection {}

  /** Every cell, or every outer facet, that no other part covers. */
  record Rest() implements Selection {}
}
