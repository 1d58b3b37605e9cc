package subdiff.problem;

import java.util.List;
import subdiff.formula.Formula;

/**
 * A scalar (size 1) or a square tensor of formulas in space.
 *
 * @param entries row by row
 */
public record Diffusivity(int size, List<Formula> entries) {
  public static Diffusivity scalar(Formula value) {
    return new Diffusivity(1, List.of(value));
  }
}
