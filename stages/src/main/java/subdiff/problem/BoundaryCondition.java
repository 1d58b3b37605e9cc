package subdiff.problem;

import subdiff.formula.Formula;
import subdiff.formula.StateProduct;

/** A boundary condition, with formulas in space and time; n is the outward normal. */
public sealed interface BoundaryCondition {
  /** What the condition puts on the right-hand side, apart from terms in u. */
  Formula data();

  /** The condition with zero data: its part in the operator. */
  BoundaryCondition homogeneous();

  /** Whether the flow carries u across it, besides what the condition states. */
  default boolean isOpenToFlow() {
    return false;
  }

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
   * @param total whether the left side is {@code (K grad u - v u) . n}
   */
  record Neumann(Formula flux, Formula inflow, boolean total) implements BoundaryCondition {
    public Neumann(Formula flux) {
      this(flux, Formula.ABSENT, false);
    }

    /** Whether it prescribes no flux and no inflow. */
    public boolean isZero() {
      return flux.isZero() && inflow.isZero();
    }

    @Override
    public boolean isOpenToFlow() {
      return !total;
    }

    @Override
    public Formula data() {
      return StateProduct.known(flux);
    }

    @Override
    public BoundaryCondition homogeneous() {
      return new Neumann(Formula.ABSENT, Formula.ABSENT, total);
    }
  }

  /** {@code K grad u . n = coefficient * (ambient - u)}. */
  record Robin(Formula coefficient, Formula ambient) implements BoundaryCondition {
    @Override
    public boolean isOpenToFlow() {
      return true;
    }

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
