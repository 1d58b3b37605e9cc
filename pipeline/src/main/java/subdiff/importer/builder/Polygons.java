package subdiff.importer.builder;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import subdiff.importer.scan.IntList;
import subdiff.mesh.Mesh;
import subdiff.mesh.Vector;

/** Cuts polygons into triangles that lie inside them. They need not be plane. */
final class Polygons {
  /** Diagonals this close in merit tie, so that a repeated quadrilateral is split alike. */
  private static final double TIE = 1 + 1e-6;

  private final Mesh cloud;

  /** Takes a mesh for its points alone. */
  Polygons(Mesh cloud) {
    this.cloud = cloud;
  }

  /** The corners from the lowest on. One that is given twice in a row counts once. */
  static int[] ring(int[] nodes) {
    int lowest = 0;
    for (int corner = 1; corner < nodes.length; corner++) {
      lowest = nodes[corner] < nodes[lowest] ? corner : lowest;
    }
    int[] ring = new int[nodes.length];
    ring[0] = nodes[lowest];
    int size = 1;
    for (int step = 1; step < nodes.length; step++) {
      int node = nodes[(lowest + step) % nodes.length];
      if (node != ring[size - 1]) {
        ring[size++] = node;
      }
    }
    return Arrays.copyOf(ring, size > 1 && ring[size - 1] == ring[0] ? size - 1 : size);
  }

  /** The two triangles of a quadrilateral that is cut from one of its corners. */
  static int[] halves(int[] ring, int start) {
    int across = ring[(start + 2) % 4];
    return new int[] {
      ring[start], ring[(start + 1) % 4], across, ring[start], across, ring[(start + 3) % 4]
    };
  }

  /** The triangles of a ring of four corners or more; none if it has no area or crosses itself. */
  int[] split(int[] ring) {
    if (ring.length > 4) {
      return clipEars(ring);
    }
    double first = meritOfCut(ring, 0);
    double second = meritOfCut(ring, 1);
    return first > 0 || second > 0 ? halves(ring, second > TIE * first ? 1 : 0) : new int[0];
  }

  /** The shape of the worse half of a quadrilateral; negative if the cut lies outside. */
  double meritOfCut(int[] ring, int start) {
    Vector normal = between(ring[0], ring[2]).cross(between(ring[1], ring[3]));
    return Math.min(
        merit(ring[start], ring[start + 1], ring[start + 2], normal),
        merit(ring[start + 2], ring[(start + 3) % 4], ring[start], normal));
  }

  /** Takes off the best corner that holds no other, again and again (Meisters, 1975). */
  private int[] clipEars(int[] corners) {
    Vector normal = new Vector(0, 0, 0);
    for (int corner = 2; corner < corners.length; corner++) {
      normal =
          normal.minus(
              between(corners[0], corners[corner]).cross(between(corners[0], corners[corner - 1])));
    }
    IntList triangles = new IntList();
    int[] ring = corners;
    while (ring.length > 4) {
      int ear = bestEar(ring, normal);
      if (ear < 0) {
        return new int[0];
      }
      int[] whole = ring;
      triangles.addAll(
          new int[] {ring[ear], ring[(ear + 1) % ring.length], ring[(ear + 2) % ring.length]});
      ring =
          IntStream.range(0, whole.length)
              .filter(corner -> corner != (ear + 1) % whole.length)
              .map(corner -> whole[corner])
              .toArray();
    }
    int[] last = split(ring);
    triangles.addAll(last);
    return last.length > 0 && merit(last[0], last[1], last[2], normal) > 0
        ? triangles.toArray()
        : new int[0];
  }

  /** The corner before it, or -1. */
  private int bestEar(int[] ring, Vector normal) {
    double[] merits = new double[ring.length];
    Arrays.setAll(
        merits,
        start ->
            merit(
                ring[start],
                ring[(start + 1) % ring.length],
                ring[(start + 2) % ring.length],
                normal));
    return IntStream.range(0, ring.length)
        .filter(start -> merits[start] > 0)
        .boxed()
        .sorted(Comparator.comparingDouble(start -> -merits[start]))
        .filter(start -> isEmpty(ring, start, normal))
        .findFirst()
        .orElse(-1);
  }

  private boolean isEmpty(int[] ring, int start, Vector normal) {
    int[] ear = {ring[start], ring[(start + 1) % ring.length], ring[(start + 2) % ring.length]};
    double slack = -1e-9 * normal.length();
    return Arrays.stream(ring)
        .filter(node -> node != ear[0] && node != ear[1] && node != ear[2])
        .noneMatch(
            node ->
                IntStream.range(0, 3)
                    .allMatch(
                        side -> merit(ear[side], ear[(side + 1) % 3], node, normal) >= slack));
  }

  /** A triangle's area over its squared edges; negative if it runs against the normal. */
  private double merit(int start, int middle, int end, Vector normal) {
    Vector first = between(start, middle);
    Vector second = between(start, end);
    Vector third = second.minus(first);
    return first.cross(second).dot(normal)
        / (first.dot(first) + second.dot(second) + third.dot(third));
  }

  private Vector between(int from, int to) {
    return Vector.between(cloud, from, to);
  }
}
