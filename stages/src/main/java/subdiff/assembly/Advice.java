package subdiff.assembly;

import java.util.ArrayList;
import java.util.List;
import subdiff.assembly.quadrature.Patch;
import subdiff.formula.Formula;
import subdiff.mesh.Facets;
import subdiff.mesh.Mesh;
import subdiff.problem.Boundary;
import subdiff.problem.Problem;
import subdiff.problem.Region;
import subdiff.problem.Selection;

/** Warnings about input that is valid but probably a mistake. */
final class Advice {
  private Advice() {}

  static List<String> on(Mesh mesh, Problem problem, List<Patch> cells, List<Patch> facets) {
    List<String> warnings = new ArrayList<>();
    for (Formula formula : problem.formulas()) {
      for (int axis = mesh.axes(); axis < 3; axis++) {
        if (formula.usesAxis(axis)) {
          char name = "xyz".charAt(axis);
          warnings.add(
              formula.warning("uses " + name + ", which this mesh lacks; it is taken as 0"));
        }
      }
    }
    for (int part = 0; part < cells.size(); part++) {
      warnIfUnused(problem.regions().get(part).cells(), cells.get(part), warnings);
    }
    for (int part = 0; part < facets.size(); part++) {
      warnIfUnused(problem.boundaries().get(part).facets(), facets.get(part), warnings);
    }
    Formula rest = problem.boundaries().get(0).condition().data();
    if (!rest.isZero() && facets.get(0).size() == 0 && Facets.outer(mesh).length == 0) {
      warnings.add(rest.warning("has no effect: the mesh is closed, and has no boundary"));
    }
    List<Selection> regions = problem.regions().stream().map(Region::cells).toList();
    if (regions.stream().anyMatch(Selection.Where.class::isInstance)) {
      warnings.addAll(Coverage.warnings(regions, Patch.cellsOf(mesh)));
    }
    List<Selection> sides = problem.boundaries().stream().map(Boundary::facets).toList();
    if (sides.stream().anyMatch(Selection.Where.class::isInstance)) {
      Patch outer = new Patch(mesh, mesh.dimension(), Facets.outer(mesh));
      warnings.addAll(Coverage.warnings(sides, outer));
    }
    return warnings;
  }

  private static void warnIfUnused(Selection selection, Patch patch, List<String> warnings) {
    String complaint = "has no effect: it is empty, or later sections cover all of it";
    if (patch.size() == 0 && selection instanceof Selection.Named named) {
      warnings.add(named.key() + ": " + complaint);
    } else if (patch.size() == 0 && selection instanceof Selection.Where where) {
      warnings.add(where.condition().warning(complaint));
    }
  }
}
