package subdiff.assembly;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import subdiff.assembly.form.AdvectionForm;
import subdiff.assembly.form.BilinearForm;
import subdiff.assembly.form.Element;
import subdiff.assembly.form.LumpedForm;
import subdiff.assembly.form.OutflowForm;
import subdiff.assembly.form.Tensors;
import subdiff.assembly.quadrature.Integrals;
import subdiff.assembly.quadrature.Integrand;
import subdiff.assembly.quadrature.Patch;
import subdiff.core.InputException;
import subdiff.core.Numerals;
import subdiff.formula.Formula;
import subdiff.linalg.VectorKernels;
import subdiff.mesh.Facets;
import subdiff.mesh.Mesh;
import subdiff.problem.MassMatrix;
import subdiff.problem.Problem;

/**
 * The weak form of {@code div(v u)} in one region: in its cells, and where it flows across the
 * boundary.
 */
final class Advection {
  private final Patch cells;
  private final List<Formula> velocity;
  private final MassMatrix massMatrix;
  private final int[] axes;
  private final Patch facets;
  private final List<double[]> normals = new ArrayList<>();

  /** For the cells of a region with this index, and the facets of each boundary. */
  Advection(Problem problem, int region, Patch cells, List<Patch> boundaries) {
    Mesh mesh = cells.mesh();
    this.cells = cells;
    this.velocity = problem.regions().get(region).material().velocity();
    this.massMatrix = problem.massMatrix();
    this.axes = axesOf(velocity, mesh);
    Set<int[]> open = new TreeSet<>(Arrays::compare);
    for (int part = 0; part < boundaries.size(); part++) {
      if (problem.boundaries().get(part).condition().isOpenToFlow()) {
        open.addAll(Zones.simplices(boundaries.get(part).vertices(), mesh.dimension()));
      }
    }
    if (!open.isEmpty()) {
      open.retainAll(Zones.simplices(Facets.outer(mesh), mesh.dimension()));
    }
    this.facets = Zones.patchOf(mesh, mesh.dimension(), sidesAmong(open));
  }

  /** The axis of each component, or an error if they do not suit the mesh. */
  static int[] axesOf(List<Formula> velocity, Mesh mesh) {
    return Tensors.axesOf(velocity.size(), mesh)
        .orElseThrow(
            () ->
                new InputException(
                    velocity.get(0).key(),
                    "the velocity has "
                        + Numerals.count(velocity.size(), "component")
                        + ", but the mesh has "
                        + Numerals.count(mesh.axes(), "coordinate")
                        + "; give it as ["
                        + "vx, vy, vz".substring(0, 4 * mesh.axes() - 2)
                        + "]. To sweep it, put the list under [parameters]"));
  }

  /** The forms in the cells and on the facets, for a factor in space in place of one component. */
  List<BilinearForm> forms(int component, Formula factor) {
    int axis = axes[component];
    Integrand integrand = Integrand.of(factor);
    return List.of(
        new AdvectionForm(Integrals.linear(cells, integrand), axis), outflow(component, factor));
  }

  /** The second of those. */
  BilinearForm outflow(int component, Formula factor) {
    double[] along = normals.stream().mapToDouble(normal -> normal[axes[component]]).toArray();
    return LumpedForm.asFor(
        massMatrix, new OutflowForm(Integrals.quadratic(facets, Integrand.of(factor)), along));
  }

  // The hat function of the opposite corner falls along a facet's outward normal.
  private List<int[]> sidesAmong(Set<int[]> open) {
    BitSet near = new BitSet();
    open.forEach(facet -> Arrays.stream(facet).forEach(near::set));
    List<int[]> sides = new ArrayList<>();
    Element element = new Element(cells);
    for (int cell = 0; cell < cells.size(); cell++) {
      for (int opposite = 0; opposite < cells.corners() && cells.touches(cell, near); opposite++) {
        int[] facet = cells.side(cell, opposite);
        if (open.contains(facet)) {
          element.moveTo(cell);
          double[] normal = {
            element.gradient(opposite, 0),
            element.gradient(opposite, 1),
            element.gradient(opposite, 2)
          };
          VectorKernels.scale(normal, -1 / Math.hypot(Math.hypot(normal[0], normal[1]), normal[2]));
          sides.add(facet);
          normals.add(normal);
        }
      }
    }
    return sides;
  }
}
