package subdiff.importer.exodus;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import subdiff.importer.raw.RawMesh;
import subdiff.importer.scan.IntList;
import subdiff.mesh.Group;
import subdiff.text.Excerpts;

/**
 * Makes groups of blocks, side sets and node sets. Each kind has ids of its own, so where two of
 * them meet among the regions or the boundaries, the later keeps only a name, such as nodeset_1.
 */
final class ExodusGroups {
  private final RawMesh raw;
  private final Set<Long> regionIds = new HashSet<>();
  private final Set<Long> boundaryIds = new HashSet<>();
  private final List<String> tooSmall = new ArrayList<>();

  ExodusGroups(RawMesh raw) {
    this.raw = raw;
  }

  void add(List<ExodusBlock> blocks, List<SideSet> sets, SideNumbering numbering) {
    for (ExodusBlock block : blocks) {
      if (block.type().shape.dimension == raw.dimension()) {
        add("block", block.entity(), block.elements());
      }
    }
    for (SideSet set : sets) {
      IntList sides = new IntList();
      for (int entry = 0; entry < set.sides().length; entry++) {
        sides.add(numbering.element(set, entry));
      }
      add("sideset", set.entity(), sides);
    }
    for (ExodusBlock block : blocks) {
      if (block.type().shape.dimension < raw.dimension()) {
        add("block", block.entity(), block.elements());
      }
    }
    if (!tooSmall.isEmpty()) {
      raw.note(
          "points, and edges in 3D, are too small to be a boundary, and are left out of "
              + Excerpts.firstOf(tooSmall, 8));
    }
  }

  void addNodeSet(ExodusArrays.Entity set, double[] numbers) {
    IntList nodes = new IntList();
    for (double number : numbers) {
      if (number < 1 || number > raw.nodeCount()) {
        throw raw.error(
            "node set "
                + set.label()
                + " refers to node "
                + (long) number
                + ", which does not exist; export the mesh again");
      }
      nodes.add((int) number - 1);
    }
    raw.labels.addNodeSet(boundaryIds.add(set.id()) ? set.label() : name("nodeset", set), nodes);
  }

  /** The side set of a shell may hold both faces, which are cells, and edges. */
  private void add(String kind, ExodusArrays.Entity entity, IntList elements) {
    IntList cells = new IntList();
    IntList facets = new IntList();
    for (int element : elements.toArray()) {
      int missing = raw.dimension() - raw.shape(element).dimension;
      if (missing <= 1) {
        (missing == 0 ? cells : facets).add(element);
      }
    }
    if (cells.size() + facets.size() < elements.size()) {
      tooSmall.add(kind + " " + entity.label());
    }
    add(kind, entity, cells, regionIds);
    add(kind, entity, facets, boundaryIds);
  }

  private void add(String kind, ExodusArrays.Entity entity, IntList elements, Set<Long> taken) {
    if (elements.size() == 0) {
      return;
    }
    int tag = (int) entity.id();
    Group group =
        tag == entity.id() && tag != Group.NO_TAG && taken.add(entity.id())
            ? new Group(entity.name(), tag, new int[0])
            : new Group(name(kind, entity), Group.NO_TAG, new int[0]);
    raw.labels.add(group).addAll(elements.toArray());
  }

  private static String name(String kind, ExodusArrays.Entity entity) {
    return entity.name().isEmpty() ? kind + "_" + entity.id() : entity.name();
  }
}
