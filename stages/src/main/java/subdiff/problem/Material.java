package subdiff.problem;

import subdiff.formula.Formula;

/**
 * The equation's data in one part of the domain. Only the last two may depend on time.
 *
 * @param injection the mass that is added, per volume and time
 */
public record Material(
    Diffusivity diffusivity, Formula reaction, Formula initial, Formula source, Formula injection) {
  public Material(Diffusivity diffusivity, Formula reaction, Formula initial, Formula source) {
    this(diffusivity, reaction, initial, source, Formula.ABSENT);
  }

  Material withoutSource() {
    return new Material(diffusivity, reaction, initial, Formula.ABSENT);
  }
}
