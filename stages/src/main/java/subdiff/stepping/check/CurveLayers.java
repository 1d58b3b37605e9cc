package subdiff.stepping.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import subdiff.core.Memo;
import subdiff.kernel.MemoryKernel;
import subdiff.linalg.SparseMatrix;
import subdiff.linalg.VectorKernels;
import subdiff.observable.Flow;
import subdiff.observable.Functional;
import subdiff.observable.LinearObservable;
import subdiff.observable.Observable;
import subdiff.observable.Observables;
import subdiff.stepping.system.DiscreteSystem;
import subdiff.stepping.system.InitialValue;
import subdiff.stepping.system.Operators;

/**
 * Finds the rows of a probe or a flux that a layer thinner than a cell makes wrong: there is a bend
 * at the curve's place, and diffusion has not crossed a cell since t = 0 or the last jump. Engines
 * form no field at those times, so each bend is read as one more observable.
 */
public final class CurveLayers {
  /** The bend, as a share of the range, from which a probe or a flux is off by several percent. */
  private static final double AT_PROBE = 0.1;

  private static final double AT_FLUX = 0.05;

  /** Or, for a flux, as a share of the drop across the first cell, unless that is negligible. */
  private static final double OF_DROP = 0.1;

  private static final double NEGLIGIBLE = 1e-3;

  /** At each site: the bend, the value, and half the drop to the Dirichlet vertices. */
  private static final int READINGS = 3;

  private final Observables shown;
  private final Observables all;
  private final List<Site> sites = new ArrayList<>();
  private final double[] initial;

  public CurveLayers(Operators operators, InitialValue start, Observables shown) {
    this.shown = shown;
    List<Observable> hidden = new ArrayList<>();
    for (int index = 0; index < shown.members().size(); index++) {
      Observable member = shown.members().get(index);
      Map<Integer, Double> place = placeOf(member, operators);
      if (!place.isEmpty()) {
        sites.add(
            new Site(index, member.isPointValue(), crossingScale(place, operators), new Memo<>(4)));
        hidden.add(new LinearObservable("", bendAt(place, operators, vertex -> true), false));
        hidden.add(new LinearObservable("", functional(place), false));
        IntPredicate isDirichlet =
            vertex -> member instanceof Flow flow && flow.boundary().residualShares()[vertex] > 0;
        hidden.add(new LinearObservable("", bendAt(place, operators, isDirichlet), false));
      }
    }
    if (!sites.isEmpty()) {
      double[] mean = operators.lumpedMass().clone();
      VectorKernels.scale(mean, 1 / Arrays.stream(mean).sum());
      hidden.add(new LinearObservable("", Functional.of(mean), false));
    }
    this.all = shown.and(hidden);
    this.initial =
        hidden.stream()
            .mapToDouble(
                member ->
                    member.functionals().get(0).on(start.field())
                        + member.functionals().get(0).on(start.means()))
            .toArray();
  }

  /** The run's observables. */
  Observables shown() {
    return shown;
  }

  /** Those, and then the ones that are read here. */
  public Observables all() {
    return all;
  }

  /**
   * The index of the first curve that is not resolved in this row, if there is one.
   *
   * @param range of the solution, as far as it is known
   */
  OptionalInt find(
      DiscreteSystem system, double time, double[] values, double range, boolean withProbes) {
    int first = shown.members().size();
    for (int i = 0; i < sites.size(); i++) {
      Site site = sites.get(i);
      if ((withProbes || !site.isProbe()) && isEarly(system, site, time)) {
        double size =
            Math.max(
                range,
                Math.max(
                    Math.abs(values[first + READINGS * i + 1] - initial[READINGS * i + 1]),
                    Math.abs(values[values.length - 1] - initial[initial.length - 1])));
        double bend = values[first + READINGS * i];
        double drop = 2 * Math.abs(values[first + READINGS * i + 2]);
        double allowed =
            site.isProbe()
                ? AT_PROBE * size
                : Math.min(
                    AT_FLUX * size, drop == 0 ? size : Math.max(OF_DROP * drop, NEGLIGIBLE * size));
        if ((site.isProbe() && Math.abs(bend) > Layers.SHARP * size)
            || Math.abs(bend - initial[READINGS * i]) > allowed) {
          return OptionalInt.of(site.curve());
        }
      }
    }
    return OptionalInt.empty();
  }

  private static boolean isEarly(DiscreteSystem system, Site site, double time) {
    double crossing =
        site.crossing().get(system.kernel(), () -> system.kernel().timeAt(site.scale()));
    return time < crossing || system.sources().jumpShortlyBefore(time, crossing);
  }

  /** The free vertices at which a curve is read, with weights that sum to 1. */
  private static Map<Integer, Double> placeOf(Observable member, Operators operators) {
    boolean isFlux = member instanceof Flow flow && flow.isOutflow();
    Map<Integer, Double> place = new TreeMap<>();
    if (!isFlux && !member.isPointValue()) {
      return place;
    }
    Functional own =
        member instanceof Flow flow
            ? Functional.of(flow.boundary().openAreas())
            : member.functionals().get(0);
    SparseMatrix matrix = operators.stiffness().entries();
    double[] couplings = operators.couplings();
    for (int i = 0; i < own.vertices().length; i++) {
      int vertex = own.vertices()[i];
      if (couplings[vertex] > 0 && own.weights()[i] > 1e-9 * VectorKernels.maxAbs(own.weights())) {
        place.merge(vertex, own.weights()[i], Double::sum);
      }
      for (int entry = matrix.rowStarts()[vertex];
          isFlux && couplings[vertex] == 0 && entry < matrix.rowStarts()[vertex + 1];
          entry++) {
        int neighbour = matrix.columns()[entry];
        if (couplings[neighbour] > 0 && matrix.values()[entry] < 0) {
          place.merge(
              neighbour,
              -own.weights()[i]
                  * matrix.values()[entry]
                  / matrix.values()[matrix.place(vertex, vertex)],
              Double::sum);
        }
      }
    }
    double total = place.values().stream().mapToDouble(weight -> weight).sum();
    place.replaceAll((vertex, weight) -> weight / total);
    return place;
  }

  /** The derivative's scale at which diffusion crosses a cell there: about K / h^2. */
  private static double crossingScale(Map<Integer, Double> place, Operators operators) {
    double logarithm = 0;
    for (Map.Entry<Integer, Double> entry : place.entrySet()) {
      logarithm +=
          entry.getValue()
              * Math.log(
                  operators.couplings()[entry.getKey()] / operators.lumpedMass()[entry.getKey()]);
    }
    return Math.exp(logarithm) / (2 * operators.mesh().dimension());
  }

  /** The field less its mean at the neighbours, from some of those alone. */
  private static Functional bendAt(
      Map<Integer, Double> place, Operators operators, IntPredicate counted) {
    SparseMatrix matrix = operators.stiffness().entries();
    Map<Integer, Double> weights = new TreeMap<>();
    place.forEach(
        (vertex, share) -> {
          for (int entry = matrix.rowStarts()[vertex];
              entry < matrix.rowStarts()[vertex + 1];
              entry++) {
            if (matrix.columns()[entry] != vertex && counted.test(matrix.columns()[entry])) {
              double weight = share * matrix.values()[entry] / operators.couplings()[vertex];
              weights.merge(matrix.columns()[entry], weight, Double::sum);
              weights.merge(vertex, -weight, Double::sum);
            }
          }
        });
    return functional(weights);
  }

  private static Functional functional(Map<Integer, Double> weights) {
    return new Functional(
        weights.keySet().stream().mapToInt(vertex -> vertex).toArray(),
        weights.values().stream().mapToDouble(weight -> weight).toArray());
  }

  private record Site(
      int curve, boolean isProbe, double scale, Memo<MemoryKernel, Double> crossing) {}
}
