package subdiff.report.picture;

import java.util.Arrays;
import java.util.List;
import subdiff.mesh.Vector;
import subdiff.report.picture.Markings.Marked;
import subdiff.report.plot.Canvas;
import subdiff.report.plot.Canvas.Anchor;
import subdiff.report.plot.Figure;
import subdiff.report.plot.Legend;

/** The outside of a solid mesh in parallel projection, with its boundaries coloured. */
final class Surface {
  private static final int SIDE = 260;
  private static final int MARGIN = 40;

  private static final Vector LIGHT = new Vector(-0.3, -0.6, 0.74);

  private final double[][] points = new double[3][];
  private final List<Marked> boundaries;
  private final int[] triangles;
  private final int[] partOf;

  Surface(List<Chart> charts, Proportions proportions, Markings markings) {
    for (int axis = 0; axis < 3; axis++) {
      points[axis] = charts.get(axis).mapped(0, proportions.sides()[axis]);
    }
    boundaries = markings.boundaries();
    int next = markings.plainFacets().length;
    triangles = markings.facets();
    partOf = new int[triangles.length / 3];
    for (int part = 0; part < boundaries.size(); part++) {
      int[] members = boundaries.get(part).members();

      Arrays.fill(partOf, next / 3, (next + members.length) / 3, part + 1);
      next += members.length;
    }
  }

  List<Figure> drawBothSides() {
    return List.of(
        draw("from above", Viewpoint.TOWARDS_VIEWER),
        draw("from below", Viewpoint.TOWARDS_VIEWER.times(-1)));
  }

  private Figure draw(String heading, Vector towardsViewer) {
    Viewpoint viewpoint = Viewpoint.from(towardsViewer);
    Viewpoint.Seen seen = viewpoint.project(points, SIDE);
    int width = seen.width();
    int height = seen.height();

    Canvas canvas = new Canvas();
    int fullWidth = SIDE + 2 * MARGIN;
    int bottom = 32 + Math.max(height, 2 * MARGIN);
    canvas.text(heading, fullWidth / 2.0, 14, Anchor.MIDDLE);
    canvas.image(
        Tints.paint(seen.raster(triangles), shades(seen)),
        (fullWidth + MARGIN - width) / 2,
        32,
        width,
        height);
    viewpoint.drawArrows(canvas, bottom - Viewpoint.ARROW);
    Legend legend = new Legend();
    Tints.addTo(legend, boundaries);
    int fullHeight = legend.draw(canvas, 20, fullWidth, bottom + 16);
    return canvas.finish("The mesh's boundaries " + heading, fullWidth, fullHeight);
  }

  private byte[] shades(Viewpoint.Seen seen) {
    byte[] indices = new byte[partOf.length];
    for (int triangle = 0; triangle < indices.length; triangle++) {
      double lit = Math.max(0, seen.normal(triangles, 3 * triangle).dot(LIGHT));
      int shade = (int) Math.round(0.5 * Tints.SHADES * (1 - lit));
      indices[triangle] = (byte) Tints.index(partOf[triangle], shade);
    }
    return indices;
  }
}
