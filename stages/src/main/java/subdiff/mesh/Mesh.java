package subdiff.mesh;

import java.util.List;

/**
 * A mesh of segments, triangles or tetrahedra, in either orientation. Every vertex is a corner of
 * some cell, and no cell is degenerate.
 *
 * @param dimension of the cells: 1, 2 or 3
 * @param axes coordinates to a point; more than the dimension for a line or plane set in space
 * @param points the coordinates, vertex by vertex
 * @param cells the corners, cell by cell, counted from 0
 * @param boundaries groups of facets; a group may lie inside the domain, as an interface does
 */
public record Mesh(
    int dimension,
    int axes,
    double[] points,
    int[] cells,
    List<Group> regions,
    List<Group> boundaries,
    Geometry geometry) {
  /** In Cartesian coordinates, without periodic sides. */
  public Mesh(
      int dimension,
      int axes,
      double[] points,
      int[] cells,
      List<Group> regions,
      List<Group> boundaries) {
    this(dimension, axes, points, cells, regions, boundaries, Geometry.PLAIN);
  }

  public int vertexCount() {
    return points.length / axes;
  }

  public int cornersPerCell() {
    return dimension + 1;
  }

  public int cellCount() {
    return cells.length / cornersPerCell();
  }

  /** A vertex's x, y or z; 0 on an axis that the mesh lacks. */
  public double coordinate(int vertex, int axis) {
    return axis < axes ? points[vertex * axes + axis] : 0;
  }
}
