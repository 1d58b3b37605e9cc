package subdiff.inspect;

import java.util.ArrayList;
import java.util.List;
import subdiff.importer.ImportedMesh;
import subdiff.mesh.Flatness;
import subdiff.mesh.Group;
import subdiff.mesh.MeshSummary;

/** A mesh's counts, measure, quality and groups. */
final class MeshFacts {
  private MeshFacts() {}

  static Facts of(ImportedMesh imported) {
    MeshSummary summary = MeshSummary.of(imported.mesh());
    return new Facts()
        .put("format", imported.format())
        .put("dimension", summary.dimension())
        .put("curved", !Flatness.holds(imported.mesh(), summary.dimension()))
        .put("vertices", summary.vertices())
        .put("cells", summary.cells())
        .put("measure", summary.measure())
        .put("boundary_facets", summary.outerFacets())
        .put("pieces", summary.pieces())
        .put("min", summary.min())
        .put("max", summary.max())
        .put("worst_quality", summary.worstQuality())
        .put("reentrant", summary.reentrant())
        .put("regions", groups(summary.regions(), "cells"))
        .put("boundaries", groups(summary.boundaries(), "facets"))
        .put("notes", imported.notes());
  }

  private static List<Facts> groups(List<MeshSummary.GroupSummary> parts, String members) {
    List<Facts> groups = new ArrayList<>();
    for (MeshSummary.GroupSummary part : parts) {
      Facts facts = new Facts().put("name", part.group().label());
      if (part.group().tag() != Group.NO_TAG) {
        facts.put("number", part.group().tag());
      }
      groups.add(facts.put(members, part.size()).put("measure", part.measure()));
    }
    return groups;
  }
}
