package subdiff.mesh;

import java.util.Arrays;

/** Tells straight lines and planes from bent lines and curved surfaces. */
public final class Flatness {
  /** A plane written with six digits is still a plane. */
  private static final double SLACK = 1e-5;

  private static final double CREASE = Math.cos(Math.toRadians(25));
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

  /**
   * About the share of a smooth surface's area that flat triangles through it lack: half the mean
   * squared angle between their normals and those at their corners. Creases do not count.
   */
  public static double missingArea(Mesh surface) {
    int[] cells = surface.cells();
    Vector[] atVertex = new Vector[surface.vertexCount()];
    Arrays.fill(atVertex, NONE);
    for (int slot = 0; slot < cells.length; slot++) {
      Vector normal = unit(normal(surface, slot / 3));
      atVertex[cells[slot]] =
          atVertex[cells[slot]].minus(normal.times(atVertex[cells[slot]].dot(normal) < 0 ? 1 : -1));
    }
    double missing = 0;
    double whole = 0;
    for (int slot = 0; slot < cells.length; slot++) {
      Vector normal = normal(surface, slot / 3);
      double cosine = Math.abs(unit(normal).dot(unit(atVertex[cells[slot]])));
      missing += cosine > CREASE ? normal.length() * (1 - cosine) : 0;
      whole += normal.length();
    }
    return missing / whole;
  }

  private static Vector normal(Mesh surface, int cell) {
    int[] cells = surface.cells();
    return Vector.between(surface, cells[3 * cell], cells[3 * cell + 1])
        .cross(Vector.between(surface, cells[3 * cell], cells[3 * cell + 2]));
  }
}
