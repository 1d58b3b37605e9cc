package subdiff.assembly.form;

import java.util.ArrayList;
import java.util.List;
import subdiff.assembly.quadrature.Integrals;
import subdiff.assembly.quadrature.Integrand;
import subdiff.assembly.quadrature.Patch;
import subdiff.formula.Formula;
import subdiff.problem.Diffusivity;

/**
 * The integral of {@code K grad u . grad v}. The gradients are constant on a cell, so it needs only
 * the mean of K there.
 *
 * @param axes those that a tensor's rows stand for; none for a scalar
 * @param entries the means, row by row, each with a value for every cell or with one for all
 */
public record DiffusionForm(Patch domain, int[] axes, double[][] entries, List<String> warnings)
    implements BilinearForm {

  /** The form with K = 1. */
  public static DiffusionForm laplacian(Patch cells) {
    return ofEntry(Formula.ONE, Diffusivity.scalar(Formula.ONE), 0, cells);
  }

  /**
   * The form whose K has the shape of a diffusivity, and a factor of any sign in one entry and its
   * mirror image.
   */
  public static DiffusionForm ofEntry(Formula factor, Diffusivity shape, int entry, Patch cells) {
    List<String> warnings = new ArrayList<>();
    int size = shape.size();
    double[][] entries = new double[size * size][1];
    entries[entry] = means(factor, false, cells, warnings);
    entries[entry % size * size + entry / size] = entries[entry];
    return new DiffusionForm(cells, Tensors.axesOf(shape, cells.mesh()), entries, warnings);
  }

  /** Refuses a diffusivity that is not finite, symmetric and positive definite. */
  public static DiffusionForm of(Diffusivity diffusivity, Patch cells) {
    int[] axes = check(diffusivity, cells);
    List<String> warnings = new ArrayList<>();

    int size = diffusivity.size();
    double[][] entries = new double[size * size][];
    for (int row = 0; row < size; row++) {
      for (int column = row; column < size; column++) {
        Formula entry = diffusivity.entries().get(row * size + column);
        entries[row * size + column] = means(entry, row == column, cells, warnings);
        entries[column * size + row] = entries[row * size + column];
      }
    }
    Coefficients.requireDefiniteMeans(diffusivity, cells, entries);
    UnresolvedLayers.in(diffusivity, axes, cells).ifPresent(warnings::add);
    return new DiffusionForm(cells, axes, entries, warnings);
  }

  /** Makes the checks that need no integral, and returns the axes of a tensor. */
  public static int[] check(Diffusivity diffusivity, Patch cells) {
    int[] axes = Tensors.axesOf(diffusivity, cells.mesh());
    if (!diffusivity.varies()) {
      Coefficients.requireDefinite(diffusivity, cells);
    }
    return axes;
  }

  @Override
  public double coupling(Element element, int u, int v) {
    double sum = 0;
    if (axes.length == 0) {
      for (int axis = 0; axis < 3; axis++) {
        sum += element.gradient(u, axis) * element.gradient(v, axis);
      }
      return element.measure() * (at(entries[0], element.index()) * sum);
    }
    for (int row = 0; row < axes.length; row++) {
      for (int column = 0; column < axes.length; column++) {
        double entry = at(entries[row * axes.length + column], element.index());
        sum += element.gradient(u, axes[row]) * entry * element.gradient(v, axes[column]);
      }
    }
    return element.measure() * sum;
  }

  @Override
  public double columnSum(Element element, int v) {
    return 0;
  }

  private static double at(double[] entry, int cell) {
    return entry[entry.length == 1 ? 0 : cell];
  }

  private static double[] means(
      Formula entry, boolean diagonal, Patch cells, List<String> warnings) {
    if (!entry.dependsOnSpace() && !cells.mesh().geometry().isRadial()) {
      return new double[] {entry.atTime(0, 0)};
    }
    Integrand integrand = Integrand.of(entry);
    Integrals integrals = Integrals.linear(cells, integrand);
    integrals.warning().ifPresent(warnings::add);
    if (diagonal) {
      Coefficients.refuseDip(integrand, integrals, "a diffusivity must be positive");
    }
    double[] means = new double[cells.size()];
    for (int cell = 0; cell < means.length; cell++) {
      means[cell] = integrals.mean(cell);
    }
    return means;
  }
}
