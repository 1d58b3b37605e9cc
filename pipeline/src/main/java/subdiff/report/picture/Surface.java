package subdiff.report.picture;

import java.util.Arrays;
import java.util.List;
import subdiff.mesh.Vector;
import subdiff.report.picture.Markings.Marked;
import subdiff.report.plot.Canvas;
import subdiff.report.plot.Canvas.Anchor;
import subdiff.report.plot.Figure;
import subdiff.report.plot.Interval;
import subdiff.report.plot.Legend;
import subdiff.report.plot.Outline;

/** The outside of a solid mesh in parallel projection, with its boundaries coloured. */
final class Surface {
  private static final int SIDE = 260;
  private static final int MARGIN = 40;
  private static final int ARROW = 24;
  static final Vector TOWARDS_VIEWER = new Vector(0.48, -0.72, 0.5);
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
    int total = next;
    for (Marked part : boundaries) {
      total += part.members().length;
    }
    triangles = Arrays.copyOf(markings.plainFacets(), total);
    partOf = new int[total / 3];
    for (int part = 0; part < boundaries.size(); part++) {
      int[] members = boundaries.get(part).members();
      System.arraycopy(members, 0, triangles, next, members.length);
      Arrays.fill(partOf, next / 3, (next + members.length) / 3, part + 1);
      next += members.length;
    }
  }

  List<Figure> drawBothSides() {
    return List.of(
        draw("from above", TOWARDS_VIEWER), draw("from below", TOWARDS_VIEWER.times(-1)));
  }

  private Figure draw(String heading, Vector towardsViewer) {
    Vector near = towardsViewer.times(1 / towardsViewer.length());
    Vector level = new Vector(0, 0, 1).cross(near);
    Vector right = level.times(1 / level.length());
    Vector down = right.cross(near);
    double[][] seen = {components(right), components(down), components(near)};
    double scale = SIDE / Math.max(Interval.of(seen[0]).length(), Interval.of(seen[1]).length());
    int width = toPixels(seen[0], scale);
    int height = toPixels(seen[1], scale);
    toPixels(seen[2], scale);
    Raster raster = Rasteriser.nearest(Panel.pixels(width), Panel.pixels(height), triangles, seen);

    Canvas canvas = new Canvas();
    int fullWidth = SIDE + 2 * MARGIN;
    int bottom = 32 + Math.max(height, 2 * MARGIN);
    canvas.text(heading, fullWidth / 2.0, 14, Anchor.MIDDLE);
    canvas.image(
        Tints.paint(raster, shades(seen)), (fullWidth + MARGIN - width) / 2, 32, width, height);
    drawArrows(canvas, right, down, bottom - ARROW);
    Legend legend = new Legend();
    Tints.addTo(legend, boundaries);
    int fullHeight = legend.draw(canvas, 20, fullWidth, bottom + 16);
    return canvas.finish("The mesh's boundaries " + heading, fullWidth, fullHeight);
  }

  private double[] components(Vector direction) {
    double[] components = new double[points[0].length];
    for (int vertex = 0; vertex < components.length; vertex++) {
      components[vertex] = at(points, vertex).dot(direction);
    }
    return components;
  }

  /** Shifts and scales the values in place, and returns their extent on the page. */
  private static int toPixels(double[] values, double scale) {
    Interval range = Interval.of(values);
    double factor = scale * Panel.pixels(SIDE) / SIDE;
    for (int vertex = 0; vertex < values.length; vertex++) {
      values[vertex] = (values[vertex] - range.low()) * factor;
    }
    return 1 + (int) (range.length() * scale);
  }

  private byte[] shades(double[][] seen) {
    byte[] indices = new byte[partOf.length];
    for (int triangle = 0; triangle < indices.length; triangle++) {
      Vector origin = at(seen, triangles[3 * triangle]);
      Vector first = at(seen, triangles[3 * triangle + 1]).minus(origin);
      Vector normal = first.cross(at(seen, triangles[3 * triangle + 2]).minus(origin));
      double lit = Math.max(0, Math.signum(normal.z()) * normal.dot(LIGHT) / normal.length());
      int shade = (int) Math.round(0.5 * Tints.SHADES * (1 - lit));
      indices[triangle] = (byte) Tints.index(partOf[triangle], shade);
    }
    return indices;
  }

  private static void drawArrows(Canvas canvas, Vector right, Vector down, double y) {
    double[] across = {right.x(), right.y(), right.z()};
    double[] downwards = {down.x(), down.y(), down.z()};
    double x = ARROW + 8;
    Outline arrows = new Outline();
    for (int axis = 0; axis < 3; axis++) {
      arrows.move(x, y).line(x + ARROW * across[axis], y + ARROW * downwards[axis]);
      double reach = ARROW + 8 / Math.hypot(across[axis], downwards[axis]);
      String name = "xyz".substring(axis, axis + 1);
      canvas.text(name, x + reach * across[axis], y + reach * downwards[axis], Anchor.MIDDLE);
    }
    canvas.stroke(arrows, Canvas.INK, 1.2);
  }

  private static Vector at(double[][] coordinates, int vertex) {
    return new Vector(coordinates[0][vertex], coordinates[1][vertex], coordinates[2][vertex]);
  }
}
