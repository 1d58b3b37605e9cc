package subdiff.assembly.quadrature;

import subdiff.mesh.ZOrder;

/**
 * Orders simplices along a Z-shaped curve. Mesh generators list cells in any order, and interval
 * bounds can judge a block of cells at once only if they lie together.
 */
public final class SpatialOrder {
  /** How much larger than their simplices the blocks' boxes may be before sorting pays. */
  private static final double SLACK = 16;

  private SpatialOrder() {}

  /** The same simplices, in an order in which blocks are compact. */
  public static Patch compact(Patch patch) {
    if (!isScattered(patch)) {
      return patch;
    }
    int[] order = ZOrder.of(patch.mesh(), patch.corners(), patch.vertices());
    int corners = patch.corners();
    int[] vertices = new int[patch.vertices().length];
    for (int place = 0; place < order.length; place++) {
      System.arraycopy(
          patch.vertices(), order[place] * corners, vertices, place * corners, corners);
    }
    return new Patch(patch.mesh(), corners, vertices);
  }

  // Judged block by block, so that the small cells of a graded mesh count as much as the large.
  private static boolean isScattered(Patch patch) {
    int blocks = patch.size() / Patch.BLOCK;
    int scattered = 0;
    for (int from = 0; from < blocks * Patch.BLOCK; from += Patch.BLOCK) {
      double room = patch.box(from, from + Patch.BLOCK).measure(patch.corners() - 1);
      scattered += room > SLACK * Patch.BLOCK * patch.measure(from) ? 1 : 0;
    }
    return scattered > blocks / 8;
  }
}
