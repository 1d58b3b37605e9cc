package subdiff.assembly.quadrature;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import subdiff.core.Parallel;
import subdiff.mesh.Mesh;
import subdiff.mesh.Simplices;

/** Some cells or facets of a mesh, with their measures and the boxes around blocks of them. */
public final class Patch {
  /** Consecutive simplices that are judged together. */
  static final int BLOCK = 128;

  private final Mesh mesh;
  private final int corners;
  private final int[] vertices;
  private final double[] measures;
  private final Box[] boxes;

  /** The simplices whose vertices are listed, {@code corners} to each. */
  public Patch(Mesh mesh, int corners, int[] vertices) {
    this.mesh = mesh;
    this.corners = corners;
    this.vertices = vertices;
    this.measures = new double[vertices.length / corners];
    this.boxes = new Box[(measures.length + BLOCK - 1) / BLOCK];
    Parallel.forRanges(measures.length, 32 * BLOCK, this::measureBlocks);
  }

  /** All cells of a mesh. */
  public static Patch cellsOf(Mesh mesh) {
    return new Patch(mesh, mesh.cornersPerCell(), mesh.cells());
  }

  public Mesh mesh() {
    return mesh;
  }

  public int corners() {
    return corners;
  }

  public int size() {
    return measures.length;
  }

  /** The corners, simplex by simplex. */
  public int[] vertices() {
    return vertices;
  }

  public int vertex(int simplex, int corner) {
    return vertices[simplex * corners + corner];
  }

  public double measure(int simplex) {
    return measures[simplex];
  }

  /** The factor on the measure at a point, which radial coordinates give. */
  public double weightAt(int simplex, double[] weights) {
    return mesh.geometry().isRadial()
        ? mesh.geometry().coordinates().weightAt(coordinate(simplex, weights, 0))
        : 1;
  }

  /** The vertices of a simplex without one corner, in increasing order. */
  public int[] side(int simplex, int opposite) {
    return IntStream.range(0, corners)
        .filter(corner -> corner != opposite)
        .map(corner -> vertex(simplex, corner))
        .sorted()
        .toArray();
  }

  /** Whether one of a simplex's corners is among some vertices. */
  public boolean touches(int simplex, BitSet some) {
    for (int corner = 0; corner < corners; corner++) {
      if (some.get(vertex(simplex, corner))) {
        return true;
      }
    }
    return false;
  }

  /** For each simplex, the greatest of the positive values on those that share a vertex with it. */
  public double[] greatestNearby(double[] values) {
    double[] atVertices = new double[mesh.vertexCount()];
    for (int i = 0; i < vertices.length; i++) {
      atVertices[vertices[i]] = Math.max(atVertices[vertices[i]], values[i / corners]);
    }
    double[] greatest = new double[size()];
    for (int i = 0; i < vertices.length; i++) {
      greatest[i / corners] = Math.max(greatest[i / corners], atVertices[vertices[i]]);
    }
    return greatest;
  }

  /** A coordinate of the point with these weights; exact if all corners agree in it. */
  private double coordinate(int simplex, double[] weights, int axis) {
    double first = mesh.coordinate(vertex(simplex, 0), axis);
    double offset = 0;
    for (int corner = 1; corner < corners; corner++) {
      offset += weights[corner] * (mesh.coordinate(vertex(simplex, corner), axis) - first);
    }
    return first + offset;
  }

  /** The x, y and z of the point with these weights. */
  public double[] point(int simplex, double[] weights) {
    double[] point = new double[3];
    for (int axis = 0; axis < mesh.axes(); axis++) {
      point[axis] = coordinate(simplex, weights, axis);
    }
    return point;
  }

  /** The weights of a simplex's centre. */
  public double[] centreWeights() {
    double[] weights = new double[corners];
    Arrays.fill(weights, 1.0 / corners);
    return weights;
  }

  /** The simplex at a place in an endless sequence that spreads evenly, without a period. */
  public int scattered(int place) {
    double turns = (place + 0.5) * 0.6180339887498949;
    return (int) ((turns - Math.floor(turns)) * size());
  }

  /** The box around a run of simplices. */
  public Box box(int from, int to) {
    boolean block = from % BLOCK == 0 && to == Math.min(size(), from + BLOCK);
    return block ? boxes[from / BLOCK] : Box.around(mesh, vertices, from * corners, to * corners);
  }

  private void measureBlocks(int from, int to) {
    for (int start = from; start < to; start += BLOCK) {
      int end = Math.min(to, start + BLOCK);
      boxes[start / BLOCK] = Box.around(mesh, vertices, start * corners, end * corners);
      measureAll(start, end);
    }
  }

  private void measureAll(int from, int to) {
    for (int simplex = from; simplex < to; simplex++) {
      measures[simplex] = Simplices.measure(mesh, vertices, simplex * corners, corners - 1);
    }
  }
}
