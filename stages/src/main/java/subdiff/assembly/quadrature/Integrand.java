package subdiff.assembly.quadrature;

import subdiff.core.InputException;
import subdiff.core.Numerals;
import subdiff.formula.Algebra;
import subdiff.formula.Evaluator;
import subdiff.formula.Formula;
import subdiff.formula.LevelSet;
import subdiff.formula.LocalFormula;
import subdiff.formula.LocalFormula.Surfaces;
import subdiff.mesh.Coordinates;

/** A formula at one time, and what interval bounds tell of it. */
public final class Integrand {
  private final Formula formula;
  private final double origin;
  private final double offset;

  private Integrand(Formula formula, double origin, double offset) {
    this.formula = formula;
    this.origin = origin;
    this.offset = offset;
  }

  /** A formula at t = 0. */
  public static Integrand of(Formula formula) {
    return new Integrand(formula, 0, 0);
  }

  /** The same formula at the time {@code origin + offset}. */
  public Integrand atTime(double origin, double offset) {
    return new Integrand(formula, origin, offset);
  }

  /** This formula times the factor on the measure. */
  Integrand weightedBy(Coordinates coordinates) {
    if (coordinates.power() == 0) {
      return this;
    }
    Formula radius = Algebra.distance(0, 0);
    Formula weight =
        (coordinates.power() == 1 ? radius : radius.times(radius))
            .times(Formula.constant("", coordinates.weightAt(1)));
    return new Integrand(formula.times(weight), origin, offset);
  }

  public Formula formula() {
    return formula;
  }

  /** The value at a point that starts with x, y and z. */
  public double at(double[] point) {
    return formula.at(point, origin, offset);
  }

  /**
   * The formula on a run of simplices. Cells only touch their box's sides; facets may lie in one.
   */
  LocalFormula on(Patch patch, int from, int to) {
    Box box = patch.box(from, to);
    return to - from > 1 && patch.corners() <= patch.mesh().axes()
        ? around(box)
        : LocalFormula.onBox(formula, box.inside(), origin, offset);
  }

  /** The formula on a box and the rounding of its sides. */
  LocalFormula around(Box box) {
    return LocalFormula.onBox(formula, box.outside(), origin, offset);
  }

  Evaluator evaluator() {
    Evaluator evaluator = formula.evaluator();
    evaluator.setTime(origin, offset);
    return evaluator;
  }

  /** A point, and the time if it matters, for a message. */
  public String describe(double[] point, int axes) {
    String place = Places.describe(point, axes);
    return formula.dependsOnTime() ? place + ", t = " + Numerals.rounded(origin + offset) : place;
  }

  /** The error for a value that is NaN or infinite. */
  public InputException notFinite(double value, double[] point, int axes) {
    return formula.error(
        (Double.isNaN(value) ? "is not a number (NaN) at " : "is infinite at ")
            + describe(point, axes)
            + "; look for the root, logarithm or power of a negative number, a division by zero"
            + " or an overflow, and multiply by a comparison such as (x > 0) to limit a term to"
            + " where it applies");
  }

  /** Whether no jump, kink, singularity or narrow peak can lie in a run of simplices. */
  static boolean isSmooth(LocalFormula local, Patch patch, int from, int to) {
    Surfaces surfaces = local.surfaces();
    for (LevelSet level : surfaces.levels()) {
      if (!level.isSingular() || level.range(patch.box(from, to).outside()).contains(0)) {
        return false;
      }
    }
    return !surfaces.crowded();
  }

  /** Whether a simplex may hold a peak or a layer that is much narrower than itself. */
  boolean isSteepIn(Patch patch, int simplex) {
    return on(patch, simplex, simplex + 1).surfaces().levels().stream().anyMatch(LevelSet::isRim);
  }
}
