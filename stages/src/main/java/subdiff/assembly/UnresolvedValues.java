package subdiff.assembly;

import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.stream.IntStream;
import subdiff.assembly.quadrature.Integrals;
import subdiff.assembly.quadrature.Integrand;
import subdiff.assembly.quadrature.Patch;
import subdiff.assembly.quadrature.Places;
import subdiff.core.InputException;
import subdiff.formula.Formula;

/**
 * Warns of a spot in a Dirichlet value that is narrower than the facets. The value is taken at the
 * vertices, so such a spot vanishes between them, or swells to a whole cell.
 */
final class UnresolvedValues {
  /** The share of the value's variation that its interpolant may miss. */
  private static final double TOLERATED = 0.15;

  private final Integrand value;
  private final Patch facets;
  private final double[] means;
  private final DoubleSummaryStatistics[] atCorners;

  private UnresolvedValues(Integrand value, Patch facets) {
    this.value = value;
    this.facets = facets;
    this.means = new double[facets.size()];
    this.atCorners = new DoubleSummaryStatistics[facets.size()];
    Integrals integrals = Integrals.linear(facets, value);
    Integrals unit = Integrals.linear(facets, Integrand.of(Formula.ONE));
    for (int facet = 0; facet < means.length; facet++) {
      means[facet] = integrals.mean(facet) / unit.mean(facet);
      atCorners[facet] = new DoubleSummaryStatistics();
      for (int corner = 0; corner < facets.corners(); corner++) {
        double[] weights = new double[facets.corners()];
        weights[corner] = 1;
        atCorners[facet].accept(value.at(facets.point(facet, weights)));
      }
    }
  }

  static Optional<String> in(Formula value, Patch facets) {
    if (!value.dependsOnSpace() || facets.corners() == 1 || facets.size() == 0) {
      return Optional.empty();
    }
    try {
      return new UnresolvedValues(Integrand.of(value), facets)
          .place()
          .map(
              place ->
                  value.warning(
                      "changes too fast for the cells near "
                          + place
                          + ": it is taken at the vertices only, so a narrow spot is lost"
                          + " or swells to a cell; refine the mesh until several cells "
                          + "span it"));
    } catch (InputException e) {
      // The facets may cut across a curved side, outside the formula's domain.
      return Optional.empty();
    }
  }

  private Optional<String> place() {
    DoubleSummaryStatistics all = new DoubleSummaryStatistics();
    for (DoubleSummaryStatistics corners : atCorners) {
      all.combine(corners);
    }
    double level = all.getAverage();
    double range = all.getMax() - all.getMin() + 1e-6 * Math.abs(level);
    double variation = 0;
    double missed = 0;
    boolean hidden = false;
    int worst = 0;
    for (int facet = 0; facet < means.length; facet++) {
      double low = atCorners[facet].getMin();
      double high = atCorners[facet].getMax();
      variation +=
          facets.measure(facet) * (Math.max(high - level, level - low) + 1e-6 * Math.abs(level));
      missed += facets.measure(facet) * gap(facet);
      hidden |= Math.max(low - means[facet], means[facet] - high) > TOLERATED * range;
      worst = gap(facet) > gap(worst) ? facet : worst;
    }
    return (hidden || missed > TOLERATED * variation) && gap(worst) > TOLERATED * rangeInside()
        ? Optional.of(Places.describe(facets, worst))
        : Optional.empty();
  }

  // A formula such as 1 - r^2 is constant on a curved side, but not quite on its flat facets.
  private double rangeInside() {
    Patch vertices =
        new Patch(facets.mesh(), 1, IntStream.range(0, facets.mesh().vertexCount()).toArray());
    DoubleSummaryStatistics values =
        IntStream.range(0, vertices.size())
            .mapToDouble(vertex -> value.at(vertices.point(vertex, new double[] {1})))
            .filter(Double::isFinite)
            .summaryStatistics();
    return values.getMax() - values.getMin();
  }

  private double gap(int facet) {
    return Math.abs(means[facet] - atCorners[facet].getAverage());
  }
}
