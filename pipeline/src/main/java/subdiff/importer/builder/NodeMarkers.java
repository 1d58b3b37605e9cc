package subdiff.importer.builder;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import subdiff.importer.raw.RawMesh;
import subdiff.importer.scan.IntList;
import subdiff.mesh.Group;
import subdiff.mesh.Mesh;
import subdiff.mesh.Vector;

/**
 * Makes boundaries from a number on each node. A node where two boundaries meet can carry only one
 * of their numbers, so a facet takes its number from the corners at which the boundary is smooth.
 */
final class NodeMarkers {
  private static final double SMOOTH = Math.cos(Math.toRadians(25));

  private NodeMarkers() {}

  static List<Group> boundaries(
      RawMesh raw, Mesh mesh, int[] outer, int[][] faces, int[] vertexOfNode) {
    int[] markers = new int[mesh.vertexCount()];
    IntList nodeMarkers = raw.labels.nodeMarkers();
    for (int node = 0; node < nodeMarkers.size(); node++) {
      if (vertexOfNode[node] >= 0) {
        markers[vertexOfNode[node]] = nodeMarkers.get(node);
      }
    }
    boolean[] sharp = sharpVertices(mesh, outer);
    Map<Integer, IntList> facetsByMarker = new TreeMap<>();
    for (int from = 0; from < outer.length; from += mesh.dimension()) {
      int[] facet = Arrays.copyOfRange(outer, from, from + mesh.dimension());
      int marker = markerOf(faces[from / mesh.dimension()], markers, sharp);
      if (marker != 0) {
        facetsByMarker.computeIfAbsent(marker, key -> new IntList()).addAll(facet);
      }
    }
    if (facetsByMarker.size() > 1 && mesh.dimension() > 1) {
      raw.note(
          "the boundaries come from markers on the nodes; a side between two markers takes that of"
              + " the node that is not a corner of the domain, or else the higher");
    }
    List<Group> groups = new ArrayList<>();
    facetsByMarker.forEach((tag, facets) -> groups.add(new Group("", tag, facets.toArray())));
    return groups;
  }

  private static int markerOf(int[] facet, int[] markers, boolean[] sharp) {
    int best = facet[0];
    for (int vertex : facet) {
      if (markers[vertex] == 0) {
        return 0;
      }
      if (sharp[vertex] == sharp[best] ? markers[vertex] > markers[best] : sharp[best]) {
        best = vertex;
      }
    }
    return markers[best];
  }

  private static boolean[] sharpVertices(Mesh mesh, int[] outer) {
    int corners = mesh.dimension();
    boolean[] sharp = new boolean[mesh.vertexCount()];
    Vector[] seen = new Vector[mesh.vertexCount()];
    for (int from = 0; from < outer.length && corners > 1; from += corners) {
      Vector direction = direction(mesh, outer, from);
      for (int index = from; index < from + corners; index++) {
        int vertex = outer[index];
        sharp[vertex] |= seen[vertex] != null && Math.abs(direction.dot(seen[vertex])) < SMOOTH;
        seen[vertex] = direction;
      }
    }
    return sharp;
  }

  /** The unit tangent of an edge, or the unit normal of a triangle. */
  private static Vector direction(Mesh mesh, int[] outer, int from) {
    Vector direction = Vector.between(mesh, outer[from], outer[from + 1]);
    if (mesh.dimension() == 3) {
      direction = direction.cross(Vector.between(mesh, outer[from], outer[from + 2]));
    }
    return direction.times(1 / direction.length());
  }
}
