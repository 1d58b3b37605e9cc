package subdiff.mesh;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import subdiff.core.InputException;

/** Generates intervals, rectangles and boxes. */
public final class Shapes {
  /** The names of the sides: the low and the high one of x, then of y and z. */
  public static final List<String> SIDES =
      List.of("left", "right", "bottom", "top", "back", "front");

  /**
   * Kuhn's simplices of the unit cube, by dimension. Bit k of a corner is its step along axis k.
   * Each tetrahedron is listed along its path, the order that refinement maps to itself.
   */
  private static final int[][] SIMPLICES = {
    {0},
    {0, 1},
    {0, 1, 3, 0, 3, 2},
    {0, 1, 3, 7, 0, 1, 5, 7, 0, 2, 3, 7, 0, 2, 6, 7, 0, 4, 5, 7, 0, 4, 6, 7}
  };

  private Shapes() {}

  /**
   * A uniform grid with as many dimensions as the arrays have entries. Vertices are numbered x
   * fastest. The sides are left, right, bottom, top, back and front, with tags 1 to 6.
   */
  public static Mesh grid(int[] cells, double[] min, double[] max) {
    return grid(cells, min, max, Map.of());
  }

  /**
   * The same with cells that crowd towards some sides: the i-th of n ticks from such a side lies at
   * {@code (i / n)^power} of the axis, or of its half if both its sides have a power.
   */
  public static Mesh grid(int[] cells, double[] min, double[] max, Map<String, Double> grading) {
    check(cells, min, max);
    int dimension = cells.length;
    int[] strides = new int[dimension + 1];
    strides[0] = 1;
    for (int axis = 0; axis < dimension; axis++) {
      strides[axis + 1] = strides[axis] * (cells[axis] + 1);
    }
    List<Group> sides = new ArrayList<>();
    for (int side = 0; side < 2 * dimension; side++) {
      int axis = side / 2;
      int origin = side % 2 * cells[axis] * strides[axis];
      int[] facets = simplices(without(cells, axis), without(strides, axis), origin);
      sides.add(new Group(SIDES.get(side), side + 1, facets));
    }
    double[] points = new double[strides[dimension] * dimension];
    for (int axis = 0; axis < dimension; axis++) {
      double[] ticks =
          ticks(
              cells[axis],
              min[axis],
              max[axis],
              grading.getOrDefault(SIDES.get(2 * axis), 1.0),
              grading.getOrDefault(SIDES.get(2 * axis + 1), 1.0));
      for (int vertex = 0; vertex < strides[dimension]; vertex++) {
        points[vertex * dimension + axis] = ticks[vertex / strides[axis] % ticks.length];
      }
    }
    int[] corners = simplices(cells, strides, 0);
    return new Mesh(dimension, dimension, points, corners, List.of(), List.copyOf(sides));
  }

  private static void check(int[] cells, double[] min, double[] max) {
    int dimension = cells.length;
    if (dimension < 1 || dimension > 3 || min.length != dimension || max.length != dimension) {
      throw new InputException(
          "mesh.cells", "cells, min and max need one entry for each of 1, 2 or 3 axes");
    }
    double vertices = 1;
    double corners = SIMPLICES[dimension].length;
    for (int axis = 0; axis < dimension; axis++) {
      if (cells[axis] < 1) {
        throw new InputException(
            "mesh.cells", "cells is " + cells[axis] + ", but must be at least 1");
      }
      if (!(max[axis] > min[axis]) || !Double.isFinite(max[axis] - min[axis])) {
        throw new InputException(
            "mesh.max", "max is " + max[axis] + ", but must be finite and above min, " + min[axis]);
      }
      vertices *= cells[axis] + 1.0;
      corners *= cells[axis];
    }
    double bytes = 8 * (dimension + 1) * vertices + 4 * corners;
    MeshSize.require(vertices, corners / (dimension + 1), bytes, "mesh.cells", "use fewer cells");
  }

  private static double[] ticks(int cells, double min, double max, double low, double high) {
    double middle = high == 1 ? 1 : low == 1 ? 0 : 0.5;
    double[] ticks = new double[cells + 1];
    ticks[0] = min;
    for (int tick = 1; tick <= cells; tick++) {
      double share = (double) tick / cells;
      if (tick == cells || (low == 1 && high == 1)) {
        ticks[tick] = tick == cells ? max : min + (max - min) * tick / cells;
      } else if (share <= middle) {
        ticks[tick] = min + (max - min) * middle * Math.pow(share / middle, low);
      } else {
        ticks[tick] = max - (max - min) * (1 - middle) * Math.pow((1 - share) / (1 - middle), high);
      }
      if (!(ticks[tick] > ticks[tick - 1])) {
        throw new InputException(
            "mesh.cells",
            "the cells are too small to tell their corners apart near "
                + ticks[tick]
                + "; use fewer cells, or move the domain nearer to 0");
      }
    }
    return ticks;
  }

  private static int[] simplices(int[] cells, int[] strides, int origin) {
    int[] pattern = SIMPLICES[cells.length];
    int[] offsets = new int[pattern.length];
    int cubes = 1;
    for (int axis = 0; axis < cells.length; axis++) {
      cubes *= cells[axis];
      for (int corner = 0; corner < pattern.length; corner++) {
        offsets[corner] += (pattern[corner] >> axis & 1) * strides[axis];
      }
    }
    int[] corners = new int[cubes * offsets.length];
    for (int cube = 0; cube < cubes; cube++) {
      fillCube(corners, cube, origin + firstVertex(cube, cells, strides), offsets);
    }
    return corners;
  }

  private static void fillCube(int[] corners, int cube, int firstVertex, int[] offsets) {
    for (int corner = 0; corner < offsets.length; corner++) {
      corners[cube * offsets.length + corner] = firstVertex + offsets[corner];
    }
  }

  private static int firstVertex(int cube, int[] cells, int[] strides) {
    int vertex = 0;
    int rest = cube;
    for (int axis = 0; axis < cells.length; axis++) {
      vertex += rest % cells[axis] * strides[axis];
      rest /= cells[axis];
    }
    return vertex;
  }

  private static int[] without(int[] values, int skipped) {
    int[] rest = new int[values.length - 1];
    for (int index = 0; index < rest.length; index++) {
      rest[index] = values[index < skipped ? index : index + 1];
    }
    return rest;
  }
}
