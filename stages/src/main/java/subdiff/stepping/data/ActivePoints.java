package subdiff.stepping.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import subdiff.assembly.TermSampler;
import subdiff.core.InputException;
import subdiff.formula.Formula;
import subdiff.formula.Product;
import subdiff.formula.Range;
import subdiff.formula.StateProduct;
import subdiff.formula.Switch;
import subdiff.mesh.Bounds;
import subdiff.mesh.Mesh;
import subdiff.problem.Problem;
import subdiff.problem.Term;

/**
 * A few points that show how a non-separable term behaves in time: the most singular one, and the
 * most active one on each side of the term's switches in space.
 */
final class ActivePoints {
  private static final int SCATTERED = 2048;
  private static final int MOST_POINTS = 6;
  private static final int MOST_SWITCHES = 24;
  private static final int MOST_TIMES = 8;
  private static final int MOST_BOXES = 2000;

  private final Formula formula;
  private final double[] breakpoints;
  private final List<double[]> candidates;
  private int boxesLeft;

  private ActivePoints(Formula formula, double[] breakpoints, double[][] scattered) {
    this.formula = formula;
    this.breakpoints = breakpoints;
    this.candidates = new ArrayList<>(Arrays.asList(scattered));
  }

  /** The term as a formula in time at each point, save where it cannot be integrated. */
  static List<TimeFactor> factorsOf(Mesh mesh, Problem problem, Term term, double end) {
    Formula space = term.product().space();
    if (!space.dependsOnTime() || !space.dependsOnSpace()) {
      Formula time = term.product().time();
      return List.of(TimeFactor.of(space.dependsOnTime() ? time.times(space) : time, end));
    }
    Formula inner = NonSeparableTerm.innermost(space).until(end);
    double[][] scattered = TermSampler.of(mesh, problem, term, inner).somePoints(SCATTERED);
    List<TimeFactor> factors = new ArrayList<>();
    if (scattered.length == 0) {
      return factors;
    }
    ActivePoints points = new ActivePoints(inner, inner.breakpoints(end), scattered);
    for (double[] point : points.choose(boxesOf(mesh, scattered).get(1))) {
      try {
        factors.add(TimeFactor.of(term.product().time().times(space.atPoint(point)), end));
      } catch (InputException e) {
        // Only the integral over space need make sense, and its own fit reports if it does not.
      }
    }
    return factors;
  }

  /** The same, or none if the term cannot be followed at all. */
  static List<TimeFactor> usableFactorsOf(Mesh mesh, Problem problem, Term term, double end) {
    try {
      return factorsOf(mesh, problem, term, end);
    } catch (InputException e) {
      // Only a coefficient gets this far, and UnresolvedData reports it.
      return List.of();
    }
  }

  /** The coefficients that change with time, as terms: Robin's, and the others' factors in time. */
  static List<Term> coefficientsOf(Problem problem) {
    List<Term> terms = new ArrayList<>();
    problem
        .timeDependentRobin()
        .forEach(
            (part, coefficient) -> {
              Product product = new Product(coefficient, Formula.constant(coefficient.key(), 1));
              terms.add(new Term(Term.Role.NEUMANN, part, product));
            });
    for (Formula formula : problem.varying()) {
      for (StateProduct product : StateProduct.of(formula)) {
        Stream.concat(Stream.of(product.time()), product.timeParts().stream())
            .filter(timePart -> timePart.dependsOnTime() && !timePart.dependsOnSpace())
            .forEach(
                timePart ->
                    terms.add(
                        new Term(
                            Term.Role.SOURCE,
                            0,
                            new Product(timePart, Formula.constant(timePart.key(), 1)))));
      }
    }
    return terms;
  }

  /** The box around the mesh, a box around some points of it, and a few of those alone. */
  static List<Range[]> boxesOf(Mesh mesh, double[][] points) {
    Bounds bounds = Bounds.of(mesh);
    Range[] whole = boxAt(new double[3]);
    Range[] around = whole.clone();
    for (int axis = 0; axis < mesh.axes(); axis++) {
      double low = bounds.max()[axis];
      double high = bounds.min()[axis];
      whole[axis] = new Range(bounds.min()[axis], bounds.max()[axis]);
      for (double[] point : points) {
        low = Math.min(low, point[axis]);
        high = Math.max(high, point[axis]);
      }
      // The points stay clear of the corners of their cells.
      double margin = (high - low) / 8;
      around[axis] =
          new Range(
              Math.max(whole[axis].low(), low - margin),
              Math.min(whole[axis].high(), high + margin));
    }
    List<Range[]> boxes = new ArrayList<>(List.of(whole, points.length == 0 ? whole : around));
    Arrays.stream(points).limit(4).forEach(point -> boxes.add(boxAt(point)));
    return boxes;
  }

  private static Range[] boxAt(double[] point) {
    return Arrays.stream(point).mapToObj(value -> new Range(value, value)).toArray(Range[]::new);
  }

  private List<double[]> choose(Range[] box) {
    List<Formula> levels =
        formula.switchesInSpace().stream().map(Switch::level).limit(MOST_SWITCHES).toList();
    double time = 0.382 * breakpoints[1];
    // A spot may be far smaller than the gaps between the scattered points.
    for (Formula level : levels) {
      seek(level, box, new Range(time, time), range -> range.high() > 0);
      seek(level, box, new Range(time, time), range -> range.low() < 0);
    }
    Range run = new Range(0, breakpoints[breakpoints.length - 1]);
    seek(formula, box, run, range -> range.low() < 0 || range.high() > 0);
    Map<Integer, Sample> bySide = new LinkedHashMap<>();
    Sample steepest = null;
    for (double[] point : candidates) {
      int side = 0;
      for (Formula level : levels) {
        side = 2 * side + (level.at(point, time, 0) > 0 ? 1 : 0);
      }
      Sample sample = sample(point);
      bySide.merge(side, sample, (a, b) -> b.activity() > a.activity() ? b : a);
      steepest = sample.power() < (steepest == null ? -1e-6 : steepest.power()) ? sample : steepest;
    }
    List<Sample> chosen = new ArrayList<>(bySide.values());
    chosen.sort(Comparator.comparingDouble(sample -> -sample.activity()));
    if (steepest != null) {
      chosen.add(0, steepest);
    }
    return chosen.stream().map(Sample::point).distinct().limit(MOST_POINTS).toList();
  }

  private Sample sample(double[] point) {
    double end = breakpoints[breakpoints.length - 1];
    double activity = 0;
    double lowest = 0;
    for (int i = 0; i < breakpoints.length - 1; i += 1 + breakpoints.length / MOST_TIMES) {
      double start = breakpoints[i];
      double value = Math.abs(formula.at(point, start, 0.382 * (breakpoints[i + 1] - start)));
      activity += Double.isFinite(value) ? value : 0;
      double power = Regularity.powerAfter(offset -> formula.at(point, start, offset), end);
      lowest = Math.min(lowest, power);
    }
    return new Sample(point, activity, lowest);
  }

  /**
   * Adds a point at which a formula's range passes a test, unless there is one or none is found.
   */
  private void seek(Formula of, Range[] box, Range times, Predicate<Range> test) {
    if (candidates.stream().noneMatch(point -> test.test(of.range(boxAt(point), times)))) {
      boxesLeft = MOST_BOXES;
      descend(of, box, times, test, 0);
    }
  }

  private boolean descend(Formula of, Range[] box, Range times, Predicate<Range> test, int depth) {
    if (boxesLeft-- <= 0 || depth > 120 || !test.test(of.range(box, times))) {
      return false;
    }
    double[] centre = new double[3];
    Arrays.setAll(centre, axis -> box[axis].low() + 0.49 * (box[axis].high() - box[axis].low()));
    if (test.test(of.range(boxAt(centre), times))) {
      return candidates.add(centre);
    }
    int axis = depth % 3;
    Range[] lower = box.clone();
    Range[] upper = box.clone();
    if (box[axis].isPoint() || !of.usesAxis(axis)) {
      return descend(of, box, times, test, depth + 1);
    }
    lower[axis] = new Range(box[axis].low(), centre[axis]);
    upper[axis] = new Range(centre[axis], box[axis].high());
    return descend(of, lower, times, test, depth + 1) || descend(of, upper, times, test, depth + 1);
  }

  /** A point, the size of the formula there, and the lowest power of its singularities in time. */
  private record Sample(double[] point, double activity, double power) {}
}
