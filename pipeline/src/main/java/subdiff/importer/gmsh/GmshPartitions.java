package subdiff.importer.gmsh;

import java.util.SortedSet;
import java.util.TreeSet;

/** What a Gmsh file says of the partitions of its mesh, which count from 1. */
final class GmshPartitions {
  private final SortedSet<Long> held = new TreeSet<>();
  private final SortedSet<Long> named = new TreeSet<>();
  private long declared;
  private int dimension;

  /** Only version 4 gives their number. */
  void declare(long count) {
    declared = count;
  }

  /** Enters an entity or an element that belongs to one partition. The cells alone count. */
  void hold(int itsDimension, long partition) {
    if (itsDimension > dimension) {
      dimension = itsDimension;
      held.clear();
    }
    if (itsDimension == dimension) {
      held.add(partition);
    }
    name(partition);
  }

  /** Enters a partition that a seam or a ghost cell touches. */
  void name(long partition) {
    named.add(partition);
  }

  boolean isDeclared() {
    return declared > 0;
  }

  /** The partition whose cells are all that the file has; 0 if there is no such one. */
  long only() {
    return held.size() == 1 && declared != 1 ? held.first() : 0;
  }

  /** How many there are at least. */
  long least() {
    return Math.max(declared, named.isEmpty() ? 0 : named.last());
  }
}
