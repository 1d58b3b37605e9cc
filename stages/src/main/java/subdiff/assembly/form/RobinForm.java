package subdiff.assembly.form;

import subdiff.assembly.quadrature.Integrals;
import subdiff.assembly.quadrature.Integrand;
import subdiff.assembly.quadrature.Patch;

/** The integral of {@code beta u v} over facets, from the Robin condition with coefficient beta. */
public record RobinForm(Integrals coefficient) implements WeightedMassForm {
  /** Refuses a coefficient that is negative anywhere. */
  public static RobinForm of(Integrand coefficient, Patch facets) {
    return new RobinForm(
        Coefficients.notNegative(
            coefficient,
            facets,
            "a transfer coefficient must be 0 or more, since the inflow is transfer *"
                + " (ambient - u)"));
  }
}
