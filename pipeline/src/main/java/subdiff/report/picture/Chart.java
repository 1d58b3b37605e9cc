package subdiff.report.picture;

import java.util.ArrayList;
import java.util.List;
import subdiff.casefile.QuantityName;
import subdiff.casefile.ReportSpec;
import subdiff.mesh.Mesh;
import subdiff.mesh.Vector;
import subdiff.report.plot.Interval;

/**
 * One of the coordinates in which a mesh is drawn. They are the mesh's own wherever possible. A
 * slanted line or plane gets distances within it.
 *
 * @param values at the vertices
 * @param shift what is taken off a point's component along the direction
 */
record Chart(QuantityName name, Vector direction, double shift, double[] values, Interval range) {
  private static final List<Vector> AXES =
      List.of(new Vector(1, 0, 0), new Vector(0, 1, 0), new Vector(0, 0, 1));
  private static final double ALIGNED = 1e-6;

  /** The coordinates of a flat space of so many dimensions, in which the mesh lies. */
  static List<Chart> of(Mesh mesh, int dimension) {
    if (mesh.axes() == dimension) {
      return alongAxes(mesh, dimension);
    }
    Vector along = unit(farthest(mesh, new Vector(0, 0, 0)));
    if (dimension == 1) {
      return List.of(along(mesh, along, "distance along the line"));
    }
    Vector normal = unit(along.cross(farthest(mesh, along)));
    Vector level = normal.cross(AXES.get(2));
    if (level.length() < ALIGNED) {
      return alongAxes(mesh, dimension);
    }
    return List.of(
        along(mesh, unit(level), "level distance in the plane"),
        along(mesh, unit(level.cross(normal)), "distance up the plane"));
  }

  /** The distances to the right, upwards and towards a viewer who stands in some direction. */
  static List<Chart> seenFrom(Mesh mesh, Vector viewer) {
    Viewpoint view = Viewpoint.from(viewer);
    return List.of(
        along(mesh, view.right(), "distance across the view"),
        along(mesh, view.near().cross(view.right()), "distance up the view"),
        along(mesh, view.near(), "depth"));
  }

  /** The charts under the case's labels and units. */
  static List<Chart> named(List<Chart> charts, ReportSpec names) {
    return charts.stream()
        .map(
            chart ->
                new Chart(
                    names.distance(chart.name.label()),
                    chart.direction,
                    chart.shift,
                    chart.values,
                    chart.range))
        .toList();
  }

  String title() {
    return name.title();
  }

  /** With a margin, so that a line along its edge shows. */
  Chart padded() {
    return new Chart(name, direction, shift, values, range.opened().padded(0.03));
  }

  /** This coordinate of a point that has one, two or three of its own. */
  double valueAt(double[] point) {
    double value = -shift;
    for (int axis = 0; axis < point.length; axis++) {
      value += point[axis] * direction.dot(AXES.get(axis));
    }
    return value;
  }

  /** The values, mapped so that the ends of the range go to {@code from} and {@code to}. */
  double[] mapped(double from, double to) {
    double[] mapped = new double[values.length];
    double low = range.low();
    double scale = (to - from) / range.length();
    for (int vertex = 0; vertex < values.length; vertex++) {
      mapped[vertex] = from + (values[vertex] - low) * scale;
    }
    return mapped;
  }

  private static List<Chart> alongAxes(Mesh mesh, int dimension) {
    List<Chart> charts = new ArrayList<>();
    for (int axis = 0; axis < dimension; axis++) {
      charts.add(alongAxis(mesh, axis));
    }
    return charts;
  }

  private static Chart alongAxis(Mesh mesh, int axis) {
    double[] points = mesh.points();
    int axes = mesh.axes();
    double[] values = new double[mesh.vertexCount()];
    for (int vertex = 0; vertex < values.length; vertex++) {
      values[vertex] = points[vertex * axes + axis];
    }
    return new Chart(
        new QuantityName("xyz".substring(axis, axis + 1), ""),
        AXES.get(axis),
        0,
        values,
        Interval.of(values));
  }

  private static Chart along(Mesh mesh, Vector direction, String title) {
    for (int axis = 0; axis < mesh.axes(); axis++) {
      if (direction.cross(AXES.get(axis)).length() < ALIGNED) {
        return alongAxis(mesh, axis);
      }
    }
    double[] values = new double[mesh.vertexCount()];
    for (int vertex = 0; vertex < values.length; vertex++) {
      values[vertex] = Vector.at(mesh, vertex).dot(direction);
    }
    double shift = Interval.of(values).low();
    for (int vertex = 0; vertex < values.length; vertex++) {
      values[vertex] -= shift;
    }
    return new Chart(new QuantityName(title, ""), direction, shift, values, Interval.of(values));
  }

  /** The longest step from the first vertex to another, without its part along a direction. */
  private static Vector farthest(Mesh mesh, Vector ignored) {
    Vector farthest = new Vector(0, 0, 0);
    for (int vertex = 1; vertex < mesh.vertexCount(); vertex++) {
      Vector step = Vector.between(mesh, 0, vertex);
      step = step.minus(ignored.times(step.dot(ignored)));
      farthest = step.dot(step) > farthest.dot(farthest) ? step : farthest;
    }
    return farthest;
  }

  /** The direction with length one that points up or, if it is level, to greater x or y. */
  private static Vector unit(Vector vector) {
    Vector unit = vector.times(1 / vector.length());
    double leading = Math.abs(unit.x()) > ALIGNED ? unit.x() : unit.y();
    return unit.times(Math.signum(Math.abs(unit.z()) > ALIGNED ? unit.z() : leading));
  }
}
