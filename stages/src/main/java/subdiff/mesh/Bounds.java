package subdiff.mesh;

import java.util.Arrays;

/** The bounding box of a mesh, with an entry for each of its axes. */
public record Bounds(double[] min, double[] max) {
  public static Bounds of(Mesh mesh) {
    int axes = mesh.axes();
    double[] points = mesh.points();
    double[] min = Arrays.copyOf(points, axes);
    double[] max = Arrays.copyOf(points, axes);
    for (int from = 0; from < points.length; from += axes) {
      for (int axis = 0; axis < axes; axis++) {
        min[axis] = Math.min(min[axis], points[from + axis]);
        max[axis] = Math.max(max[axis], points[from + axis]);
      }
    }
    return new Bounds(min, max);
  }

  /** The longest side. */
  public double extent() {
    double extent = 0;
    for (int axis = 0; axis < min.length; axis++) {
      extent = Math.max(extent, max[axis] - min[axis]);
    }
    return extent;
  }

  /** The spacing of doubles at the coordinate farthest from 0. */
  public double resolution() {
    double largest = 0;
    for (int axis = 0; axis < min.length; axis++) {
      largest = Math.max(largest, Math.max(-min[axis], max[axis]));
    }
    return Math.ulp(largest);
  }
}
