package subdiff.report.picture;

import java.util.List;
import subdiff.mesh.Flatness;
import subdiff.mesh.Mesh;
import subdiff.report.plot.Figure;
import subdiff.report.plot.Interval;

/**
 * Draws one mesh, and any number of fields on it: as curves, as a map, in projection, or as three
 * slices.
 */
public sealed interface MeshView permits CurvedView, LineView, PlaneView, SolidView {
  /** Does the work that all pictures of this mesh share. */
  static MeshView of(Mesh mesh) {
    if (!Flatness.holds(mesh, mesh.dimension())) {
      return new CurvedView(mesh);
    }
    List<Chart> charts = Chart.of(mesh, mesh.dimension());
    return switch (mesh.dimension()) {
      case 1 -> new LineView(mesh, charts.get(0));
      case 2 -> new PlaneView(mesh, charts);
      default -> new SolidView(mesh, charts);
    };
  }

  /** The mesh with its parts coloured. */
  List<Figure> drawMesh(Markings markings);

  /** A field with a value at each vertex, on a scale that covers the range. */
  List<Figure> drawField(String heading, double[] values, Interval range);

  /** False if a thin side of the domain is drawn longer than it is. */
  boolean isToScale();
}
