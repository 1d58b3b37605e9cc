package subdiff.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import subdiff.core.InputException;
import subdiff.core.Numerals;

/**
 * The body that a mesh stands for.
 *
 * @param periodic the axes along which the lowest and the highest side are one, in increasing order
 */
public record Geometry(Coordinates coordinates, List<Integer> periodic) {
  public static final Geometry PLAIN = new Geometry(Coordinates.CARTESIAN, List.of());

  /** A vertex this close to x = 0, as a share of the mesh's extent, lies on the axis. */
  private static final double ON_AXIS = 1e-12;

  public boolean isRadial() {
    return coordinates != Coordinates.CARTESIAN;
  }

  /** The periodic axes by their letters. */
  public List<String> periodicNames() {
    return periodic.stream().map(axis -> "xyz".substring(axis, axis + 1)).toList();
  }

  /** The mesh with this geometry, or an error if it cannot have it. */
  public Mesh on(Mesh mesh) {
    if (isRadial() && periodic.contains(0)) {
      throw new InputException(
          "mesh.periodic", "x is a radius, which cannot be periodic; remove it from the list");
    }
    if (isRadial()) {
      int most = 3 - coordinates.power();
      if (mesh.axes() > most) {
        throw new InputException(
            "mesh.coordinates",
            coordinates.label()
                + " coordinates need a mesh in x"
                + (most == 1 ? " alone" : ", or in x and y")
                + ", but this one has "
                + mesh.axes()
                + " coordinates; mesh a section from the axis outwards, or remove this line");
      }
      Bounds bounds = Bounds.of(mesh);
      if (bounds.min()[0] < -ON_AXIS * bounds.extent()) {
        throw new InputException(
            "mesh.coordinates",
            "x is the radius, but the mesh reaches to x = "
                + Numerals.rounded(bounds.min()[0])
                + "; mesh only the half with x >= 0");
      }
    }
    return new Mesh(
        mesh.dimension(),
        mesh.axes(),
        mesh.points(),
        mesh.cells(),
        mesh.regions(),
        mesh.boundaries(),
        this);
  }

  /** A test of whether a facet, given by its vertices, lies on the axis or on a periodic side. */
  public Predicate<int[]> seams(Mesh mesh) {
    if (equals(PLAIN)) {
      return facet -> false;
    }
    Bounds bounds = Bounds.of(mesh);
    double near = isRadial() ? ON_AXIS * bounds.extent() : Double.NEGATIVE_INFINITY;
    return facet ->
        Arrays.stream(facet).allMatch(vertex -> mesh.coordinate(vertex, 0) <= near)
            || periodic.stream()
                .anyMatch(
                    axis ->
                        liesAt(mesh, facet, axis, bounds.min()[axis])
                            || liesAt(mesh, facet, axis, bounds.max()[axis]));
  }

  /** For each vertex of a generated shape, the first of those that it is one with. */
  public int[] images(Mesh mesh) {
    Bounds bounds = Bounds.of(mesh);
    int[] images = IntStream.range(0, mesh.vertexCount()).toArray();
    Map<List<Double>, Integer> first = new HashMap<>();
    for (int vertex = 0; vertex < images.length; vertex++) {
      List<Double> place = new ArrayList<>();
      boolean onSide = false;
      for (int axis = 0; axis < mesh.axes() && !periodic.isEmpty(); axis++) {
        double value = mesh.coordinate(vertex, axis);
        boolean wraps =
            periodic.contains(axis) && (value == bounds.min()[axis] || value == bounds.max()[axis]);
        place.add(wraps ? bounds.min()[axis] : value);
        onSide |= wraps;
      }
      if (onSide) {
        first.putIfAbsent(place, vertex);
        images[vertex] = first.getOrDefault(place, vertex);
      }
    }
    return images;
  }

  private static boolean liesAt(Mesh mesh, int[] facet, int axis, double value) {
    return Arrays.stream(facet).allMatch(vertex -> mesh.coordinate(vertex, axis) == value);
  }
}
