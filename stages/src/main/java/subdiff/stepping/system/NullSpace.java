package subdiff.stepping.system;

import java.util.Arrays;
import subdiff.assembly.SpatialSystem;

/**
 * The null space of A: the fields that are constant on each pure-Neumann component of the mesh, and
 * zero elsewhere. The engines treat it apart so that mass is conserved to rounding, however large
 * the diffusivity is.
 */
public final class NullSpace {
  private final int[] componentOf;
  private final double[] vertexMeasures;
  private final double[] measures;

  NullSpace(SpatialSystem system) {
    componentOf = system.neumannComponents();
    int count = 0;
    for (int component : componentOf) {
      count = Math.max(count, component + 1);
    }
    double[] ones = new double[count == 0 ? 0 : componentOf.length];
    Arrays.fill(ones, 1);
    vertexMeasures = count == 0 ? ones : system.mass().times(ones);
    measures = new double[count];
    addTotals(measures, vertexMeasures);
  }

  public boolean isEmpty() {
    return measures.length == 0;
  }

  /** The sum of a load over each component. */
  public double[] totals(double[] load) {
    double[] totals = new double[measures.length];
    addTotals(totals, load);
    return totals;
  }

  /** The integral of a field over each component. */
  public double[] masses(double[] field) {
    double[] load = new double[vertexMeasures.length];
    for (int vertex = 0; vertex < load.length; vertex++) {
      load[vertex] = vertexMeasures[vertex] * field[vertex];
    }
    return totals(load);
  }

  /** Adds a constant on each component, so that the field has these integrals. */
  public void setMasses(double[] field, double[] masses) {
    double[] present = masses(field);
    for (int vertex = 0; vertex < vertexMeasures.length; vertex++) {
      int component = componentOf[vertex];
      if (component >= 0) {
        field[vertex] += (masses[component] - present[component]) / measures[component];
      }
    }
  }

  /** Takes its mean on each component from a field. */
  public void removeMeans(double[] field) {
    setMasses(field, new double[measures.length]);
  }

  /** Takes its mean on each component from a load, and returns the means as a field. */
  public double[] extractMeans(double[] load) {
    double[] means = new double[componentOf.length];
    setMasses(means, totals(load));
    for (int vertex = 0; vertex < vertexMeasures.length; vertex++) {
      load[vertex] -= vertexMeasures[vertex] * means[vertex];
    }
    return means;
  }

  // Compensated, since time stepping adds up the rounding of these sums over all its steps.
  private void addTotals(double[] totals, double[] load) {
    double[] lost = new double[totals.length];
    double[] sizes = new double[totals.length];
    for (int vertex = 0; vertex < vertexMeasures.length; vertex++) {
      int component = componentOf[vertex];
      if (component >= 0) {
        double summand = load[vertex] - lost[component];
        double total = totals[component] + summand;
        lost[component] = (total - totals[component]) - summand;
        totals[component] = total;
        sizes[component] += Math.abs(load[vertex]);
      }
    }
    for (int component = 0; component < totals.length; component++) {
      // A load that only moves mass about must not make any out of its own rounding.
      if (Math.abs(totals[component]) <= 0x1p-51 * sizes[component]) {
        totals[component] = 0;
      }
    }
  }
}
