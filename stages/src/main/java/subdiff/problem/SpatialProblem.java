package subdiff.problem;

import java.util.ArrayList;
import java.util.List;
import subdiff.core.Records;
import subdiff.formula.Formula;

/**
 * What is left of a problem without time: all that its assembled system depends on. A field that is
 * added to a region or a boundary is part of it, unless it is taken out here.
 *
 * @param regions without their sources and derivatives
 * @param capacities the weights of each mass matrix, by region
 * @param points without their sources
 * @param weighsMass see {@link Problem#hasOneDerivative}
 * @param keepsMeans whether the mean on a pure-Neumann component can be set aside
 * @param boundaries with homogeneous conditions
 * @param loads the factors in space of the separable terms, in their order
 * @param coordinatesUsed those of x, y and z that any formula uses, which a mesh may lack
 */
public record SpatialProblem(
    List<Region> regions,
    List<Boundary> boundaries,
    List<Capacities> capacities,
    List<Point> points,
    List<SpatialFactor> loads,
    String coordinatesUsed,
    MassMatrix massMatrix,
    boolean weighsMass,
    boolean keepsMeans) {

  static SpatialProblem of(Problem problem) {
    List<Region> regions = new ArrayList<>(problem.regions());
    regions.replaceAll(
        region -> new Region(region.cells(), region.material().withoutSource().with(List.of())));
    List<Boundary> boundaries = new ArrayList<>(problem.boundaries());
    boundaries.replaceAll(side -> new Boundary(side.facets(), side.condition().homogeneous()));
    List<SpatialFactor> loads = new ArrayList<>();
    for (Term term : problem.terms()) {
      if (term.product().isSeparable()) {
        loads.add(new SpatialFactor(term.role(), term.part(), term.product().space()));
      }
    }
    List<Point> points = new ArrayList<>(problem.points());
    points.replaceAll(
        point -> new Point("", point.at(), point.initial(), Formula.ABSENT, Formula.ABSENT));
    List<Capacities> capacities =
        problem.memory().stream().map(part -> new Capacities(part.capacities())).toList();
    // A coefficient that varies is assembled by the run.
    return Records.replace(
        new SpatialProblem(
            regions,
            boundaries,
            capacities,
            points,
            loads,
            coordinatesOf(problem.formulas()),
            problem.massMatrix(),
            problem.hasOneDerivative(),
            capacities.size() == 1 && !problem.flows() && problem.varying().isEmpty()),
        Formula.class,
        formula -> formula.varies() ? Formula.ABSENT : formula);
  }

  /** Every field, as text. */
  public String description() {
    return Description.of("", this);
  }

  private static String coordinatesOf(List<Formula> formulas) {
    StringBuilder used = new StringBuilder();
    for (int axis = 0; axis < 3; axis++) {
      boolean isUsed = false;
      for (Formula formula : formulas) {
        isUsed |= formula.usesAxis(axis);
      }
      used.append(isUsed ? "xyz".substring(axis, axis + 1) : "");
    }
    return used.toString();
  }

  /** The factor in space of a separable {@link Term}. */
  public record SpatialFactor(Term.Role role, int part, Formula factor) {}

  /** Those of a {@link MemoryPart}. */
  public record Capacities(List<Formula> byRegion) {}
}
