package subdiff.report.picture;

import java.util.Arrays;
import java.util.List;
import subdiff.casefile.QuantityName;
import subdiff.mesh.Mesh;
import subdiff.mesh.Vector;
import subdiff.report.plot.Axis;
import subdiff.report.plot.Figure;
import subdiff.report.plot.Frame;
import subdiff.report.plot.Png;

/** A solid with one corner cut away, so that a field shows both on it and inside it. */
final class Cutaway {
  private static final int SIDE = 270;

  /** Faces whose normals have a smaller cosine meet in an edge that is drawn. */
  private static final double CREASE = 0.8;

  /** A grey that shows at both ends of the colour map. */
  private static final int[] INK = {0, 0x9A9A9A};

  private final Viewpoint viewpoint = Viewpoint.from(Viewpoint.TOWARDS_VIEWER);
  private final CutSurface surface;
  private final Panel panel;
  private final byte[] edges;

  /** Cuts at a point, given in the charts' coordinates. */
  Cutaway(Mesh mesh, List<Chart> charts, Proportions proportions, double[] point) {
    double[] viewer = {viewpoint.near().x(), viewpoint.near().y(), viewpoint.near().z()};
    double[][] distances = new double[3][];
    for (int axis = 0; axis < 3; axis++) {
      double level = point[axis];
      double side = Math.signum(viewer[axis]);
      distances[axis] =
          Arrays.stream(charts.get(axis).values()).map(at -> side * (at - level)).toArray();
    }
    surface = new CutSurface(mesh, distances);
    double[][] points = new double[3][];
    Arrays.setAll(
        points, axis -> surface.extend(charts.get(axis).mapped(0, proportions.sides()[axis])));
    Viewpoint.Seen seen = viewpoint.project(points, SIDE);
    panel =
        new Panel(
            new Frame(Axis.bare(seen.width()), Axis.bare(seen.height())),
            seen.raster(surface.triangles()));
    edges = edges(panel.raster(), seen);
  }

  Figure draw(ShownField field, QuantityName name) {
    Frame frame = panel.frame();
    String heading = "cut open, " + field.heading();
    return panel.drawField(
        field.with(heading, surface.extend(field.values())),
        name,
        canvas -> {
          panel.place(canvas, edges);
          frame.drawHeading(canvas, heading);
          viewpoint.drawArrows(canvas, Math.max(frame.bottom(), Frame.TOP + 2 * Viewpoint.ARROW));
        });
  }

  /** A PNG of the outline and the creases. Shading would show them too, but falsify the colours. */
  private static byte[] edges(Raster raster, Viewpoint.Seen seen) {
    Vector[] normals = new Vector[raster.cells().length / 3];
    Arrays.setAll(normals, triangle -> seen.normal(raster.cells(), 3 * triangle));
    int[] cellAt = raster.cellAt();
    int width = raster.width();
    byte[] pixels = new byte[cellAt.length];
    for (int pixel = 0; pixel < pixels.length; pixel++) {
      int right = (pixel + 1) % width == 0 ? Raster.OUTSIDE : cellAt[pixel + 1];
      int below = pixel + width < pixels.length ? cellAt[pixel + width] : Raster.OUTSIDE;
      if (isEdge(normals, cellAt[pixel], right)
          || isEdge(normals, cellAt[pixel], below)
          || (cellAt[pixel] != Raster.OUTSIDE && (pixel % width == 0 || pixel < width))) {
        pixels[pixel] = 1;
      }
    }
    return Png.encode(pixels, width, INK);
  }

  private static boolean isEdge(Vector[] normals, int first, int second) {
    return first != second
        && (first == Raster.OUTSIDE
            || second == Raster.OUTSIDE
            || normals[first].dot(normals[second]) < CREASE);
  }
}
