package subdiff.mesh;

/** Sizes and shapes of single simplices, each given by its corners' place in an array. */
public final class Simplices {
  private Simplices() {}

  /** The unsigned length, area or volume; 1 for a point. */
  public static double measure(Mesh mesh, int[] corners, int from, int dimension) {
    if (dimension == 0) {
      return 1;
    }
    Vector first = Vector.between(mesh, corners[from], corners[from + 1]);
    if (dimension == 1) {
      return first.length();
    }
    Vector normal = first.cross(Vector.between(mesh, corners[from], corners[from + 2]));
    if (dimension == 2) {
      return normal.length() / 2;
    }
    return Math.abs(normal.dot(Vector.between(mesh, corners[from], corners[from + 3]))) / 6;
  }

  /** The length, area or volume of a cell. */
  public static double cellMeasure(Mesh mesh, int cell) {
    return measure(mesh, mesh.cells(), cell * mesh.cornersPerCell(), mesh.dimension());
  }

  /** The sum of the squared lengths of a cell's edges. */
  public static double squaredEdges(Mesh mesh, int cell) {
    int[] cells = mesh.cells();
    int end = (cell + 1) * mesh.cornersPerCell();
    double sum = 0;
    for (int first = cell * mesh.cornersPerCell(); first < end; first++) {
      for (int second = first + 1; second < end; second++) {
        Vector edge = Vector.between(mesh, cells[first], cells[second]);
        sum += edge.dot(edge);
      }
    }
    return sum;
  }

  /** The mean ratio of a cell: 1 if it is equilateral, and near 0 if it is nearly flat. */
  static double quality(Mesh mesh, int cell) {
    double measure = cellMeasure(mesh, cell);
    return switch (mesh.dimension()) {
      case 1 -> 1;
      case 2 -> 4 * Math.sqrt(3) * measure / squaredEdges(mesh, cell);
      default -> 12 * Math.cbrt(9 * measure * measure) / squaredEdges(mesh, cell);
    };
  }
}
