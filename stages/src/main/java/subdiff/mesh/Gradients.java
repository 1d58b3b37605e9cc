package subdiff.mesh;

/** The gradients of a cell's hat functions, which lie along the cell. For one thread. */
public final class Gradients {
  private final int[] cells;
  private final int corners;
  private final double[] points;
  private final int axes;

  /** From the first corner to each other one, so that map coordinates lose nothing. */
  private final double[] edges = new double[9];

  /** Corner by corner, x, y and z. */
  private final double[] gradients = new double[12];

  /** For the cells whose corners are listed: the mesh's own list, or any choice from it. */
  public Gradients(Mesh mesh, int[] cells) {
    this.cells = cells;
    this.corners = mesh.cornersPerCell();
    this.points = mesh.points();
    this.axes = mesh.axes();
  }

  /** The x, y and z of each corner's gradient, in an array that the next call overwrites. */
  public double[] of(int cell) {
    int first = cells[cell * corners] * axes;
    for (int corner = 1; corner < corners; corner++) {
      int other = cells[cell * corners + corner] * axes;
      for (int axis = 0; axis < axes; axis++) {
        edges[3 * corner - 3 + axis] = points[other + axis] - points[first + axis];
      }
    }
    if (corners == 2) {
      System.arraycopy(edges, 0, gradients, 3, 3);
    } else {
      if (corners == 3) {
        cross(0, 3, edges, 6);
      } else {
        cross(0, 3, gradients, 9);
      }
      cross(3, 6, gradients, 3);
      cross(6, 0, gradients, 6);
    }
    normalise();
    return gradients;
  }

  private void normalise() {
    double scale =
        1 / (edges[0] * gradients[3] + edges[1] * gradients[4] + edges[2] * gradients[5]);
    for (int axis = 0; axis < 3; axis++) {
      double sum = 0;
      for (int entry = 3 + axis; entry < 3 * corners; entry += 3) {
        gradients[entry] *= scale;
        sum += gradients[entry];
      }
      gradients[axis] = -sum;
    }
  }

  private void cross(int a, int b, double[] result, int to) {
    result[to] = edges[a + 1] * edges[b + 2] - edges[a + 2] * edges[b + 1];
    result[to + 1] = edges[a + 2] * edges[b] - edges[a] * edges[b + 2];
    result[to + 2] = edges[a] * edges[b + 1] - edges[a + 1] * edges[b];
  }
}
