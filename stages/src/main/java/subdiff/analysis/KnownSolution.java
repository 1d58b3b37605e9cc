package subdiff.analysis;

import java.util.Arrays;
import subdiff.core.InputException;
import subdiff.formula.Formula;
import subdiff.mesh.Mesh;
import subdiff.norm.FieldNorms;
import subdiff.norm.Norms;

/** A case's formula for its solution, and how well a mesh or a step could follow it at best. */
record KnownSolution(Formula formula, double end) {
  /** Not round, so that no period of the data fits them. */
  private static final double[] SHARES = {0.382, 0.707};

  private static final int SAMPLED_VERTICES = 500;

  FieldNorms error(Mesh mesh, double[] field) {
    return Norms.against(mesh, field, formula, end);
  }

  /** The error of the field that has the formula's values at the vertices. */
  FieldNorms interpolationError(Mesh mesh) {
    return interpolationError(mesh, end);
  }

  /** Its maximum norm at the end or a while before, as the solution may just pass through zero. */
  double lateInterpolationError(Mesh mesh) {
    try {
      double earlier = interpolationError(mesh, SHARES[1] * end).max();
      return Math.max(earlier, interpolationError(mesh).max());
    } catch (InputException e) {
      // A formula need be finite only at the snapshots.
      return Double.POSITIVE_INFINITY;
    }
  }

  /** The largest distance of the formula from a straight line in time, within the last step. */
  double bendInLastStep(Mesh mesh, double step) {
    double largest = 0;
    int stride = 1 + mesh.vertexCount() / SAMPLED_VERTICES;
    for (int vertex = 0; vertex < mesh.vertexCount(); vertex += stride) {
      double last = at(mesh, vertex, end);
      double rise = last - at(mesh, vertex, end - step);
      for (double share : SHARES) {
        double bend = at(mesh, vertex, end - share * step) - (last - share * rise);
        largest = Math.max(largest, Math.abs(bend));
      }
    }
    return largest;
  }

  private FieldNorms interpolationError(Mesh mesh, double time) {
    double[] values = new double[mesh.vertexCount()];
    Arrays.setAll(values, vertex -> at(mesh, vertex, time));
    return Norms.against(mesh, values, formula, time);
  }

  // A formula may be singular at a vertex, or at t = 0.
  private double at(Mesh mesh, int vertex, double time) {
    double value =
        formula.at(
            mesh.coordinate(vertex, 0),
            mesh.coordinate(vertex, 1),
            mesh.coordinate(vertex, 2),
            time);
    return Double.isFinite(value) ? value : 0;
  }
}
