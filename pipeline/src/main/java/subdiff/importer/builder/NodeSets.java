package subdiff.importer.builder;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import subdiff.importer.raw.GroupLabels.Label;
import subdiff.importer.scan.IntList;
import subdiff.mesh.Group;
import subdiff.mesh.Mesh;

/** Turns a set of nodes into the outer facets whose faces have all their corners in it. */
final class NodeSets {
  private final Mesh mesh;
  private final int[] outer;
  private final int[][] faces;
  private final int[] vertexOfNode;
  private final Map<String, Group> regions = new HashMap<>();
  private final int[] firstFacetOfVertex;
  private final int[] latestSetOfVertex;
  private int setNumber;

  /** Takes the outer facets in order of their first vertex, and the file's face for each. */
  NodeSets(Mesh mesh, int[] outer, int[][] faces, int[] vertexOfNode, List<Group> regions) {
    this.faces = faces;
    this.mesh = mesh;
    this.outer = outer;
    this.vertexOfNode = vertexOfNode;
    regions.forEach(region -> this.regions.put(region.name(), region));
    latestSetOfVertex = new int[mesh.vertexCount()];
    firstFacetOfVertex = new int[mesh.vertexCount() + 1];
    for (int from = 0; from < outer.length; from += mesh.dimension()) {
      firstFacetOfVertex[outer[from] + 1] += mesh.dimension();
    }
    for (int vertex = 0; vertex < mesh.vertexCount(); vertex++) {
      firstFacetOfVertex[vertex + 1] += firstFacetOfVertex[vertex];
    }
  }

  /** Adds the set's boundary unless it only repeats a region. False if it is of no use. */
  boolean addBoundary(Label set, List<Group> boundaries) {
    int[] vertices = select(set.members());
    Group region = regions.get(set.name());
    if (region != null && covers(region)) {
      return true;
    }
    IntList members = new IntList();
    for (int vertex : vertices) {
      int end = firstFacetOfVertex[vertex + 1];
      for (int from = firstFacetOfVertex[vertex]; from < end; from += mesh.dimension()) {
        int[] face = faces[from / mesh.dimension()];
        if (covers(face, 0, face.length)) {
          members.addAll(Arrays.copyOfRange(outer, from, from + mesh.dimension()));
        }
      }
    }
    return members.size() > 0 && boundaries.add(set.group(members.toArray()));
  }

  private int[] select(IntList nodes) {
    setNumber++;
    IntList vertices = new IntList();
    for (int index = 0; index < nodes.size(); index++) {
      int vertex = vertexOfNode[nodes.get(index)];
      if (vertex >= 0) {
        latestSetOfVertex[vertex] = setNumber;
        vertices.add(vertex);
      }
    }
    return vertices.distinct();
  }

  private boolean covers(Group region) {
    for (int cell : region.members()) {
      if (!covers(mesh.cells(), cell * mesh.cornersPerCell(), mesh.cornersPerCell())) {
        return false;
      }
    }
    return true;
  }

  private boolean covers(int[] vertices, int from, int count) {
    for (int index = from; index < from + count; index++) {
      if (latestSetOfVertex[vertices[index]] != setNumber) {
        return false;
      }
    }
    return true;
  }
}
