package subdiff.problem;

import java.util.List;
import subdiff.formula.Formula;

/**
 * What is put in at one point.
 *
 * @param key of the case, for messages
 * @param at its coordinates, which may hold parameters
 * @param initial the mass there at t = 0
 * @param source a formula in time, as the injection is
 */
public record Point(
    String key, List<Formula> at, Formula initial, Formula source, Formula injection) {
  public double[] position() {
    return at.stream().mapToDouble(coordinate -> coordinate.atTime(0, 0)).toArray();
  }
}
