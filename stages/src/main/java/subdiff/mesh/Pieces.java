package subdiff.mesh;

/** The connected parts of a mesh. */
public final class Pieces {
  private Pieces() {}

  /** The number of parts that share no vertex. */
  public static int count(Mesh mesh) {
    int[] parents = new int[mesh.vertexCount()];
    for (int vertex = 0; vertex < parents.length; vertex++) {
      parents[vertex] = vertex;
    }
    int pieces = parents.length;
    int[] cells = mesh.cells();
    for (int first = 0; first < cells.length; first += mesh.cornersPerCell()) {
      for (int corner = 1; corner < mesh.cornersPerCell(); corner++) {
        pieces -= join(parents, cells[first], cells[first + corner]) ? 1 : 0;
      }
    }
    return pieces;
  }

  private static boolean join(int[] parents, int first, int second) {
    int firstRoot = root(parents, first);
    int secondRoot = root(parents, second);
    parents[Math.max(firstRoot, secondRoot)] = Math.min(firstRoot, secondRoot);
    return firstRoot != secondRoot;
  }

  private static int root(int[] parents, int vertex) {
    int root = vertex;
    while (parents[root] != root) {
      parents[root] = parents[parents[root]];
      root = parents[root];
    }
    return root;
  }
}
