package subdiff.mesh;

import java.util.BitSet;

/** The connected parts of a mesh. */
public final class ConnectedComponents {
  private ConnectedComponents() {}

  /** For each vertex the number of its component, from 0; or -1 if that holds a marked vertex. */
  public static int[] avoiding(Mesh mesh, BitSet marked) {
    int[] components = lowestVertices(mesh);
    BitSet avoided = new BitSet();
    for (int vertex = marked.nextSetBit(0); vertex >= 0; vertex = marked.nextSetBit(vertex + 1)) {
      avoided.set(components[vertex]);
    }
    int count = 0;
    for (int vertex = 0; vertex < components.length; vertex++) {
      int lowest = components[vertex];
      if (lowest < vertex) {
        components[vertex] = components[lowest];
      } else {
        components[vertex] = avoided.get(vertex) ? -1 : count++;
      }
    }
    return components;
  }

  /** The number of parts that share no vertex. */
  public static int count(Mesh mesh) {
    int[] lowest = lowestVertices(mesh);
    int pieces = 0;
    for (int vertex = 0; vertex < lowest.length; vertex++) {
      pieces += lowest[vertex] == vertex ? 1 : 0;
    }
    return pieces;
  }

  /** For each vertex, the lowest vertex of its part. */
  private static int[] lowestVertices(Mesh mesh) {
    int[] parents = new int[mesh.vertexCount()];
    for (int vertex = 0; vertex < parents.length; vertex++) {
      parents[vertex] = vertex;
    }
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      joinCorners(mesh, cell, parents);
    }
    // A parent is never above its child, so it has its root by the time the child asks.
    for (int vertex = 0; vertex < parents.length; vertex++) {
      parents[vertex] = parents[parents[vertex]];
    }
    return parents;
  }

  private static void joinCorners(Mesh mesh, int cell, int[] parents) {
    int first = cell * mesh.cornersPerCell();
    int root = root(parents, mesh.cells()[first]);
    for (int corner = 1; corner < mesh.cornersPerCell(); corner++) {
      int other = root(parents, mesh.cells()[first + corner]);
      parents[Math.max(root, other)] = Math.min(root, other);
      root = Math.min(root, other);
    }
  }

  /** The root of a vertex in a union-find forest, whose paths this shortens. */
  public static int root(int[] parents, int vertex) {
    int root = vertex;
    while (parents[root] != root) {
      parents[root] = parents[parents[root]];
      root = parents[root];
    }
    return root;
  }
}
