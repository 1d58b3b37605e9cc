package subdiff.assembly;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.IntStream;
import subdiff.assembly.quadrature.Patch;
import subdiff.core.InputException;
import subdiff.mesh.Group;
import subdiff.mesh.Mesh;
import subdiff.problem.Problem;
import subdiff.problem.Selection;
import subdiff.problem.Zone;

/** Finds the cells or facets of a zone. */
public final class Zones {
  private Zones() {}

  /** They are never none. A facet's vertices are in increasing order. */
  public static Patch of(Mesh mesh, Problem problem, Zone zone) {
    Patch patch =
        switch (zone.kind()) {
          case DOMAIN -> Patch.cellsOf(mesh);
          case REGION ->
              zone.part() < 0
                  ? cellsOfGroup(mesh, zone)
                  : RegionPartition.of(mesh, problem).get(zone.part());
          case BOUNDARY ->
              zone.part() < 0
                  ? facetsOfGroup(mesh, zone)
                  : BoundaryPartition.of(mesh, problem).facets().get(zone.part());
        };
    if (patch.size() == 0) {
      throw new InputException(
          zone.key(),
          "\""
              + zone.name()
              + "\" is empty, or later sections of the case cover all of it; name one of those");
    }
    return patch;
  }

  /** The simplices of a patch, each with its vertices in increasing order. */
  static NavigableSet<int[]> simplices(int[] vertices, int corners) {
    NavigableSet<int[]> simplices = new TreeSet<>(Arrays::compare);
    for (int from = 0; from < vertices.length; from += corners) {
      int[] simplex = Arrays.copyOfRange(vertices, from, from + corners);
      Arrays.sort(simplex);
      simplices.add(simplex);
    }
    return simplices;
  }

  static Patch patchOf(Mesh mesh, int corners, Collection<int[]> simplices) {
    return new Patch(mesh, corners, simplices.stream().flatMapToInt(Arrays::stream).toArray());
  }

  private static Patch cellsOfGroup(Mesh mesh, Zone zone) {
    int corners = mesh.cornersPerCell();
    IntStream cells = members(zone, named -> Selections.regions(mesh, named)).distinct();
    return new Patch(
        mesh,
        corners,
        cells
            .flatMap(cell -> Arrays.stream(mesh.cells(), cell * corners, (cell + 1) * corners))
            .toArray());
  }

  private static Patch facetsOfGroup(Mesh mesh, Zone zone) {
    int[] vertices = members(zone, named -> Selections.boundaries(mesh, named)).toArray();
    return patchOf(mesh, mesh.dimension(), simplices(vertices, mesh.dimension()));
  }

  private static IntStream members(Zone zone, Function<Selection.Named, List<Group>> finder) {
    try {
      return finder.apply(new Selection.Named(zone.key(), zone.name())).stream()
          .flatMapToInt(group -> Arrays.stream(group.members()));
    } catch (InputException e) {
      String table = "[" + zone.kind().name().toLowerCase(Locale.ROOT) + ".NAME]";
      throw new InputException(
          zone.key(),
          e.getMessage()
              + ". The case's "
              + table
              + " tables give: "
              + String.join(", ", zone.alternatives()));
    }
  }
}
