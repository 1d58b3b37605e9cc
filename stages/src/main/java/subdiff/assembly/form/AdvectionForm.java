package subdiff.assembly.form;

import java.util.List;
import subdiff.assembly.quadrature.Integrals;
import subdiff.assembly.quadrature.Patch;

/**
 * The integral of {@code -u v . grad w} for one component of the velocity v: the part of {@code
 * div(v u)} that is left inside the cells, after integrating by parts.
 */
public record AdvectionForm(Integrals component, int axis) implements BilinearForm {
  @Override
  public Patch domain() {
    return component.patch();
  }

  @Override
  public double coupling(Element element, int u, int v) {
    return -element.measure()
        * component.meanWithHat(element.index(), u)
        * element.gradient(v, axis);
  }

  @Override
  public double columnSum(Element element, int u) {
    return 0;
  }

  @Override
  public boolean isSymmetric() {
    return false;
  }

  @Override
  public List<String> warnings() {
    return component.warning().stream().toList();
  }
}
