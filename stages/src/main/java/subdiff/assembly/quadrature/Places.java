package subdiff.assembly.quadrature;

import java.util.Arrays;
import subdiff.core.Numerals;
import subdiff.mesh.Mesh;

/** Points as text for messages. */
public final class Places {
  private Places() {}

  /** A vertex. */
  public static String describe(Mesh mesh, int vertex) {
    int axes = mesh.axes();
    return describe(Arrays.copyOfRange(mesh.points(), vertex * axes, (vertex + 1) * axes), axes);
  }

  /** The centre of a simplex. */
  public static String describe(Patch patch, int simplex) {
    return describe(patch.point(simplex, patch.centreWeights()), patch.mesh().axes());
  }

  /** Such as "x = 0.5, y = 2", with enough digits for map coordinates. */
  public static String describe(double[] point, int axes) {
    StringBuilder text = new StringBuilder();
    for (int axis = 0; axis < axes; axis++) {
      text.append(axis == 0 ? "" : ", ").append("xyz".charAt(axis)).append(" = ");
      text.append(Numerals.rounded(point[axis], Math.abs(point[axis]) < 1000 ? 7 : 10));
    }
    return text.toString();
  }
}
