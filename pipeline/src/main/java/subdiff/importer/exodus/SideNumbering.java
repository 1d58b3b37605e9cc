package subdiff.importer.exodus;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import subdiff.importer.raw.RawMesh;

/**
 * Finds the corners that a side's number stands for.
 *
 * <p>A shell's sides 1 and 2 are its faces, and its edges follow. The Exodus library and Cubit
 * count a triangle in three dimensions as a shell, while libMesh numbers its edges from 1 wherever
 * it lies. The file does not say which is meant, so that is told from the side sets.
 */
final class SideNumbering {
  private static final int FACES = 2;

  private final RawMesh raw;
  private final NavigableMap<Integer, ExodusBlock> blocks = new TreeMap<>();
  private final Set<ExodusType> shells = EnumSet.of(ExodusType.SHELL, ExodusType.TRISHELL);
  private final int elementCount;

  SideNumbering(RawMesh raw, List<ExodusBlock> blocks, List<SideSet> sets, int axes) {
    this.raw = raw;
    elementCount = raw.elementCount();
    blocks.forEach(block -> this.blocks.put(block.first(), block));
    for (SideSet set : sets) {
      for (int entry = 0; entry < set.sides().length; entry++) {
        int element = set.elements()[entry];
        if (raw.shape(element).dimension == 2
            && set.sides()[entry] > raw.cornerCount(element)
            && type(element) != ExodusType.NSIDED) {
          shells.add(type(element));
        }
      }
    }
    if (axes == 3
        && !shells.contains(ExodusType.TRI)
        && (raw.dimension() == 3 || trianglesSeemShells(sets))) {
      shells.add(ExodusType.TRI);
    }
  }

  /** The raw element that is this side: a new facet, or the element itself. */
  int element(SideSet set, int entry) {
    int element = set.elements()[entry];
    int side = set.sides()[entry];
    ExodusType type = type(element);
    int faces = shells.contains(type) ? FACES : 0;
    // Among cells of higher dimension, a beam is its own side.
    boolean whole = type == ExodusType.SPHERE || (type == ExodusType.BEAM && raw.dimension() > 1);
    if (whole || (side >= 1 && side <= faces)) {
      return element;
    }
    int[] corners = type.side(side - 1L - faces, raw.cornerCount(element));
    if (corners.length == 0) {
      throw raw.error(
          "side set "
              + set.entity().label()
              + " has side "
              + side
              + " of element "
              + (element + 1)
              + ", which a "
              + type
              + " does not have; export the mesh again");
    }
    return raw.addFacet(element, corners);
  }

  /**
   * Takes the reading that explains more entries. An edge is expected on the rim of a block, and
   * faces in a set that has the same side of all its elements.
   */
  private boolean trianglesSeemShells(List<SideSet> sets) {
    Map<Long, Integer> rim = rimCandidates(sets);
    int entries = 0;
    int asPlane = 0;
    int asShell = 0;
    for (SideSet set : sets) {
      boolean oneSide = Arrays.stream(set.sides()).allMatch(side -> side == set.sides()[0]);
      for (int entry = 0; entry < set.sides().length; entry++) {
        int element = set.elements()[entry];
        int side = set.sides()[entry];
        if (type(element) == ExodusType.TRI && side >= 1) {
          entries++;
          asPlane += rim.getOrDefault(edge(element, side - 1), 0) != 0 ? 1 : 0;
          asShell += (side <= FACES ? oneSide : rim.getOrDefault(edge(element, 0), 0) != 0) ? 1 : 0;
        }
      }
    }
    if (Math.max(asPlane, asShell) < entries) {
      raw.note(
          "the file does not say how its triangles' sides are numbered, and sides 1 and 2"
              + " were taken for "
              + (asShell > asPlane ? "faces, as on a shell" : "edges, as in the plane")
              + "; check the sizes of the side sets");
    }
    return asShell > asPlane;
  }

  /** For each edge of a triangle in a set, zero if it lies between two elements of one block. */
  private Map<Long, Integer> rimCandidates(List<SideSet> sets) {
    Map<Long, Integer> marks = new HashMap<>();
    for (SideSet set : sets) {
      for (int element : set.elements()) {
        for (int side = 0; side < 3 && type(element) == ExodusType.TRI; side++) {
          marks.put(edge(element, side), 0);
        }
      }
    }
    for (int element = 0; element < elementCount && !marks.isEmpty(); element++) {
      int block = block(element).entity().suffix();
      for (int side = 0;
          raw.shape(element).dimension == 2 && side < raw.cornerCount(element);
          side++) {
        marks.computeIfPresent(edge(element, side), (edge, mark) -> mark ^ block);
      }
    }
    return marks;
  }

  private long edge(int element, int side) {
    int from = raw.corner(element, side);
    int to = raw.corner(element, (side + 1) % raw.cornerCount(element));
    return (long) Math.min(from, to) * raw.nodeCount() + Math.max(from, to);
  }

  private ExodusType type(int element) {
    return block(element).type();
  }

  private ExodusBlock block(int element) {
    return Objects.requireNonNull(blocks.floorEntry(element)).getValue();
  }
}
