package subdiff.mesh;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** Finds the cell that holds a point. Safe to share between threads. */
public final class Locator {
  /** How far outside a point may lie, relative to the cell: files often hold only 7 digits. */
  private static final double SLACK = 1e-6;

  /** How far a point may lie off a line or plane, relative to the mesh, as its own vertices may. */
  private static final double OFF_PLANE = 1e-5;

  private final Mesh mesh;
  private final Bounds bounds;
  private final BoxTree tree;
  private final double rounding;
  private final double margin;

  private Locator(Mesh mesh) {
    this.mesh = mesh;
    this.bounds = Bounds.of(mesh);
    this.tree = new BoxTree(mesh);
    this.rounding = 8 * bounds.resolution();
    this.margin = OFF_PLANE * bounds.extent() + rounding;
  }

  public static Locator of(Mesh mesh) {
    return new Locator(mesh);
  }

  /**
   * The point's cell and barycentric weights, or nothing if it is outside. A coordinate that the
   * point leaves out is the mesh's own if the mesh is level in that axis, and otherwise 0.
   */
  public Optional<Location> find(double[] point) {
    double[] full = Arrays.copyOf(point, 3);
    for (int axis = point.length; axis < mesh.axes(); axis++) {
      if (bounds.max()[axis] - bounds.min()[axis] <= margin) {
        full[axis] = bounds.min()[axis];
      }
    }
    Search search = new Search(new Vector(full[0], full[1], full[2]));
    tree.near(full, margin, search);
    return Optional.ofNullable(search.best);
  }

  private final class Search implements IntConsumer {
    private final Vector point;
    private final Gradients gradients = new Gradients(mesh, mesh.cells());
    private double leastOutside = Double.POSITIVE_INFINITY;
    private @Nullable Location best;

    Search(Vector point) {
      this.point = point;
    }

    @Override
    public void accept(int cell) {
      if (leastOutside == 0) {
        return;
      }
      int first = cell * mesh.cornersPerCell();
      int origin = mesh.cells()[first];
      double[] hats = gradients.of(cell);
      Vector offset = point.minus(Vector.at(mesh, origin));
      Vector offPlane = offset;
      double[] weights = new double[mesh.cornersPerCell()];
      weights[0] = 1;
      double steepness = 0;
      for (int corner = 1; corner < weights.length; corner++) {
        Vector gradient = new Vector(hats[3 * corner], hats[3 * corner + 1], hats[3 * corner + 2]);
        Vector edge = Vector.between(mesh, origin, mesh.cells()[first + corner]);
        weights[corner] = gradient.dot(offset);
        weights[0] -= weights[corner];
        offPlane = offPlane.minus(edge.times(weights[corner]));
        steepness += gradient.length();
      }
      if (offPlane.length() <= margin) {
        consider(cell, weights, SLACK + rounding * steepness);
      }
    }

    private void consider(int cell, double[] weights, double slack) {
      double outside = 0;
      for (int corner = 0; corner < weights.length; corner++) {
        outside += Math.max(0, -weights[corner]);
        weights[corner] = Math.max(0, weights[corner]);
      }
      if (outside <= slack && outside < leastOutside) {
        for (int corner = 0; corner < weights.length; corner++) {
          weights[corner] /= 1 + outside;
        }
        leastOutside = outside;
        best = new Location(cell, weights);
      }
    }
  }
}
