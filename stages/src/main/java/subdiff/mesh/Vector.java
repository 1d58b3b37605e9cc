package subdiff.mesh;

/** A point or direction in space. */
public record Vector(double x, double y, double z) {
  /** A vertex of a mesh. */
  public static Vector at(Mesh mesh, int vertex) {
    return new Vector(
        mesh.coordinate(vertex, 0), mesh.coordinate(vertex, 1), mesh.coordinate(vertex, 2));
  }

  /** The step from one vertex to another. */
  public static Vector between(Mesh mesh, int from, int to) {
    return at(mesh, to).minus(at(mesh, from));
  }

  public Vector minus(Vector other) {
    return new Vector(x - other.x, y - other.y, z - other.z);
  }

  public Vector times(double factor) {
    return new Vector(factor * x, factor * y, factor * z);
  }

  public double dot(Vector other) {
    return x * other.x + y * other.y + z * other.z;
  }

  public Vector cross(Vector other) {
    return new Vector(
        y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x);
  }

  public double length() {
    return Math.sqrt(dot(this));
  }

  /** The angle between two directions, from 0 to pi. */
  double angleTo(Vector other) {
    return Math.atan2(cross(other).length(), dot(other));
  }
}
