package subdiff.api;

import java.util.Arrays;
import java.util.List;
import subdiff.mesh.Coordinates;
import subdiff.mesh.Geometry;
import subdiff.mesh.Mesh;
import subdiff.mesh.Shapes;

/**
 * A meshed interval, rectangle or box. Its sides are named {@code left} and {@code right} (x),
 * {@code bottom} and {@code top} (y), {@code back} and {@code front} (z). Immutable.
 */
public final class Domain {
  private final Mesh mesh;

  private Domain(Mesh mesh) {
    this.mesh = mesh;
  }

  /**
   * The unit interval, square or cube.
   *
   * @param cells the number of cells along each of one, two or three axes
   * @return the domain
   */
  public static Domain unit(int... cells) {
    double[] ones = new double[cells.length];
    Arrays.fill(ones, 1);
    return between(new double[cells.length], ones, cells);
  }

  /**
   * The interval, rectangle or box between two corners.
   *
   * @param min the lowest corner
   * @param max the highest corner
   * @param cells the number of cells along each of one, two or three axes
   * @return the domain
   */
  public static Domain between(double[] min, double[] max, int... cells) {
    Inputs.require(
        cells.length >= 1
            && cells.length <= 3
            && min.length == cells.length
            && max.length == cells.length,
        "min, max and cells must have the same length, from 1 to 3");
    for (int axis = 0; axis < cells.length; axis++) {
      Inputs.require(cells[axis] >= 1, "cells is " + cells[axis] + ", but must be at least 1");
      Inputs.require(
          min[axis] < max[axis] && Double.isFinite(max[axis] - min[axis]),
          "min is " + min[axis] + " and max is " + max[axis] + ", but min must lie below max");
    }
    return new Domain(Inputs.checked(() -> Shapes.grid(cells, min, max)));
  }

  /**
   * This interval or rectangle as a body of revolution: x is the radius, and y the axis.
   *
   * @return the domain
   */
  public Domain cylindrical() {
    return with(Coordinates.CYLINDRICAL, mesh.geometry().periodic());
  }

  /**
   * This interval as a ball or a shell: x is the radius.
   *
   * @return the domain
   */
  public Domain spherical() {
    return with(Coordinates.SPHERICAL, mesh.geometry().periodic());
  }

  /**
   * This domain with opposite sides joined.
   *
   * @param axes 0 for x, 1 for y and 2 for z
   * @return the domain
   */
  public Domain periodic(int... axes) {
    Inputs.require(
        Arrays.stream(axes).allMatch(axis -> axis >= 0 && axis < mesh.axes()),
        "a periodic axis must lie between 0 and " + (mesh.axes() - 1));
    return with(
        mesh.geometry().coordinates(), Arrays.stream(axes).sorted().distinct().boxed().toList());
  }

  /**
   * The vertices, in the order of a solution's values.
   *
   * @return a row of coordinates for each vertex
   */
  public double[][] points() {
    double[][] points = new double[mesh.vertexCount()][];
    int axes = mesh.axes();
    Arrays.setAll(points, i -> Arrays.copyOfRange(mesh.points(), i * axes, (i + 1) * axes));
    return points;
  }

  Mesh mesh() {
    return mesh;
  }

  private Domain with(Coordinates coordinates, List<Integer> periodic) {
    return new Domain(Inputs.checked(() -> new Geometry(coordinates, periodic).on(mesh)));
  }
}
