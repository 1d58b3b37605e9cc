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
 * gives a flat or inverted tetrahedron, the cone is from a new node at its centre.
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

  /** A part with less than this share of its rival, or of its cell, is too flat. */
  private static final double FLAT = 0.01;

  private final Mesh cloud;
  private final Polygons polygons;
  private final Faces edges;
  private final Map<List<Integer>, Integer> centres = new HashMap<>();
  private final DoubleList centrePoints = new DoubleList();

  /** Takes the nodes and the file's own tetrahedra, whose edges a face beside them must follow. */
  Solids(Mesh tetrahedra) {
    this.cloud = tetrahedra;
    this.polygons = new Polygons(tetrahedra);
    this.edges = Faces.of(tetrahedra, 2);
  }

  /** The coordinates of the new nodes, which follow the file's. */
  double[] centres() {
    return centrePoints.toArray();
  }

  /** The corners of the tetrahedra; none if the cell has no volume or is twisted. */
  int[] split(ElementShape shape, int[] nodes) {
    IntList surface = new IntList();
    for (int[] face : Objects.requireNonNull(FACES.get(shape))) {
      int[] ring = Polygons.ring(Arrays.stream(face).map(corner -> nodes[corner]).toArray());
      if (ring.length >= 3) {
        surface.addAll(ring.length == 3 ? ring : Polygons.halves(ring, cutOf(ring)));
      }
    }
    int[] triangles = surface.toArray();
    int apex = nodes[firstOf(nodes)];
    int[] far = withoutCorner(triangles, apex);
    double[] cone = volumes(far, apex, new Vector(0, 0, 0));
    if (leastShare(cone) > FLAT) {
      return joined(far, apex);
    }
    int[] distinct = Arrays.stream(nodes).sorted().distinct().toArray();
    Vector centre = new Vector(0, 0, 0);
    for (int node : distinct) {
      centre = centre.minus(Vector.between(cloud, node, apex).times(1.0 / distinct.length));
    }
    double share = leastShare(volumes(triangles, apex, centre));
    if (share > 0 || leastShare(cone) > 0) {
      return share > leastShare(cone)
          ? joined(triangles, centreOf(distinct, apex, centre))
          : joined(far, apex);
    }
    return new int[0];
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
      int order =
          Double.compare(
              Vector.at(cloud, nodes[corner]).dot(UP), Vector.at(cloud, nodes[first]).dot(UP));
      first = order < 0 || (order == 0 && nodes[corner] < nodes[first]) ? corner : first;
    }
    return first;
  }

  private static int[] withoutCorner(int[] triangles, int node) {
    IntList kept = new IntList();
    for (int from = 0; from < triangles.length; from += 3) {
      if (triangles[from] != node && triangles[from + 1] != node && triangles[from + 2] != node) {
        kept.addAll(Arrays.copyOfRange(triangles, from, from + 3));
      }
    }
    return kept.toArray();
  }

  /** The signed volumes between triangles and a tip, which is given from a node. */
  private double[] volumes(int[] triangles, int node, Vector tip) {
    double[] volumes = new double[triangles.length / 3];
    Arrays.setAll(
        volumes,
        triangle -> {
          int first = triangles[3 * triangle];
          return Vector.between(cloud, first, triangles[3 * triangle + 1])
              .cross(Vector.between(cloud, first, triangles[3 * triangle + 2]))
              .dot(Vector.between(cloud, node, first).minus(tip));
        });
    return volumes;
  }

  private static double leastShare(double[] volumes) {
    double total = Arrays.stream(volumes).sum();
    return total == 0
        ? 0
        : Arrays.stream(volumes).map(volume -> volume / total).min().orElseThrow();
  }

  private static int[] joined(int[] triangles, int apex) {
    int[] corners = new int[triangles.length / 3 * 4];
    Arrays.setAll(
        corners, index -> index % 4 == 0 ? apex : triangles[index / 4 * 3 + index % 4 - 1]);
    return corners;
  }

  /** A cell that is listed twice gets one centre. */
  private int centreOf(int[] distinct, int node, Vector offset) {
    return centres.computeIfAbsent(
        Arrays.stream(distinct).boxed().toList(),
        key -> {
          Vector centre = Vector.at(cloud, node).minus(offset.times(-1));
          DoubleStream.of(centre.x(), centre.y(), centre.z()).forEach(centrePoints::add);
          return cloud.vertexCount() + centrePoints.size() / 3 - 1;
        });
  }
}
