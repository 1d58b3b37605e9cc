package subdiff.assembly;

import java.util.Arrays;
import java.util.StringJoiner;
import subdiff.assembly.quadrature.Places;
import subdiff.core.InputException;
import subdiff.core.Numerals;
import subdiff.mesh.Bounds;
import subdiff.mesh.Facets;
import subdiff.mesh.Flatness;
import subdiff.mesh.Location;
import subdiff.mesh.Locator;
import subdiff.mesh.Mesh;
import subdiff.mesh.Vector;

/**
 * Places points in a mesh, or says why it cannot.
 *
 * @param noun what the points are called in messages
 */
public record PointFinder(Mesh mesh, Locator locator, String noun) {
  /** A point within this share of a facet's length of it was probably meant to lie on it. */
  private static final double HAIR = 0.25;

  /**
   * A curved mesh cuts inside the true shape, so a point this near, by its extent, lies on it too.
   */
  private static final double NEAR = 0.01;

  public Location find(String key, double[] point) {
    double[] full = complete(key, point);
    return locator.find(full).orElseGet(() -> nearest(key, full));
  }

  /** The value there of each vertex's hat function. */
  public double[] hats(Location location) {
    double[] hats = new double[mesh.vertexCount()];
    for (int corner = 0; corner < mesh.cornersPerCell(); corner++) {
      hats[mesh.cells()[location.cell() * mesh.cornersPerCell() + corner]] =
          location.weights()[corner];
    }
    return hats;
  }

  /** The point with all the mesh's axes. It may leave out last ones in which the mesh is level. */
  private double[] complete(String key, double[] point) {
    Bounds bounds = Bounds.of(mesh);
    double[] full = Arrays.copyOf(point, mesh.axes());
    boolean fits = point.length <= mesh.axes() && point.length >= mesh.dimension();
    for (int axis = point.length; axis < mesh.axes(); axis++) {
      full[axis] = bounds.min()[axis];
      fits &= bounds.max()[axis] - full[axis] <= 1e-9 * bounds.extent();
    }
    if (!fits) {
      throw new InputException(
          key,
          "the "
              + noun
              + " has "
              + Numerals.count(point.length, "coordinate")
              + ", but the mesh has "
              + mesh.axes()
              + "; give it as ["
              + "x, y, z".substring(0, 3 * mesh.axes() - 2)
              + "]");
    }
    return full;
  }

  /** On a curved mesh, the nearest point if that is near; otherwise an error that names it. */
  private Location nearest(String key, double[] point) {
    double[] padded = Arrays.copyOf(point, 3);
    Vector probe = new Vector(padded[0], padded[1], padded[2]);
    boolean embedded = mesh.dimension() < mesh.axes();
    int[] simplices = embedded ? mesh.cells() : Facets.outer(mesh);
    Vector[] corners = new Vector[mesh.dimension() + (embedded ? 1 : 0)];
    Vector step = Vector.at(mesh, 0).minus(probe);
    double size = 0;
    for (int from = 0; from < simplices.length; from += corners.length) {
      for (int corner = 0; corner < corners.length; corner++) {
        corners[corner] = Vector.at(mesh, simplices[from + corner]).minus(probe);
      }
      Vector candidate = nearestToOrigin(corners);
      if (candidate.length() <= step.length()) {
        step = candidate;
        size =
            Arrays.stream(corners)
                .mapToDouble(
                    corner ->
                        Math.max(
                            corner.minus(corners[0]).length(),
                            corner.minus(corners[corners.length - 1]).length()))
                .max()
                .orElseThrow();
      }
    }
    Vector foot = probe.minus(step.times(-1));
    double reach = Math.max(HAIR * size, NEAR * Bounds.of(mesh).extent());
    boolean curved = !Flatness.holds(mesh, mesh.dimension());
    if (curved && step.length() <= reach) {
      return locator.find(new double[] {foot.x(), foot.y(), foot.z()}).orElseThrow();
    }
    throw new InputException(
        key,
        "the "
            + noun
            + " at "
            + Places.describe(point, mesh.axes())
            + " lies "
            + Numerals.rounded(step.length(), 3)
            + " outside the mesh"
            + (step.length() < HAIR * size && !embedded
                ? " (where a boundary is curved, the straight facets cut inside it)"
                : "")
            + (curved
                ? ", and may lie at most " + Numerals.rounded(reach, 3) + " from it there"
                : "")
            + "; move it in, for example to the nearest point, "
            + asList(foot));
  }

  private String asList(Vector point) {
    double[] coordinates = {point.x(), point.y(), point.z()};
    StringJoiner text = new StringJoiner(", ", "[", "]");
    for (int axis = 0; axis < mesh.axes(); axis++) {
      text.add(Numerals.rounded(coordinates[axis], Math.abs(coordinates[axis]) < 1000 ? 12 : 15));
    }
    return text.toString();
  }

  /** The nearest point of a point, a segment or a triangle. */
  private static Vector nearestToOrigin(Vector[] corners) {
    Vector nearest = corners[0];
    int inward = 0;
    Vector normal =
        corners[1 % corners.length]
            .minus(nearest)
            .cross(corners[corners.length - 1].minus(nearest));
    for (int corner = 0; corner < corners.length && corners.length > 1; corner++) {
      Vector from = corners[corner];
      Vector edge = corners[(corner + 1) % corners.length].minus(from);
      double fraction = Math.max(0, Math.min(1, -from.dot(edge) / edge.dot(edge)));
      Vector foot = from.minus(edge.times(-fraction));
      nearest = foot.length() < nearest.length() ? foot : nearest;
      inward += from.cross(edge).dot(normal) > 0 ? 1 : 0;
    }
    return inward == 3 ? normal.times(normal.dot(corners[0]) / normal.dot(normal)) : nearest;
  }
}
