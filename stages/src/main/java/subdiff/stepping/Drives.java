package subdiff.stepping;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import subdiff.linalg.Rows;
import subdiff.problem.Problem;
import subdiff.problem.Term;

/**
 * A problem's sources and boundary data in continuous time.
 *
 * @param loads the separable sources and fluxes
 * @param walls the separable prescribed values
 */
record Drives(List<Drive> loads, List<Drive> walls, List<EntangledTerm> entangled) {

  /** Terms with the same factor in time become one drive. */
  static Drives of(Operators operators, Problem problem, Run run) {
    Map<String, Drive> loads = new LinkedHashMap<>();
    Map<String, Drive> walls = new LinkedHashMap<>();
    List<EntangledTerm> entangled = new ArrayList<>();
    Iterator<double[]> vectors = operators.system().termVectors().iterator();
    int index = 0;
    for (Term term : problem.terms()) {
      if (term.product().isSeparable()) {
        TimeFactor factor = TimeFactor.of(term.product().time(), run.end());
        Drive drive = new Drive("term " + index++, vectors.next(), factor);
        Map<String, Drive> kind = term.role() == Term.Role.VALUE ? walls : loads;
        kind.merge(term.product().time().canonical(), drive, Drive::plus);
      } else {
        entangled.add(new EntangledTerm(operators.mesh(), problem, term, run));
      }
    }
    return new Drives(List.copyOf(loads.values()), List.copyOf(walls.values()), entangled);
  }

  /** 0, the times at which the data may not be smooth, and the end. */
  double[] breakpoints(double end) {
    double[] times = {0, end};
    for (Drive drive : separable()) {
      times = Times.union(times, drive.factor().breakpoints());
    }
    for (EntangledTerm term : entangled) {
      times = Times.union(times, term.breakpoints());
    }
    return times;
  }

  /** The prescribed values just before a time, or just after t = 0; 0 at other vertices. */
  void addWalls(double time, double[] field) {
    for (Drive wall : walls) {
      Rows.add(field, wall.factor().before(time), wall.vector(), 0, field.length);
    }
    addEntangledWalls(time, field);
  }

  /** The same, for the terms that do not separate. */
  void addEntangledWalls(double time, double[] field) {
    for (EntangledTerm term : entangled) {
      if (term.isWall()) {
        Rows.add(field, 1, term.before(time), 0, field.length);
      }
    }
  }

  /** Integrals in time or in space that missed their tolerance, so far. */
  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    for (Drive drive : separable()) {
      TimeFactor factor = drive.factor();
      TimeFactor.warnIfInexact(factor.formula(), factor.profile().relativeError(), warnings);
    }
    for (EntangledTerm term : entangled) {
      warnings.addAll(term.warnings());
    }
    return warnings;
  }

  /**
   * Whether the data jump less than {@code span} before a time.
   *
   * @param orBend whether a jump in their slope counts too
   */
  boolean jumpShortlyBefore(double time, double span, boolean orBend) {
    List<TimeFactor> factors = new ArrayList<>();
    separable().forEach(drive -> factors.add(drive.factor()));
    entangled.forEach(term -> factors.add(term.factor()));
    for (TimeFactor factor : factors) {
      int index = Times.countBefore(factor.breakpoints(), time) - 1;
      for (; index > 0 && time - factor.breakpoints()[index] < span; index--) {
        if (factor.jumpsAt(index) || (orBend && factor.bendsAt(index))) {
          return true;
        }
      }
    }
    return false;
  }

  private List<Drive> separable() {
    List<Drive> all = new ArrayList<>(loads);
    all.addAll(walls);
    return all;
  }

  /**
   * A vector times a factor in time.
   *
   * @param key the same for the same vector, in all runs of a system
   */
  record Drive(String key, double[] vector, TimeFactor factor) {
    private Drive plus(Drive other) {
      double[] sum = vector.clone();
      Rows.add(sum, 1, other.vector, 0, sum.length);
      return new Drive(key + " + " + other.key, sum, factor);
    }
  }
}
