package subdiff.report;

import java.util.ArrayList;
import java.util.List;
import subdiff.assembly.Parts;
import subdiff.casefile.Case;
import subdiff.casefile.Statement;
import subdiff.mesh.Group;
import subdiff.mesh.Mesh;
import subdiff.report.picture.Markings;
import subdiff.report.picture.Markings.Part;

/**
 * Decides what the picture of a mesh colours: the case's regions and boundaries where they hold in
 * its first run, on top of those groups of the mesh that the case does not name.
 */
final class MeshMarkings {
  private MeshMarkings() {}

  static Markings of(Mesh mesh, Case source) {
    Statement statement = source.statement();
    Parts solved = Parts.of(mesh, source.problem(source.runs().get(0)));
    List<String> regionNames = statement.regionNames();
    List<Part> regions = unnamed(mesh.regions(), regionNames);
    if (regionNames.size() > 1) {
      int[][] cells = cellsByRegion(solved.regionOfCell(), regionNames.size());
      for (int region = 1; region < cells.length; region++) {
        regions.add(new Part(regionNames.get(region), cells[region]));
      }
    }
    List<Part> boundaries = unnamed(mesh.boundaries(), statement.boundaryNames());
    for (int boundary = 1; boundary < solved.facets().size(); boundary++) {
      boundaries.add(
          new Part(statement.boundaryNames().get(boundary), solved.facets().get(boundary)));
    }
    return new Markings(regions, boundaries, solved.facets().get(0), source.output().probes());
  }

  /** The largest come first, so that a group inside another shows. */
  private static List<Part> unnamed(List<Group> groups, List<String> names) {
    List<String> named = names.subList(1, names.size());
    List<Part> parts = new ArrayList<>();
    for (Group group : groups) {
      if (!named.contains(group.label()) && !named.contains(Integer.toString(group.tag()))) {
        parts.add(new Part(group.label(), group.members()));
      }
    }
    parts.sort((first, second) -> Integer.compare(second.members().length, first.members().length));
    return parts;
  }

  private static int[][] cellsByRegion(int[] regionOfCell, int regions) {
    int[] counts = new int[regions];
    for (int region : regionOfCell) {
      counts[region]++;
    }
    int[][] cells = new int[regions][];
    for (int region = 0; region < regions; region++) {
      cells[region] = new int[counts[region]];
    }
    for (int cell = 0; cell < regionOfCell.length; cell++) {
      cells[regionOfCell[cell]][--counts[regionOfCell[cell]]] = cell;
    }
    return cells;
  }
}
