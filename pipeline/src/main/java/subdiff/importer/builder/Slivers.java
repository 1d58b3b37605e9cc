package subdiff.importer.builder;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import subdiff.mesh.Mesh;
import subdiff.mesh.Vector;

/**
 * Mends the triangles without area by which writers of surfaces seal a node that lies on an edge.
 * Flipping that edge shares the neighbour's area between the two, and leaves the surface as it was.
 */
final class Slivers {
  /** A triangle lower than this share of its longest edge is a line, to single precision. */
  private static final double LOWEST = 1e-7;

  /** Slivers may lie side by side, and each pass mends the outer ones. */
  private static final int MOST_PASSES = 20;

  private final Mesh surface;
  private final int[] corners;

  private Slivers(Mesh surface) {
    this.surface = surface;
    this.corners = surface.cells();
  }

  /** Changes the mesh's cells in place. A sliver without a neighbour stays. */
  static void flipAway(Mesh surface) {
    Slivers slivers = new Slivers(surface);
    int passes = 1;
    while (slivers.flipSome() && passes < MOST_PASSES) {
      passes++;
    }
  }

  private boolean flipSome() {
    Map<Long, Integer> tips = new HashMap<>();
    BitSet busy = new BitSet();
    for (int slot = 0; slot < corners.length; slot++) {
      if (isTip(slot)) {
        tips.put(edgeOpposite(slot), slot);
        busy.set(slot / 3);
      }
    }
    int before = tips.size();
    for (int slot = 0; slot < corners.length && !tips.isEmpty(); slot++) {
      Integer tip = busy.get(slot / 3) ? null : tips.remove(edgeOpposite(slot));
      if (tip != null) {
        int dropped = corners[next(slot, 1)];
        corners[next(slot, 1)] = corners[tip];
        corners[corners[next(tip, 1)] == dropped ? next(tip, 2) : next(tip, 1)] = corners[slot];
        busy.set(slot / 3);
      }
    }
    return tips.size() < before;
  }

  /** Whether a corner lies on the edge opposite it, between its ends. */
  private boolean isTip(int slot) {
    Vector first = Vector.between(surface, corners[slot], corners[next(slot, 1)]);
    Vector second = Vector.between(surface, corners[slot], corners[next(slot, 2)]);
    Vector edge = second.minus(first);
    return first.dot(second) < 0 && first.cross(second).length() < LOWEST * edge.dot(edge);
  }

  private long edgeOpposite(int slot) {
    int first = corners[next(slot, 1)];
    int second = corners[next(slot, 2)];
    return (long) Math.min(first, second) * surface.vertexCount() + Math.max(first, second);
  }

  private static int next(int slot, int steps) {
    return slot - slot % 3 + (slot + steps) % 3;
  }
}
