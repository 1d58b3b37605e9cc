package subdiff.assembly;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import subdiff.assembly.quadrature.Estimates;
import subdiff.assembly.quadrature.Integrand;
import subdiff.assembly.quadrature.Patch;
import subdiff.assembly.quadrature.Places;
import subdiff.core.InputException;
import subdiff.core.Numerals;
import subdiff.formula.Algebra;
import subdiff.formula.Formula;
import subdiff.formula.Range;
import subdiff.mesh.ConnectedComponents;
import subdiff.problem.Selection;

/** Compares the cells or facets that {@code where} selects with the set that it describes. */
final class Coverage {
  /** The share of a set by which the measure of its selection may differ. */
  private static final double TOLERATED = 0.05;

  /** The share that may be left out or taken in. It is passed by a layer about one cell thick. */
  private static final double MISPLACED = 0.25;

  /** A smaller share of a cell is the mesh's noise, or the tolerance in {@code x < 1e-9}. */
  private static final double TRACE = 1e-7;

  private final Patch patch;
  private final Integrand integrand;
  private final BitSet chosen;

  /** The share of each simplex that lies in the set. */
  private final double[] shares;

  /** The simplices that are not wholly as they were chosen. */
  private final int[] cut;

  private Coverage(Patch patch, Formula indicator, BitSet chosen) {
    this.patch = isBoundary(patch) ? Selections.tidied(patch) : patch;
    this.chosen = chosen;
    this.shares = new double[patch.size()];
    chosen.stream().forEach(simplex -> shares[simplex] = 1);
    this.integrand = Integrand.of(indicator);
    int[] uneven = Estimates.uneven(this.patch, integrand, Range::isPoint);
    Estimates.average(this.patch, integrand, uneven, shares);
    for (int simplex : uneven) {
      // On a side that is not parallel to an axis, == holds only by the luck of rounding.
      if (isBoundary(patch) && chosen.get(simplex) && shares[simplex] == 0) {
        shares[simplex] = 1;
      }
    }
    this.cut = Arrays.stream(uneven).filter(simplex -> mismatch(simplex) > TRACE).toArray();
  }

  /** Judges each {@code where} of a problem's parts, less what later ones take from it. */
  static List<String> warnings(List<Selection> parts, Patch all) {
    List<String> warnings = new ArrayList<>();
    Formula untaken = Formula.constant("", 1);
    BitSet taken = new BitSet();
    Formula first = Formula.ABSENT;
    for (int part = parts.size() - 1; part >= 0 && all.corners() > 1; part--) {
      if (parts.get(part) instanceof Selection.Where where) {
        first = where.condition();
        BitSet chosen = Selections.where(first, all);
        chosen.andNot(taken);
        if (!chosen.isEmpty()) {
          judge(all, Algebra.holds(first).times(untaken), chosen, false)
              .ifPresent(text -> warnings.add(0, where.condition().warning(text)));
        }
        taken.or(chosen);
        untaken = Algebra.fails(first).times(untaken);
      }
    }
    if (warnings.isEmpty() && parts.stream().noneMatch(Selection.Named.class::isInstance)) {
      taken.flip(0, all.size());
      judge(all, untaken, taken, true).map(first::warning).ifPresent(warnings::add);
    }
    return warnings;
  }

  private static Optional<String> judge(Patch all, Formula indicator, BitSet chosen, boolean rest) {
    try {
      Coverage coverage = new Coverage(all, indicator, chosen);
      return coverage.cut.length == 0 ? Optional.empty() : coverage.complaint(rest);
    } catch (InputException e) {
      // A condition need be defined only at the centres, and then it describes no set.
      return Optional.empty();
    }
  }

  private Optional<String> complaint(boolean rest) {
    double described = 0;
    double selected = 0;
    double misplaced = 0;
    int worst = cut[0];
    for (int simplex = 0; simplex < shares.length; simplex++) {
      described += shares[simplex] * patch.measure(simplex);
      selected += chosen.get(simplex) ? patch.measure(simplex) : 0;
      misplaced += mismatch(simplex) * patch.measure(simplex);
      worst = mismatch(simplex) > mismatch(worst) ? simplex : worst;
    }
    String set =
        (rest ? "leaves over a " : "describes a ")
            + (isBoundary(patch) ? "boundary " : "")
            + "region";
    if (Math.abs(selected - described) > TOLERATED * described) {
      return say(
          set
              + " of "
              + List.of("length", "area", "volume").get(patch.corners() - 2)
              + " "
              + Numerals.rounded(described, 3)
              + ", but the "
              + simplices()
              + " selected for it measure "
              + Numerals.rounded(selected, 3),
          worst);
    }
    OptionalInt gap = isBoundary(patch) ? OptionalInt.empty() : gap();
    if (gap.isPresent()) {
      return say(set + " too thin for the mesh: as a barrier it has gaps", gap.getAsInt());
    }
    OptionalInt missed = missed();
    if (missed.isPresent()) {
      return say(
          set + " with a part in which no " + simplices() + " are selected", missed.getAsInt());
    }
    return misplaced > MISPLACED * described
        ? say(
            set
                + " too thin for the mesh: the "
                + simplices()
                + " selected for it misplace "
                + Math.round(100 * misplaced / described)
                + "% of it, and may leave gaps",
            worst)
        : Optional.empty();
  }

  private Optional<String> say(String complaint, int simplex) {
    return Optional.of(
        complaint
            + " (near "
            + Places.describe(patch, simplex)
            + "); where takes whole "
            + simplices()
            + " by their centres, so refine the mesh there, or let it follow the outline");
  }

  /** A part of the set that lies apart from the selection, or farther out than a cusp does. */
  private OptionalInt missed() {
    BitSet reached = new BitSet();
    chosen.stream().forEach(simplex -> mark(simplex, reached));
    int[] left = Arrays.stream(cut).filter(simplex -> !chosen.get(simplex)).toArray();
    double reach = 2 + Math.pow(patch.size(), 0.5 / (patch.corners() - 1));
    for (int ring = 0; ring < reach && left.length > 0; ring++) {
      BitSet before = (BitSet) reached.clone();
      Arrays.stream(left).filter(s -> patch.touches(s, before)).forEach(s -> mark(s, reached));
      left = Arrays.stream(left).filter(simplex -> !patch.touches(simplex, before)).toArray();
    }
    return left.length == 0 ? OptionalInt.empty() : OptionalInt.of(left[left.length / 2]);
  }

  /** A cell, not selected, that joins two sizeable parts of the mesh which the set keeps apart. */
  private OptionalInt gap() {
    return gap(new int[0]).isPresent() ? gap(clearEdges()) : OptionalInt.empty();
  }

  /** The ends of the edges of cut cells that pass by the set, as through a narrow opening. */
  private int[] clearEdges() {
    IntStream.Builder ends = IntStream.builder();
    for (int cell : cut) {
      for (int corner = 1; corner < patch.corners() && !chosen.get(cell); corner++) {
        for (int other = 0; other < corner; other++) {
          ends.add(patch.vertex(cell, corner)).add(patch.vertex(cell, other));
        }
      }
    }
    Patch edges = new Patch(patch.mesh(), 2, ends.build().toArray());
    double[] inside = new double[edges.size()];
    Estimates.average(edges, integrand, IntStream.range(0, inside.length).toArray(), inside);
    return IntStream.range(0, 2 * inside.length)
        .filter(end -> inside[end / 2] == 0)
        .map(end -> edges.vertices()[end])
        .toArray();
  }

  private OptionalInt gap(int[] openings) {
    int[] roots = new int[patch.mesh().vertexCount()];
    Arrays.setAll(roots, vertex -> vertex);
    for (int end = 0; end < openings.length; end += 2) {
      roots[ConnectedComponents.root(roots, openings[end])] =
          ConnectedComponents.root(roots, openings[end + 1]);
    }
    IntPredicate outside = cell -> !chosen.get(cell) && shares[cell] <= TRACE;
    for (int cell = 0; cell < shares.length; cell++) {
      for (int corner = 1; corner < patch.corners() && outside.test(cell); corner++) {
        roots[ConnectedComponents.root(roots, patch.vertex(cell, corner))] =
            ConnectedComponents.root(roots, patch.vertex(cell, 0));
      }
    }
    int[] sizes = new int[roots.length];
    for (int cell = 0; cell < shares.length; cell++) {
      sizes[ConnectedComponents.root(roots, patch.vertex(cell, 0))] += outside.test(cell) ? 1 : 0;
    }
    int sizeable = 2 * patch.corners();
    for (int cell : cut) {
      for (int corner = 1; corner < patch.corners() && !chosen.get(cell); corner++) {
        int one = ConnectedComponents.root(roots, patch.vertex(cell, 0));
        int other = ConnectedComponents.root(roots, patch.vertex(cell, corner));
        if (one != other && Math.min(sizes[one], sizes[other]) >= sizeable) {
          return OptionalInt.of(cell);
        }
        roots[other] = one;
        sizes[one] = Math.max(sizes[one], sizes[other]);
      }
    }
    return OptionalInt.empty();
  }

  private void mark(int simplex, BitSet vertices) {
    for (int corner = 0; corner < patch.corners(); corner++) {
      vertices.set(patch.vertex(simplex, corner));
    }
  }

  private double mismatch(int simplex) {
    return chosen.get(simplex) ? 1 - shares[simplex] : shares[simplex];
  }

  private static boolean isBoundary(Patch patch) {
    return patch.corners() == patch.mesh().dimension();
  }

  private String simplices() {
    return isBoundary(patch) ? "facets" : "cells";
  }
}
