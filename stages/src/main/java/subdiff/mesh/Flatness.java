package subdiff.mesh;

/** Tells straight lines and planes from bent lines and curved surfaces. */
public final class Flatness {
  /** A plane written with six digits is still a plane. */
  private static final double SLACK = 1e-5;

  private static final Vector NONE = new Vector(0, 0, 0);

  private Flatness() {}

  /** Whether the vertices lie in a flat space of so many dimensions. */
  public static boolean holds(Mesh mesh, int dimension) {
    if (mesh.axes() <= dimension) {
      return true;
    }
    // The farthest vertices span it, which magnifies their rounding least.
    Bounds bounds = Bounds.of(mesh);
    Vector along = unit(farthest(mesh, NONE, NONE));
    Vector across = dimension == 2 ? unit(farthest(mesh, along, NONE)) : NONE;
    return farthest(mesh, along, across).length()
        <= SLACK * bounds.extent() + 64 * bounds.resolution();
  }

  /** The longest step from vertex 0 to another, without its parts along two directions. */
  private static Vector farthest(Mesh mesh, Vector along, Vector across) {
    Vector farthest = NONE;
    for (int vertex = 1; vertex < mesh.vertexCount(); vertex++) {
      Vector step = Vector.between(mesh, 0, vertex);
      step = step.minus(along.times(step.dot(along)));
      step = step.minus(across.times(step.dot(across)));
      farthest = step.dot(step) > farthest.dot(farthest) ? step : farthest;
    }
    return farthest;
  }

  private static Vector unit(Vector vector) {
    return vector.length() > 0 ? vector.times(1 / vector.length()) : vector;
  }
}
