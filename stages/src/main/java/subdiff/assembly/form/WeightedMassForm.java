package subdiff.assembly.form;

import java.util.List;
import subdiff.assembly.quadrature.Integrals;
import subdiff.assembly.quadrature.Patch;

/** The integral of {@code c u v}, for a coefficient c that is given by its quadratic moments. */
interface WeightedMassForm extends BilinearForm {
  Integrals coefficient();

  @Override
  default Patch domain() {
    return coefficient().patch();
  }

  @Override
  default double coupling(Element element, int u, int v) {
    return element.measure() * coefficient().meanWithHats(element.index(), u, v);
  }

  @Override
  default double columnSum(Element element, int v) {
    return element.measure() * coefficient().meanWithHat(element.index(), v);
  }

  @Override
  default List<String> warnings() {
    return coefficient().warning().map(List::of).orElse(List.of());
  }
}
