package subdiff.report.picture;

import java.util.List;
import java.util.function.Supplier;
import subdiff.casefile.ReportSpec;
import subdiff.core.InputException;
import subdiff.mesh.Flatness;
import subdiff.mesh.Mesh;
import subdiff.report.plot.Figure;

/**
 * Draws one mesh, and any number of fields on it: as curves, as a map, in projection, or in slices
 * and cut open.
 */
public sealed interface MeshView permits CurvedView, LineView, PlaneView, SolidView {
  /**
   * Does the work that all pictures of this mesh share.
   *
   * @param outside gives at least the outer facets; it is asked only when a solid's field is drawn
   */
  static MeshView of(Mesh mesh, ReportSpec spec, Supplier<int[]> outside) {
    if (!spec.cut().isEmpty() && mesh.dimension() < 3) {
      throw new InputException(
          "report.cut", "only a solid is cut, and this mesh is none; remove this line");
    }
    if (!Flatness.holds(mesh, mesh.dimension())) {
      return new CurvedView(mesh, spec);
    }
    List<Chart> charts = Chart.named(Chart.of(mesh, mesh.dimension()), spec);
    return switch (mesh.dimension()) {
      case 1 -> new LineView(mesh, charts.get(0), spec.u());
      case 2 -> new PlaneView(mesh, charts, spec.u());
      default -> new SolidView(mesh, charts, spec, outside);
    };
  }

  /** The mesh with its parts coloured. */
  List<Figure> drawMesh(Markings markings);

  /** The pictures of a field. Threads may ask for several at once. */
  List<Figure> drawField(ShownField field);

  /** False if a thin side of the domain is drawn longer than it is. */
  boolean isToScale();

  default boolean isSolid() {
    return this instanceof SolidView;
  }
}
