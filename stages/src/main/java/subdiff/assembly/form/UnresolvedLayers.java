package subdiff.assembly.form;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import subdiff.assembly.quadrature.Estimates;
import subdiff.assembly.quadrature.Integrand;
import subdiff.assembly.quadrature.Patch;
import subdiff.assembly.quadrature.Places;
import subdiff.core.InputException;
import subdiff.core.Numerals;
import subdiff.formula.Algebra;
import subdiff.formula.Formula;
import subdiff.mesh.Facets;
import subdiff.problem.Diffusivity;

/**
 * Warns of layers in the diffusivity that the mesh does not resolve. A cell conducts with the
 * arithmetic mean of K, while flow across layers meets the harmonic mean. The gap between their
 * reciprocals is resistance that the mesh loses.
 */
final class UnresolvedLayers {
  /** Where K varies by less than this factor in a cell, the means agree within 4%. */
  private static final double EVEN = 1.5;

  /** The share of the resistance that may be lost in 1D. A round body loses it on all sides. */
  private static final double TOLERATED = 0.05;

  private final Formula diffusivity;
  private final Patch cells;
  private final int[] uneven;
  private final double[] arithmetic;
  private final double[] harmonic;

  private UnresolvedLayers(Formula diffusivity, Patch cells, int[] uneven) {
    this.diffusivity = diffusivity;
    this.cells = cells;
    Integrand integrand = Integrand.of(diffusivity);
    this.arithmetic = Estimates.atCentres(cells, integrand);
    Estimates.average(cells, integrand, uneven, arithmetic);
    this.uneven = withoutDegenerateSides(integrand, uneven);
    // The shift keeps the reciprocal integrable where K touches zero.
    double shift = 1e-30 * Arrays.stream(arithmetic).min().orElseThrow();
    this.harmonic = arithmetic.clone();
    Estimates.average(
        cells, Integrand.of(Algebra.reciprocal(diffusivity, shift)), this.uneven, harmonic);
    for (int cell : this.uneven) {
      harmonic[cell] = Math.min(arithmetic[cell], 1 / harmonic[cell]);
    }
  }

  /** The first complaint about a scalar, or about a tensor along one of its axes. */
  static Optional<String> in(Diffusivity diffusivity, int[] axes, Patch cells) {
    if (axes.length > cells.mesh().dimension()) {
      // A curved mesh follows no axis, and the trace shows a layer in any direction.
      return in(
          IntStream.range(0, axes.length)
              .mapToObj(row -> diffusivity.entries().get(row * (axes.length + 1)))
              .reduce(Algebra::sum)
              .orElseThrow(),
          cells);
    }
    for (int row = 0; row < diffusivity.size(); row++) {
      Formula along = along(diffusivity, row);
      if (axes.length == 0 ? along.dependsOnSpace() : along.usesAxis(axes[row])) {
        Optional<String> warning = in(along, cells);
        if (warning.isPresent()) {
          return warning;
        }
      }
    }
    return Optional.empty();
  }

  private static Optional<String> in(Formula scalar, Patch cells) {
    int[] uneven =
        Estimates.uneven(cells, Integrand.of(scalar), range -> range.high() <= EVEN * range.low());
    try {
      return uneven.length == 0
          ? Optional.empty()
          : new UnresolvedLayers(scalar, cells, uneven).judge();
    } catch (InputException e) {
      // K itself has been integrated, so it is the reciprocal that is infinite.
      return Optional.of(
          scalar.warning(
              "falls to zero inside a cell, a barrier that the mesh lets flow pass; cut it out of"
                  + " the mesh, or give it a small positive diffusivity and cells of its own"));
    }
  }

  /** The diffusivity for flow along one axis alone: the Schur complement of the other rows. */
  private static Formula along(Diffusivity diffusivity, int row) {
    int size = diffusivity.size();
    List<Formula> entries = new ArrayList<>(diffusivity.entries());
    for (int pivot = 0; pivot < size; pivot++) {
      List<Formula> before = List.copyOf(entries);
      Formula inverse = Algebra.reciprocal(before.get(pivot * size + pivot), 0);
      for (int entry = 0; entry < entries.size() && pivot != row; entry++) {
        Formula left = before.get(entry / size * size + pivot);
        Formula update = left.times(before.get(pivot * size + entry % size)).times(inverse);
        entries.set(entry, Algebra.difference(before.get(entry), update));
      }
    }
    return entries.get(row * size + row);
  }

  // A diffusivity such as x, which vanishes on the boundary, stands in the way of no flow.
  private int[] withoutDegenerateSides(Integrand integrand, int[] candidates) {
    BitSet vanishing = new BitSet();
    for (int cell : candidates) {
      for (int corner = 0; corner < cells.corners(); corner++) {
        double[] weights = new double[cells.corners()];
        weights[corner] = 1;
        double value = integrand.at(cells.point(cell, weights));
        weights[corner] = 1 - 1e-6;
        weights[(corner + 1) % weights.length] = 1e-6;
        boolean plateau = value > integrand.at(cells.point(cell, weights)) / 2 && value > 0;
        if (!(value > 1e-12 * arithmetic[cell]) && !plateau) {
          vanishing.set(cells.vertex(cell, corner));
        }
      }
    }
    BitSet outer = new BitSet();
    if (!vanishing.isEmpty()) {
      Arrays.stream(Facets.outer(cells.mesh())).filter(vanishing::get).forEach(outer::set);
    }
    return Arrays.stream(candidates).filter(cell -> !cells.touches(cell, outer)).toArray();
  }

  private Optional<String> judge() {
    double[] resistivity = Arrays.stream(arithmetic).map(mean -> 1 / mean).toArray();
    Excess barrier = hidden(cell -> 1 / harmonic[cell], resistivity);
    // One that outweighs a cell matters to whatever happens near it, however long the domain is.
    if (barrier.share() > TOLERATED || barrier.inWorst() > 1) {
      return warn(barrier, "has a barrier thinner than the cells", lostResistance(barrier));
    }
    Excess lost = excess(cell -> 1 / harmonic[cell] - resistivity[cell], resistivity, false);
    if (lost.share() > TOLERATED * Math.min(2, cells.corners() - 1)) {
      return warn(
          lost, "has a barrier, layer or jump that cuts through cells", lostResistance(lost));
    }
    Excess channel =
        hidden(cell -> arithmetic[cell] > 2 * harmonic[cell] ? arithmetic[cell] : 0, harmonic);
    return channel.share() > TOLERATED
        ? warn(channel, "has a conductive layer thinner than the cells", "spreads it over them")
        : Optional.empty();
  }

  private static String lostResistance(Excess excess) {
    return "loses about "
        + Numerals.rounded(100 * excess.share(), 2)
        + "% of the resistance across it";
  }

  private Optional<String> warn(Excess excess, String cause, String effect) {
    int cell = excess.worst();
    return Optional.of(
        diffusivity.warning(
            cause
                + " near "
                + Places.describe(cells, cell)
                + ", and the mesh "
                + effect
                + ": the cell there conducts with the mean "
                + Numerals.rounded(arithmetic[cell], 2)
                + ", where flow across the layer meets "
                + Numerals.rounded(harmonic[cell], 2)
                + "; refine the mesh until several cells span it, or let cell sides follow it"));
  }

  /** What cells hold beyond all that the mesh shows within two cells of them. */
  private Excess hidden(IntToDoubleFunction held, double[] shown) {
    double[] nearby = cells.greatestNearby(cells.greatestNearby(shown));
    return excess(cell -> held.applyAsDouble(cell) - nearby[cell], nearby, true);
  }

  /**
   * The integral of an excess, as a share of itself and a base.
   *
   * @param capped whether the base counts only up to its size at the excess, so that a tight
   *     material elsewhere does not mask a barrier in a loose one
   */
  private Excess excess(IntToDoubleFunction excess, double[] base, boolean capped) {
    double sum = 0;
    double most = 0;
    int worst = 0;
    for (int cell : uneven) {
      double amount = Math.max(0, excess.applyAsDouble(cell)) * cells.measure(cell);
      sum += amount;
      if (amount > most) {
        most = amount;
        worst = cell;
      }
    }
    double cap = capped ? base[worst] : Double.POSITIVE_INFINITY;
    double whole = sum;
    for (int cell = 0; cell < base.length; cell++) {
      whole += Math.min(cap, base[cell]) * cells.measure(cell);
    }
    return new Excess(sum / whole, worst, most / (base[worst] * cells.measure(worst)));
  }

  /** An excess as a share of the whole, and as a multiple of the base in its worst cell. */
  private record Excess(double share, int worst, double inWorst) {}
}
