package subdiff.report.picture;

import java.util.Arrays;
import java.util.List;
import subdiff.casefile.QuantityName;
import subdiff.mesh.Mesh;
import subdiff.mesh.Vector;
import subdiff.report.plot.Axis;
import subdiff.report.plot.Figure;
import subdiff.report.plot.Frame;
import subdiff.report.plot.Interval;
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
  Cutaway(Mesh mesh, int[] outside, List<Chart> charts, Proportions proportions, double[] point) {
    double[] viewer = {viewpoint.near().x(), viewpoint.near().y(), viewpoint.near().z()};
    double[][] distances = new double[3][];
    for (int axis = 0; axis < 3; axis++) {
      // Mapping the range to its distances from the cut maps each vertex to its own.
      Interval range = charts.get(axis).range();
      double side = Math.signum(viewer[axis]);
      distances[axis] =
          charts
              .get(axis)
              .mapped(side * (range.low() - point[axis]), side * (range.high() - point[axis]));
    }
    surface = new CutSurface(mesh, outside, distances);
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
    int width = raster.width();
    byte[] pixels = new byte[raster.cellAt().length];
    for (int from = 0; from < pixels.length; from += width) {
      markRow(raster, normals, pixels, from);
    }
    return Png.encode(pixels, width, INK);
  }

  private static void markRow(Raster raster, Vector[] normals, byte[] pixels, int from) {
    int[] cellAt = raster.cellAt();
    int end = from + raster.width();
    for (int pixel = from; pixel < end; pixel++) {
      int below = pixel + raster.width();
      boolean atBorder = from == 0 || end == pixels.length || pixel == from || pixel + 1 == end;
      if (atBorder
          ? cellAt[pixel] != Raster.OUTSIDE
          : isEdge(normals, cellAt[pixel], cellAt[pixel + 1])
              || isEdge(normals, cellAt[pixel], cellAt[below])) {
        pixels[pixel] = 1;
      }
    }
  }

  private static boolean isEdge(Vector[] normals, int first, int second) {
    return first != second
        && (first == Raster.OUTSIDE
            || second == Raster.OUTSIDE
            || normals[first].dot(normals[second]) < CREASE);
  }
}
