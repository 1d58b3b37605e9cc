package subdiff.mesh;

/** Orders simplices by their first corners along a Z-shaped curve, which keeps neighbours near. */
public final class ZOrder {
  private static final int DIGIT_BITS = 12;

  private ZOrder() {}

  /** The indices of the simplices whose vertices are listed, {@code corners} to each. */
  public static int[] of(Mesh mesh, int corners, int[] vertices) {
    int[] keys = keys(mesh, corners, vertices);
    int[] order = new int[keys.length];
    for (int simplex = 0; simplex < order.length; simplex++) {
      order[simplex] = simplex;
    }
    return sortByDigit(sortByDigit(order, keys, 0), keys, DIGIT_BITS);
  }

  private static int[] keys(Mesh mesh, int corners, int[] vertices) {
    Bounds bounds = Bounds.of(mesh);
    int bits = 2 * DIGIT_BITS / Math.max(2, mesh.axes());
    int[] interleaved = new int[1 << bits];
    for (int slot = 1; slot < interleaved.length; slot++) {
      interleaved[slot] = (interleaved[slot / 2] << mesh.axes()) | (slot % 2);
    }
    double slots = (interleaved.length - 1) / bounds.extent();
    int[] keys = new int[vertices.length / corners];
    for (int axis = 0; axis < mesh.axes(); axis++) {
      for (int simplex = 0; simplex < keys.length; simplex++) {
        double offset = mesh.coordinate(vertices[simplex * corners], axis) - bounds.min()[axis];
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
