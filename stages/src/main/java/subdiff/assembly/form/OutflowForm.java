package subdiff.assembly.form;

import subdiff.assembly.quadrature.Integrals;

/**
 * The integral of {@code v . n u w} over facets, for one component of the velocity v.
 *
 * @param normals that component of each facet's outward normal
 */
public record OutflowForm(Integrals coefficient, double[] normals) implements WeightedMassForm {
  @Override
  public double coupling(Element element, int u, int v) {
    return normals[element.index()] * WeightedMassForm.super.coupling(element, u, v);
  }

  @Override
  public double columnSum(Element element, int u) {
    return normals[element.index()] * WeightedMassForm.super.columnSum(element, u);
  }
}
