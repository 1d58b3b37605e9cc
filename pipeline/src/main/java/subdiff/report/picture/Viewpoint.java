package subdiff.report.picture;

import java.util.Arrays;
import subdiff.mesh.Vector;
import subdiff.report.plot.Canvas;
import subdiff.report.plot.Canvas.Anchor;
import subdiff.report.plot.Interval;
import subdiff.report.plot.Outline;

/** The parallel projection of a solid, with z upwards. */
record Viewpoint(Vector right, Vector down, Vector near) {
  static final Vector TOWARDS_VIEWER = new Vector(0.48, -0.72, 0.5);
  static final int ARROW = 24;

  /**
   * Points as they are seen.
   *
   * @param pixels their x, y and depth, as the {@link Rasteriser} takes them
   * @param width on the page, as is the height
   */
  record Seen(double[][] pixels, int width, int height) {
    Raster raster(int[] triangles) {
      return Rasteriser.nearest(Panel.pixels(width), Panel.pixels(height), triangles, pixels);
    }

    /** The unit normal of the triangle that starts at an index, on the side of the viewer. */
    Vector normal(int[] triangles, int first) {
      Vector origin = at(pixels, triangles[first]);
      Vector side = at(pixels, triangles[first + 1]).minus(origin);
      Vector normal = side.cross(at(pixels, triangles[first + 2]).minus(origin));
      return normal.times(Math.signum(normal.z()) / normal.length());
    }
  }

  static Viewpoint from(Vector towardsViewer) {
    Vector near = towardsViewer.times(1 / towardsViewer.length());
    Vector level = new Vector(0, 0, 1).cross(near);
    Vector right = level.times(1 / level.length());
    return new Viewpoint(right, right.cross(near), near);
  }

  /** Projects points, given by axis, into a square with this side on the page. */
  Seen project(double[][] points, int side) {
    double[][] seen = {
      components(points, right), components(points, down), components(points, near)
    };
    double scale = side / Math.max(Interval.of(seen[0]).length(), Interval.of(seen[1]).length());
    double factor = scale * Panel.pixels(side) / side;
    int[] extents = new int[3];
    for (int axis = 0; axis < 3; axis++) {
      double[] values = seen[axis];
      Interval range = Interval.of(values);
      Arrays.setAll(values, vertex -> (values[vertex] - range.low()) * factor);
      extents[axis] = 1 + (int) (range.length() * scale);
    }
    return new Seen(seen, extents[0], extents[1]);
  }

  /** Draws the directions of x, y and z, at the left of a canvas. */
  void drawArrows(Canvas canvas, double y) {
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

  private static double[] components(double[][] points, Vector direction) {
    double[] components = new double[points[0].length];
    Arrays.setAll(components, vertex -> at(points, vertex).dot(direction));
    return components;
  }

  private static Vector at(double[][] coordinates, int vertex) {
    return new Vector(coordinates[0][vertex], coordinates[1][vertex], coordinates[2][vertex]);
  }
}
