package subdiff.assembly.form;

import java.util.List;
import subdiff.assembly.quadrature.Patch;
import subdiff.problem.MassMatrix;

/** A form with the sum of each row on the diagonal. */
public record LumpedForm(BilinearForm consistent) implements BilinearForm {
  /** A term without a gradient, as this kind of mass matrix has it. */
  public static BilinearForm asFor(MassMatrix kind, BilinearForm form) {
    return kind == MassMatrix.LUMPED ? new LumpedForm(form) : form;
  }

  @Override
  public Patch domain() {
    return consistent.domain();
  }

  @Override
  public double coupling(Element element, int u, int v) {
    return 0;
  }

  @Override
  public double columnSum(Element element, int v) {
    return consistent.columnSum(element, v);
  }

  @Override
  public List<String> warnings() {
    return consistent.warnings();
  }
}
