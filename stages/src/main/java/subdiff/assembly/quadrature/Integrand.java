package subdiff.assembly.quadrature;

import java.util.ArrayList;
import java.util.List;
import subdiff.core.InputException;
import subdiff.formula.Evaluator;
import subdiff.formula.Formula;
import subdiff.formula.Range;
import subdiff.formula.Switch;

/** A formula at one time, and what interval bounds tell of it. */
public final class Integrand {
  /** Over this many e-folds an exponential can hide between the nodes of a rule. */
  private static final double STEEP = 30;

  /** Beyond this argument a decaying exponential or a sigmoid is flat to rounding. */
  private static final double FLAT = 40;

  private final Formula formula;
  private final List<Level> levels;
  private final List<Formula> transitions;
  private final double origin;
  private final double offset;

  private Integrand(
      Formula formula,
      List<Level> levels,
      List<Formula> transitions,
      double origin,
      double offset) {
    this.formula = formula;
    this.levels = levels;
    this.transitions = transitions;
    this.origin = origin;
    this.offset = offset;
  }

  /** A formula at t = 0. */
  public static Integrand of(Formula formula) {
    List<Level> levels = new ArrayList<>();
    for (Switch surface : formula.switchesInSpace()) {
      levels.add(Level.of(surface, levels.size()));
    }
    return new Integrand(formula, levels, formula.transitionsInSpace(), 0, 0);
  }

  /** The same formula at the time {@code origin + offset}. */
  public Integrand atTime(double origin, double offset) {
    return new Integrand(formula, levels, transitions, origin, offset);
  }

  public Formula formula() {
    return formula;
  }

  /** The value at a point that starts with x, y and z. */
  public double at(double[] point) {
    return formula.at(point, origin, offset);
  }

  public Range range(Range[] box) {
    return formula.range(box, origin, offset);
  }

  public Evaluator evaluator() {
    Evaluator evaluator = formula.evaluator();
    evaluator.setTime(origin, offset);
    return evaluator;
  }

  /** A point, and the time if it matters, for a message. */
  public String describe(double[] point, int axes) {
    String place = Places.describe(point, axes);
    return formula.dependsOnTime() ? place + ", t = " + Places.number(origin + offset) : place;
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

  /** Whether no jump, kink, singularity or narrow peak can lie in a box. */
  boolean isSmoothIn(Box box) {
    for (Level level : levels) {
      if (reaches(level, box)) {
        return false;
      }
    }
    return !isSteepIn(box);
  }

  /** Whether a box may hold a peak or a layer that is much narrower than itself. */
  boolean isSteepIn(Box box) {
    for (Formula argument : transitions) {
      Range range = argument.range(box.inside(), origin, offset);
      double width = range.high() - range.low();
      if (width > STEEP && Double.isFinite(width) && range.high() > -FLAT && range.low() < FLAT) {
        return true;
      }
    }
    return false;
  }

  List<Level> levels() {
    return levels;
  }

  double at(Level level, double[] point) {
    return level.formula().at(point, origin, offset);
  }

  /** Whether a level may be zero in a box in a way that matters. */
  boolean reaches(Level level, Box box) {
    return level.singular()
        ? level.formula().range(box.outside(), origin, offset).contains(0)
        : mayChangeSign(level, box);
  }

  boolean mayChangeSign(Level level, Box box) {
    Range range = level.formula().range(box.inside(), origin, offset);
    return range.low() < 0 && range.high() > 0;
  }
}
