package subdiff.importer.vtk;

import java.util.Arrays;
import java.util.stream.IntStream;
import subdiff.core.InputException;
import subdiff.importer.raw.RawMesh;

/** A structured grid, whose nodes and cells run along x first, then y, then z. */
public final class VtkGrid {
  private static final int[] CELL_TYPES = {0, VtkCells.POLY_LINE, VtkCells.PIXEL, VtkCells.VOXEL};
  private static final int[] SIMPLICES_PER_CELL = {1, 2, 2, 6};

  private final RawMesh raw;
  private final int[] sizes;

  /** The sizes that are more than 1. */
  private final int[] spans;

  private final int nodes;

  /** Takes the number of nodes along each of three axes. */
  public VtkGrid(RawMesh raw, long[] counts) {
    this.raw = raw;
    sizes =
        Arrays.stream(counts)
            .mapToInt(count -> (int) Math.max(1, Math.min(count, Integer.MAX_VALUE)))
            .toArray();
    spans = Arrays.stream(sizes).filter(size -> size > 1).toArray();
    double product = (double) sizes[0] * sizes[1] * sizes[2];
    raw.requireGrid(SIMPLICES_PER_CELL[spans.length] * product);
    nodes = (int) product;
  }

  /** Evenly spaced coordinates along an axis, whose first node has the given index. */
  public double[] ticks(int axis, double origin, double spacing, double first) {
    return IntStream.range(0, sizes[axis])
        .mapToDouble(index -> origin + (first + index) * spacing)
        .toArray();
  }

  /** Three coordinates for each node, from those along each axis. */
  public double[] points(double[][] ticks) {
    if (IntStream.range(0, 3).anyMatch(axis -> ticks[axis].length != sizes[axis])) {
      throw mismatch();
    }
    double[] points = new double[3 * nodes];
    for (int node = 0; node < nodes; node++) {
      points[3 * node] = ticks[0][node % sizes[0]];
      points[3 * node + 1] = ticks[1][node / sizes[0] % sizes[1]];
      points[3 * node + 2] = ticks[2][node / sizes[0] / sizes[1]];
    }
    return points;
  }

  /** Takes the number of nodes that the file has given. */
  public void addCells(VtkCells cells, int given) {
    if (given != nodes) {
      throw mismatch();
    }
    // A grid that closes on itself has no other way to say so.
    raw.joinEqualPoints();
    double[] corners = new double[1 << spans.length];
    for (int node = 0; node < nodes && spans.length > 0; node++) {
      if (startsCell(node, corners)) {
        cells.add(CELL_TYPES[spans.length], corners, 0, corners.length);
      }
    }
  }

  /** Whether a node is the first corner of a cell, and if so that cell's corners. */
  private boolean startsCell(int node, double[] corners) {
    corners[0] = node;
    int stride = 1;
    for (int axis = 0; axis < spans.length; axis++) {
      if (node / stride % spans[axis] == spans[axis] - 1) {
        return false;
      }
      for (int corner = 0; corner < 1 << axis; corner++) {
        corners[corner + (1 << axis)] = corners[corner] + stride;
      }
      stride *= spans[axis];
    }
    return true;
  }

  private InputException mismatch() {
    return raw.error("the coordinates do not match the grid's dimensions; export the grid again");
  }
}
