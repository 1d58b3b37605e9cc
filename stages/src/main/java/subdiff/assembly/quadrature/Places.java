package subdiff.assembly.quadrature;

import subdiff.core.Numerals;

/** Points as text for messages. */
public final class Places {
  private Places() {}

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
