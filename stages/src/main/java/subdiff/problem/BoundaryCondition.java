package subdiff.problem;

import subdiff.formula.Formula;

/** A boundary condition, with formulas in space and time; n is the outward normal. */
public sealed interface BoundaryCondition {
  /** What the condition puts on the right-hand side. */
  Formula data();

  /** The condition with zero data: its part in the operator. */
  BoundaryCondition homogeneous();

  /** {@code u = value}. */
  record Dirichlet(Formula value) implements BoundaryCondition {
    @Override
    public Formula data() {
      return value;
    }

    @Override
    public BoundaryCondition homogeneous() {
      return new Dirichlet(Formula.ABSENT);
    }
  }

  /**
   * {@code K grad u . n = flux}.
   *
   * @param inflow the mass that enters besides, per area and time
   */
  record Neumann(Formula flux, Formula inflow) implements BoundaryCondition {
    public Neumann(Formula flux) {
      this(flux, Formula.ABSENT);
    }

    @Override
    public Formula data() {
      return flux;
    }

    @Override
    public BoundaryCondition homogeneous() {
      return new Neumann(Formula.ABSENT);
    }
  }

  /** {@code K grad u . n = coefficient * (ambient - u)}. */
  record Robin(Formula coefficient, Formula ambient) implements BoundaryCondition {
    @Override
    public Formula data() {
      // A message about the product names the factor that is likelier to be its cause.
      return ambient.dependsOnSpace() || ambient.dependsOnTime()
          ? ambient.times(coefficient)
          : coefficient.times(ambient);
    }

    @Override
    public BoundaryCondition homogeneous() {
      return new Robin(coefficient, Formula.ABSENT);
    }
  }
}
