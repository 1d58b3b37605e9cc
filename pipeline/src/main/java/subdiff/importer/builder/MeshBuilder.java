package subdiff.importer.builder;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import subdiff.importer.raw.GroupLabels.Label;
import subdiff.importer.raw.Omission;
import subdiff.importer.raw.RawMesh;
import subdiff.importer.raw.Repeats;
import subdiff.importer.scan.Capacity;
import subdiff.mesh.Bounds;
import subdiff.mesh.Faces;
import subdiff.mesh.Group;
import subdiff.mesh.Mesh;

/** Turns what any reader found into a checked mesh. Vertices and cells keep the file's order. */
public final class MeshBuilder {
  /** Geometry kernels leave such dust, relative to the mesh, on an axis that is meant to be 0. */
  private static final double DUST = 1e-14;

  private static final int BYTES_PER_ELEMENT = 100;
  private static final int BYTES_PER_NODE = 80;

  private MeshBuilder() {}

  /** Takes the loose forms of the names whose spellings the case tells apart. */
  public static Mesh build(RawMesh raw, Set<String> distinct) {
    if (raw.dimension() < 1) {
      throw raw.error("the file has no cells; generate the mesh before saving it");
    }
    Capacity.require(
        BYTES_PER_ELEMENT
                * IntStream.range(0, raw.elementCount())
                    .mapToLong(element -> Math.max(1, raw.cornerCount(element) - 3))
                    .sum()
            + (long) BYTES_PER_NODE * raw.nodeCount());
    if (raw.isHigherOrder()) {
      raw.note("the cells are of higher order; only their corners are used, with straight sides");
    }
    double[] points = raw.points();
    int[] sameNode = joinedNodes(raw, points);
    Cells cells = new Cells(raw, points, sameNode);
    int[] corners = cells.nodes();
    if (corners.length == 0) {
      throw raw.error("every cell has zero size; mesh again");
    }
    double[] all =
        DoubleStream.concat(Arrays.stream(points), Arrays.stream(cells.addedPoints())).toArray();
    int[] vertexOfPoint = new int[all.length / 3];
    double[] vertices = keepCorners(all, corners, vertexOfPoint);
    int[] vertexOfNode = Arrays.stream(sameNode).map(node -> vertexOfPoint[node]).toArray();
    Mesh bare = withoutZeroAxes(raw.dimension(), vertices, corners);
    if (raw.dimension() == 2 && raw.omission() == Omission.IMPOSSIBLE) {
      Slivers.flipAway(bare);
    }
    Faces facets = new MeshChecks(raw, cells, bare).check(vertices);
    List<Group> regions = regions(raw, cells);
    List<Group> boundaries = new BoundaryGroups(raw, bare, facets, vertexOfNode).groups(regions);
    raw.labels.doubts().forEach(raw::note);
    Lookalikes.note(raw, "regions", regions, distinct);
    Lookalikes.note(raw, "boundaries", boundaries, distinct);
    return new Mesh(bare.dimension(), bare.axes(), bare.points(), corners, regions, boundaries);
  }

  /** Equal points are one node only where the file cannot mean a slit between them. */
  private static int[] joinedNodes(RawMesh raw, double[] points) {
    if (raw.joinsPoints() || sharesNoNodes(raw)) {
      return Repeats.ofPoints(points);
    }
    int[] same = IntStream.range(0, raw.nodeCount()).toArray();
    int[] others =
        IntStream.range(0, raw.elementCount())
            .filter(element -> !raw.shape(element).isSimplex())
            .toArray();
    int[] equal = others.length == 0 ? same : Repeats.ofPoints(points);
    // Equal corners of one cell collapse it, as on an axis or where a layer pinches out.
    for (int element : others) {
      for (int corner = 0; corner < raw.cornerCount(element); corner++) {
        int node = raw.corner(element, corner);
        for (int earlier = 0; earlier < corner; earlier++) {
          int other = raw.corner(element, earlier);
          if (other != node && equal[other] == equal[node]) {
            same[node] = equal[node];
            same[other] = equal[node];
          }
        }
      }
    }
    return same;
  }

  /** A collapsed cell may name one of its own nodes twice. */
  private static boolean sharesNoNodes(RawMesh raw) {
    int[] owners = new int[raw.nodeCount()];
    Arrays.fill(owners, -1);
    for (int element = 0; element < raw.elementCount(); element++) {
      int corners = raw.shape(element).dimension == raw.dimension() ? raw.cornerCount(element) : 0;
      for (int corner = 0; corner < corners; corner++) {
        int node = raw.corner(element, corner);
        if (owners[node] >= 0 && owners[node] != element) {
          return false;
        }
        owners[node] = element;
      }
    }
    return true;
  }

  /** Drops the nodes that are no corner, which get vertex -1, and renumbers the corners. */
  private static double[] keepCorners(double[] points, int[] corners, int[] vertexOfNode) {
    Arrays.fill(vertexOfNode, -1);
    for (int node : corners) {
      vertexOfNode[node] = 0;
    }
    double[] kept = new double[points.length];
    int count = 0;
    for (int node = 0; node < vertexOfNode.length; node++) {
      if (vertexOfNode[node] == 0) {
        System.arraycopy(points, 3 * node, kept, 3 * count, 3);
        vertexOfNode[node] = count++;
      }
    }
    Arrays.setAll(corners, index -> vertexOfNode[corners[index]]);
    return Arrays.copyOf(kept, 3 * count);
  }

  private static Mesh withoutZeroAxes(int dimension, double[] vertices, int[] corners) {
    Mesh full = new Mesh(dimension, 3, vertices, corners, List.of(), List.of());
    Bounds bounds = Bounds.of(full);
    int axes = 3;
    while (axes > dimension
        && Math.max(-bounds.min()[axes - 1], bounds.max()[axes - 1]) <= DUST * bounds.extent()) {
      axes--;
    }
    double[] points = new double[full.vertexCount() * axes];
    for (int vertex = 0; vertex < full.vertexCount(); vertex++) {
      System.arraycopy(vertices, 3 * vertex, points, axes * vertex, axes);
    }
    return new Mesh(dimension, axes, points, corners, List.of(), List.of());
  }

  private static List<Group> regions(RawMesh raw, Cells cells) {
    List<Group> regions = new ArrayList<>();
    for (Label label : raw.labels.elementGroups()) {
      int[] members = cells.of(label.members());
      if (members.length > 0) {
        regions.add(label.group(members));
      }
    }
    return List.copyOf(regions);
  }
}
