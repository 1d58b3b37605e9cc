package subdiff.mesh;

import java.util.Arrays;
import java.util.function.IntConsumer;

/** A binary tree of bounding boxes over the cells, taken along a Z-order curve. */
final class BoxTree {
  private static final int LEAF_CELLS = 16;

  private final int axes;
  private final int[] order;
  private final int leaves;
  private final double[] lows;
  private final double[] highs;

  BoxTree(Mesh mesh) {
    axes = mesh.axes();
    order = ZOrder.of(mesh, mesh.cornersPerCell(), mesh.cells());
    leaves = Integer.highestOneBit(2 * (order.length / LEAF_CELLS) + 1);
    lows = new double[2 * leaves * axes];
    highs = new double[lows.length];
    Arrays.fill(lows, Double.POSITIVE_INFINITY);
    Arrays.fill(highs, Double.NEGATIVE_INFINITY);
    for (int leaf = 0; leaf < leaves; leaf++) {
      for (int place = firstOf(leaf); place < firstOf(leaf + 1); place++) {
        cover(leaves + leaf, mesh, order[place]);
      }
    }
    for (int node = 2 * leaves - 1; node > 1; node--) {
      cover(node / 2, lows, node * axes);
      cover(node / 2, highs, node * axes);
    }
  }

  /** Visits at least each cell whose box is within {@code margin} of the point. */
  void near(double[] point, double margin, IntConsumer visitor) {
    visit(1, point, margin, visitor);
  }

  private void visit(int node, double[] point, double margin, IntConsumer visitor) {
    for (int axis = 0; axis < axes; axis++) {
      int index = node * axes + axis;
      if (!(point[axis] >= lows[index] - margin && point[axis] <= highs[index] + margin)) {
        return;
      }
    }
    if (node < leaves) {
      visit(2 * node, point, margin, visitor);
      visit(2 * node + 1, point, margin, visitor);
      return;
    }
    for (int place = firstOf(node - leaves); place < firstOf(node - leaves + 1); place++) {
      visitor.accept(order[place]);
    }
  }

  private int firstOf(int leaf) {
    return (int) ((long) leaf * order.length / leaves);
  }

  private void cover(int node, Mesh mesh, int cell) {
    for (int corner = 0; corner < mesh.cornersPerCell(); corner++) {
      cover(node, mesh.points(), mesh.cells()[cell * mesh.cornersPerCell() + corner] * axes);
    }
  }

  private void cover(int node, double[] points, int from) {
    for (int axis = 0; axis < axes; axis++) {
      int index = node * axes + axis;
      lows[index] = Math.min(lows[index], points[from + axis]);
      highs[index] = Math.max(highs[index], points[from + axis]);
    }
  }
}
