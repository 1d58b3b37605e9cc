package subdiff.assembly.quadrature;

import subdiff.mesh.Bounds;
import subdiff.mesh.Mesh;

/**
 * Orders simplices along a Z-shaped curve. Mesh generators list cells in any order, and interval
 * bounds can judge a block of cells at once only if they lie together.
 */
public final class SpatialOrder {
  /** How much larger than their simplices the blocks' boxes may be before sorting pays. */
  private static final double SLACK = 16;

  private static final int DIGIT_BITS = 12;

  private SpatialOrder() {}

  /** The same simplices, in an order in which blocks are compact. */
  public static Patch compact(Patch patch) {
    if (!isScattered(patch)) {
      return patch;
    }
    int[] keys = keys(patch);
    int[] order = new int[patch.size()];
    for (int simplex = 0; simplex < order.length; simplex++) {
      order[simplex] = simplex;
    }
    order = sortByDigit(sortByDigit(order, keys, 0), keys, DIGIT_BITS);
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

  private static int[] keys(Patch patch) {
    Mesh mesh = patch.mesh();
    Bounds bounds = Bounds.of(mesh);
    int bits = 2 * DIGIT_BITS / Math.max(2, mesh.axes());
    int[] interleaved = new int[1 << bits];
    for (int slot = 1; slot < interleaved.length; slot++) {
      interleaved[slot] = (interleaved[slot / 2] << mesh.axes()) | (slot % 2);
    }
    double slots = (interleaved.length - 1) / bounds.extent();
    int[] keys = new int[patch.size()];
    for (int axis = 0; axis < mesh.axes(); axis++) {
      for (int simplex = 0; simplex < keys.length; simplex++) {
        double offset = mesh.coordinate(patch.vertex(simplex, 0), axis) - bounds.min()[axis];
        keys[simplex] |= interleaved[(int) (offset * slots)] << axis;
      }
    }
    return keys;
  }

  private static int[] sortByDigit(int[] order, int[] keys, int shift) {
    int mask = (1 << DIGIT_BITS) - 1;
    int[] starts = new int[mask + 2];
    for (int key : keys) {
      starts[((key >> shift) & mask) + 1]++;
    }
    for (int digit = 0; digit <= mask; digit++) {
      starts[digit + 1] += starts[digit];
    }
    int[] sorted = new int[order.length];
    for (int simplex : order) {
      sorted[starts[(keys[simplex] >> shift) & mask]++] = simplex;
    }
    return sorted;
  }
}
