package subdiff.assembly.form;

import subdiff.assembly.quadrature.Integrand;
import subdiff.assembly.quadrature.Patch;
import subdiff.formula.Formula;

/** The integral of {@code u v}. */
public record MassForm(Patch domain) implements BilinearForm {
  /** The form with a capacity, which must not be negative. */
  public static BilinearForm of(Formula capacity, Patch cells) {
    boolean plain =
        !capacity.dependsOnSpace()
            && capacity.atTime(0, 0) == 1
            && !cells.mesh().geometry().isRadial();
    return plain
        ? new MassForm(cells)
        : new ReactionForm(
            Coefficients.notNegative(
                Integrand.of(capacity), cells, "a capacity must be 0 or more"));
  }

  @Override
  public double coupling(Element element, int u, int v) {
    return element.measure() / (element.corners() * (element.corners() + 1));
  }

  @Override
  public double columnSum(Element element, int v) {
    return element.measure() / element.corners();
  }
}
