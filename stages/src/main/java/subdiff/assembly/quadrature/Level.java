package subdiff.assembly.quadrature;

import subdiff.formula.Formula;
import subdiff.formula.Switch;

/**
 * A function at whose zeros the integrand is not smooth.
 *
 * @param index its place among the integrand's levels, of which inner ones come first
 * @param broken whether the level has jumps or kinks of its own
 * @param jumps whether it has jumps of its own
 */
record Level(
    int index, Formula formula, boolean singular, boolean affine, boolean broken, boolean jumps) {

  static Level of(Switch surface, int index) {
    Formula formula = surface.level();
    boolean broken = false;
    boolean jumps = false;
    for (Switch inner : formula.switchesInSpace()) {
      broken |= inner.kind() != Switch.Kind.SINGULARITY;
      jumps |= inner.kind() == Switch.Kind.JUMP;
    }
    boolean singular = surface.kind() == Switch.Kind.SINGULARITY;
    return new Level(index, formula, singular, formula.isAffineInSpace(), broken, jumps);
  }
}
