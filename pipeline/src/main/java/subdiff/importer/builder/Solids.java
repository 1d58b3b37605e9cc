package subdiff.importer.builder;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import subdiff.importer.raw.ElementShape;
import subdiff.importer.scan.DoubleList;
import subdiff.importer.scan.IntList;
import subdiff.mesh.Faces;
import subdiff.mesh.Mesh;
import subdiff.mesh.Vector;

/**
 * Cuts hexahedra, prisms and pyramids into tetrahedra. Each face is cut by a rule that sees that
 * face alone, so its two cells agree: from its first corner in one order of all nodes (Dompierre,
 * Labbé, Vallet and Camarero, 1999). A cell is then the cone from its own first corner. If that
 * gives a thin or inverted tetrahedron, the cone is from whichever corner gives the most even ones,
 * or from a new node at the centre.
 */
final class Solids {
  /** Each runs the same way round, seen from outside. */
  private static final Map<ElementShape, int[][]> FACES =
      Map.of(
          ElementShape.HEXAHEDRON,
              new int[][] {
                {0, 3, 2, 1}, {4, 5, 6, 7}, {0, 1, 5, 4}, {1, 2, 6, 5}, {2, 3, 7, 6}, {3, 0, 4, 7}
              },
          ElementShape.PRISM,
              new int[][] {{0, 2, 1}, {3, 4, 5}, {0, 1, 4, 3}, {1, 2, 5, 4}, {2, 0, 3, 5}},
          ElementShape.PYRAMID,
              new int[][] {{0, 3, 2, 1}, {0, 1, 4}, {1, 2, 4}, {2, 3, 4}, {3, 0, 4}});

  /**
   * Nodes are ordered along this direction, which no grid follows. So the cut does not depend on
   * the numbering, and a box gets Kuhn's six tetrahedra, none of which has an obtuse angle.
   */
  private static final Vector UP = new Vector(0.8191725134, 0.6710436067, 0.5497004779);

  /** A cut of a face with less than this share of the other cut's merit is too flat. */
  private static final double FLAT = 0.01;

  /** A tetrahedron with less than this share of its cell's mean is thin. */
  private static final double THIN = 0.2;

  /** Cones this close in evenness tie, so that a repeated cell is split alike. */
  private static final double TIE = 1 + 1e-6;

  private static final Vector ZERO = new Vector(0, 0, 0);

  private final Mesh cloud;
  private final Polygons polygons;
  private final Faces edges;
  private final double[] heights;
  private final Map<List<Integer>, Integer> centres = new HashMap<>();
  private final DoubleList centrePoints = new DoubleList();

  /** Takes the nodes and the file's own tetrahedra, whose edges a face beside them must follow. */
  Solids(Mesh tetrahedra) {
    this.cloud = tetrahedra;
    this.polygons = new Polygons(tetrahedra);
    this.edges = Faces.of(tetrahedra, 2);
    this.heights = new double[tetrahedra.vertexCount()];
    Arrays.setAll(heights, node -> Vector.at(tetrahedra, node).dot(UP));
  }

  /** The corners of each face of a shape; none unless it is one that is cut. */
  static int[][] facesOf(ElementShape shape) {
    return FACES.getOrDefault(shape, new int[0][]);
  }

  /** The coordinates of the new nodes, which follow the file's. */
  double[] centres() {
    return centrePoints.toArray();
  }

  /** The corners of the tetrahedra; none if the cell has no volume or is twisted. */
  int[] split(ElementShape shape, int[] nodes) {
    IntList surface = new IntList();
    for (int[] face : Objects.requireNonNull(FACES.get(shape))) {
      int[] corners = new int[face.length];
      Arrays.setAll(corners, corner -> nodes[face[corner]]);
      int[] ring = Polygons.ring(corners);
      if (ring.length >= 3) {
        surface.addAll(ring.length == 3 ? ring : Polygons.halves(ring, cutOf(ring)));
      }
    }
    int[] triangles = surface.toArray();
    int apex = nodes[firstOf(nodes)];
    int[] far = withoutCorner(triangles, apex);
    return evenness(far, apex, ZERO) > THIN ? joined(far, apex) : mostEvenCone(triangles, nodes);
  }

  private int[] mostEvenCone(int[] triangles, int[] nodes) {
    int[] distinct =
        Arrays.stream(nodes)
            .distinct()
            .boxed()
            .sorted(this::compare)
            .mapToInt(node -> node)
            .toArray();
    int[] best = {};
    double most = 0;
    Vector centre = ZERO;
    for (int apex : distinct) {
      centre = centre.minus(Vector.between(cloud, apex, distinct[0]).times(1.0 / distinct.length));
      int[] far = withoutCorner(triangles, apex);
      double evenness = evenness(far, apex, ZERO);
      if (evenness > TIE * most) {
        most = evenness;
        best = joined(far, apex);
      }
    }
    return most <= THIN && evenness(triangles, distinct[0], centre) > TIE * most
        ? joined(triangles, centreOf(distinct, centre))
        : best;
  }

  /** The corner from which a quadrilateral is cut: 0 or 1. */
  private int cutOf(int[] ring) {
    boolean even = edges.find(new int[] {ring[0], ring[2]}, 0) >= 0;
    if (even != edges.find(new int[] {ring[1], ring[3]}, 0) >= 0) {
      return even ? 0 : 1;
    }
    int start = firstOf(ring) % 2;
    return polygons.meritOfCut(ring, start) < FLAT * polygons.meritOfCut(ring, 1 - start)
        ? 1 - start
        : start;
  }

  private int firstOf(int[] nodes) {
    int first = 0;
    for (int corner = 1; corner < nodes.length; corner++) {
      first = compare(nodes[corner], nodes[first]) < 0 ? corner : first;
    }
    return first;
  }

  private int compare(int node, int other) {
    int order = Double.compare(heights[node], heights[other]);
    return order == 0 ? Integer.compare(node, other) : order;
  }

  private static int[] withoutCorner(int[] triangles, int node) {
    int[] kept = new int[triangles.length];
    int size = 0;
    for (int from = 0; from < triangles.length; from += 3) {
      if (triangles[from] != node && triangles[from + 1] != node && triangles[from + 2] != node) {
        System.arraycopy(triangles, from, kept, size, 3);
        size += 3;
      }
    }
    return Arrays.copyOf(kept, size);
  }

  /**
   * The least signed volume between a triangle and a tip, over the mean. The tip is given from a
   * node.
   */
  private double evenness(int[] triangles, int node, Vector tip) {
    double least = Double.POSITIVE_INFINITY;
    double greatest = Double.NEGATIVE_INFINITY;
    double total = 0;
    for (int from = 0; from < triangles.length; from += 3) {
      int first = triangles[from];
      double volume =
          Vector.between(cloud, first, triangles[from + 1])
              .cross(Vector.between(cloud, first, triangles[from + 2]))
              .dot(Vector.between(cloud, node, first).minus(tip));
      least = Math.min(least, volume);
      greatest = Math.max(greatest, volume);
      total += volume;
    }
    return total == 0 ? 0 : (total > 0 ? least : greatest) / (3 * total) * triangles.length;
  }

  private static int[] joined(int[] triangles, int apex) {
    int[] corners = new int[triangles.length / 3 * 4];
    Arrays.setAll(
        corners, index -> index % 4 == 0 ? apex : triangles[index / 4 * 3 + index % 4 - 1]);
    return corners;
  }

  /** A cell that is listed twice gets one centre. */
  private int centreOf(int[] distinct, Vector offset) {
    return centres.computeIfAbsent(
        Arrays.stream(distinct).boxed().toList(),
        key -> {
          Vector centre = Vector.at(cloud, distinct[0]).minus(offset.times(-1));
          DoubleStream.of(centre.x(), centre.y(), centre.z()).forEach(centrePoints::add);
          return cloud.vertexCount() + centrePoints.size() / 3 - 1;
        });
  }
}
