package subdiff.problem;

import java.util.List;
import subdiff.formula.Algebra;
import subdiff.formula.Formula;
import subdiff.formula.StateProduct;

/**
 * The equation's data in one part of the domain.
 *
 * @param injection the mass that is added, per volume and time
 * @param velocity its components; none if nothing flows
 * @param storage the derivatives in time that hold here
 */
public record Material(
    Diffusivity diffusivity,
    Formula reaction,
    Formula initial,
    Formula source,
    Formula injection,
    List<Formula> velocity,
    List<Storage> storage) {
  /** At rest, and with the Caputo derivative of the order {@code alpha}. */
  public Material(Diffusivity diffusivity, Formula reaction, Formula initial, Formula source) {
    this(
        diffusivity,
        reaction,
        initial,
        source,
        Formula.ABSENT,
        List.of(),
        List.of(new Storage(Derivative.Caputo.OF_ALPHA, Formula.ONE)));
  }

  public boolean flows() {
    return !velocity.stream().allMatch(Formula::isZero);
  }

  public boolean flowVaries() {
    return velocity.stream().anyMatch(Formula::varies);
  }

  /** The same with a source that is linear in u written as a reaction, which more methods take. */
  Material withLinearReaction() {
    return StateProduct.linearFactor(source)
        .map(
            factor ->
                new Material(
                    diffusivity,
                    Algebra.sum(factor.times(Formula.constant("", -1)), reaction),
                    initial,
                    StateProduct.atZero(source),
                    injection,
                    velocity,
                    storage))
        .orElse(this);
  }

  /** The same with other derivatives. */
  Material with(List<Storage> others) {
    return new Material(diffusivity, reaction, initial, source, injection, velocity, others);
  }

  public Material withoutSource() {
    return new Material(
        diffusivity, reaction, initial, Formula.ABSENT, Formula.ABSENT, velocity, storage);
  }
}
