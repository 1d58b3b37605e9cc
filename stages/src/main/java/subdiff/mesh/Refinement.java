package subdiff.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import subdiff.core.Limits;

/**
 * Uniform refinement: every edge is halved. Old vertices keep their indices, and the children of a
 * cell are consecutive.
 */
public final class Refinement {
  private static final String KEY = "mesh.refine";
  private static final String REMEDY = "refine fewer times, or start from a coarser mesh";

  /**
   * The children's corners, by dimension. The digits ij stand for the midpoint of corners i and j,
   * counted from 1. Tetrahedra follow Bey's order, and cut the inner octahedron from 13 to 24.
   */
  private static final int[][] CHILDREN = {
    {11},
    {11, 12, 12, 22},
    {11, 12, 13, 12, 22, 23, 13, 23, 33, 23, 13, 12},
    {
      11, 12, 13, 14, 12, 22, 23, 24, 13, 23, 33, 34, 14, 24, 34, 44, 12, 13, 14, 24, 12, 13, 23,
      24, 13, 14, 24, 34, 13, 23, 24, 34
    }
  };

  /** Diagonals this close in length tie, so that rounding does not disturb a regular grid. */
  private static final double TIE = 1 - 1e-6;

  private final Mesh coarse;
  private final Faces edges;
  private final int[] corners = new int[4];
  private final int[] midpoints = new int[45];

  private Refinement(Mesh coarse) {
    this.coarse = coarse;
    this.edges = Faces.of(coarse, 2);
  }

  /** The mesh with each cell cut into 2, 4 or 8, and the same groups. */
  public static Mesh refine(Mesh mesh) {
    requireRoom(mesh, 1);
    return new Refinement(mesh).fineMesh();
  }

  /** Refuses at once if refining so many times would pass a limit or run out of memory. */
  public static void requireRoom(Mesh mesh, int times) {
    double growth = Math.pow(2, (double) mesh.dimension() * times);
    double cells = mesh.cellCount() * growth;
    MeshSize.requireAtMost(cells, Limits.CELLS, "cells", KEY, REMEDY);
    double vertices = Math.min(mesh.vertexCount() * growth, cells);
    double bytes = 8.0 * mesh.axes() * vertices + (4.0 * mesh.cornersPerCell() + 16) * cells;
    MeshSize.require(vertices, cells, bytes, KEY, REMEDY);
  }

  /** The same piecewise linear field, at the vertices of {@code refine(coarse)}. */
  public static double[] prolong(Mesh coarse, double[] values) {
    return prolongation(coarse).apply(values);
  }

  /** Does what {@link #prolong} does, and finds the mesh's edges once for all fields. */
  public static UnaryOperator<double[]> prolongation(Mesh coarse) {
    int[] ends = Faces.of(coarse, 2).vertices();
    return values -> withMidpoints(values, 1, ends);
  }

  private Mesh fineMesh() {
    int dimension = coarse.dimension();
    List<Group> regions = new ArrayList<>();
    for (Group region : coarse.regions()) {
      regions.add(new Group(region.name(), region.tag(), childCells(region.members())));
    }
    List<Group> boundaries = new ArrayList<>();
    for (Group boundary : coarse.boundaries()) {
      int[] facets = split(boundary.members(), dimension - 1);
      boundaries.add(new Group(boundary.name(), boundary.tag(), facets));
    }
    return new Mesh(
        dimension,
        coarse.axes(),
        withMidpoints(coarse.points(), coarse.axes(), edges.vertices()),
        split(coarse.cells(), dimension),
        List.copyOf(regions),
        List.copyOf(boundaries),
        coarse.geometry());
  }

  private static double[] withMidpoints(double[] values, int width, int[] ends) {
    double[] fine = Arrays.copyOf(values, values.length + ends.length / 2 * width);
    int next = values.length;
    for (int end = 0; end < ends.length; end += 2) {
      for (int axis = 0; axis < width; axis++) {
        fine[next++] =
            0.5 * (values[ends[end] * width + axis] + values[ends[end + 1] * width + axis]);
      }
    }
    return fine;
  }

  private int[] childCells(int[] parents) {
    int shift = coarse.dimension();
    int[] children = new int[parents.length << shift];
    for (int index = 0; index < children.length; index++) {
      children[index] = (parents[index >> shift] << shift) + index % (1 << shift);
    }
    return children;
  }

  private int[] split(int[] simplices, int dimension) {
    int[] children = new int[simplices.length << dimension];
    for (int from = 0; from < simplices.length; from += dimension + 1) {
      System.arraycopy(simplices, from, corners, 0, dimension + 1);
      splitCorners(dimension, children, from << dimension);
    }
    return children;
  }

  private void splitCorners(int dimension, int[] children, int from) {
    if (dimension == 3) {
      putShortestDiagonalInPlace();
    }
    for (int first = 0; first <= dimension; first++) {
      midpoints[11 * (first + 1)] = corners[first];
      for (int second = first + 1; second <= dimension; second++) {
        int edge = edges.edge(corners[first], corners[second]);
        if (edge < 0) {
          throw new IllegalArgumentException("a boundary group holds a facet of no cell");
        }
        midpoints[10 * (first + 1) + second + 1] = coarse.vertexCount() + edge;
      }
    }
    int[] pattern = CHILDREN[dimension];
    for (int index = 0; index < pattern.length; index++) {
      children[from + index] = midpoints[pattern[index]];
    }
  }

  // Cutting along the shortest diagonal keeps shapes from degrading as refinement repeats.
  private void putShortestDiagonalInPlace() {
    double usual = TIE * diagonal(0, 2, 1, 3);
    double second = diagonal(0, 1, 2, 3);
    double third = diagonal(0, 3, 1, 2);
    if (Math.min(second, third) < usual) {
      int partner = second <= third ? 1 : 3;
      int moved = corners[partner];
      corners[partner] = corners[2];
      corners[2] = moved;
    }
  }

  /** Four times the squared distance between the midpoints of edges ab and cd. */
  private double diagonal(int a, int b, int c, int d) {
    double sum = 0;
    for (int axis = 0; axis < 3; axis++) {
      double step =
          (coarse.coordinate(corners[a], axis) - coarse.coordinate(corners[c], axis))
              + (coarse.coordinate(corners[b], axis) - coarse.coordinate(corners[d], axis));
      sum += step * step;
    }
    return sum;
  }
}
