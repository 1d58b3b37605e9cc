package subdiff.problem;

import java.util.List;
import subdiff.formula.Formula;

/**
 * K: a scalar, or a square tensor, of formulas.
 *
 * @param entries row by row
 */
public record Diffusivity(List<Formula> entries) {
  public static Diffusivity scalar(Formula value) {
    return new Diffusivity(List.of(value));
  }

  /** The number of rows; 1 for a scalar. */
  public int size() {
    return (int) Math.sqrt(entries.size());
  }

  /** Whether it depends on t or on u. */
  public boolean varies() {
    return entries.stream().anyMatch(Formula::varies);
  }
}
