package subdiff.assembly.form;

import java.util.List;
import subdiff.assembly.quadrature.Patch;

/**
 * A term {@code a(u, v)} of the weak form, on one element at a time. Its element matrix is given by
 * the entries off the diagonal and by the column sums. The diagonal follows from those, so a term
 * that conserves mass gives a matrix that does too (Grassmann, Taksar and Heyman, 1985).
 */
public interface BilinearForm {
  /** The cells or facets over which it is integrated. */
  Patch domain();

  /** {@code a(u, v)} for the hat functions of two different corners. */
  double coupling(Element element, int u, int v);

  /** {@code a(u, 1)} for the hat function of a corner. */
  double columnSum(Element element, int u);

  /** Whether {@code a(u, v) = a(v, u)}. */
  default boolean isSymmetric() {
    return true;
  }

  /** The integrals of its coefficient that missed their tolerance. */
  default List<String> warnings() {
    return List.of();
  }
}
