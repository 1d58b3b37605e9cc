package subdiff.report;

import java.util.ArrayList;
import java.util.List;
import subdiff.casefile.Case;
import subdiff.mesh.Facets;
import subdiff.mesh.Group;
import subdiff.mesh.Mesh;
import subdiff.report.picture.Parts;
import subdiff.report.picture.Parts.Part;

/** Decides what the picture of a mesh colours. */
final class MeshParts {
  private MeshParts() {}

  static Parts of(Mesh mesh, Case source) {
    return new Parts(
        parts(mesh.regions()),
        parts(mesh.boundaries()),
        Facets.outer(mesh),
        source.output().probes());
  }

  /** The largest come first, so that a group inside another shows. */
  private static List<Part> parts(List<Group> groups) {
    List<Part> parts = new ArrayList<>();
    for (Group group : groups) {
      parts.add(new Part(group.label(), group.members()));
    }
    parts.sort((first, second) -> Integer.compare(second.members().length, first.members().length));
    return parts;
  }
}
