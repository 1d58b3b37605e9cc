package subdiff.stepping.data;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import subdiff.core.InputException;
import subdiff.core.Limits;
import subdiff.core.Numerals;
import subdiff.formula.Formula;
import subdiff.mesh.Mesh;
import subdiff.problem.BoundaryCondition;
import subdiff.problem.Problem;
import subdiff.problem.Term;

/** Finds the data that change too fast for a run's steps, by their {@link Ripple}. */
public final class UnresolvedData {
  /** The share of the data's size that may be ripple. Noise on a measured curve stays below it. */
  private static final double SMEARED = 0.1;

  /** The share of their integral that values at the steps may miss through the ripple. */
  private static final double MISSED = 0.02;

  /** With more pieces, the number of steps that is advised is estimated and not tried. */
  private static final int MOST_PIECES = 500_000;

  private final List<TimeFactor> factors;
  private final Quantity kind;
  private final boolean pointwise;

  private UnresolvedData(List<TimeFactor> factors, Quantity kind, boolean pointwise) {
    this.factors = factors;
    this.kind = kind;
    this.pointwise = pointwise;
  }

  /**
   * A warning for each formula that so many steps do not resolve.
   *
   * @param grading the longest step over the mean
   * @param pointwise whether the scheme takes the data's values at the steps, and not averages
   */
  public static List<String> warnings(
      Mesh mesh, Problem problem, double end, int steps, double grading, boolean pointwise) {
    List<String> warnings = new ArrayList<>();
    Set<String> named = new LinkedHashSet<>();
    for (Term term : ActivePoints.coefficientsOf(problem)) {
      Formula coefficient = term.product().space();
      try {
        List<TimeFactor> factors = ActivePoints.factorsOf(mesh, problem, term, end);
        new UnresolvedData(factors, Quantity.COEFFICIENT, true)
            .warn(coefficient, steps, grading, named, warnings);
      } catch (InputException e) {
        warnings.add(
            coefficient.warning(
                "is taken at the steps only, and could not be checked between them: "
                    + e.getMessage()));
      }
    }
    for (Term term : problem.terms()) {
      BoundaryCondition condition =
          term.isOnBoundary() ? problem.boundaries().get(term.part()).condition() : null;
      if (condition instanceof BoundaryCondition.Robin robin && !robin.ambient().dependsOnTime()) {
        continue; // All that changes in this term is the coefficient.
      }
      boolean isLevel = condition != null && !(condition instanceof BoundaryCondition.Neumann);
      List<TimeFactor> factors = ActivePoints.factorsOf(mesh, problem, term, end);
      new UnresolvedData(factors, isLevel ? Quantity.LEVEL : Quantity.RATE, pointwise)
          .warn(term.product().time(), steps, grading, named, warnings);
    }
    return warnings;
  }

  private void warn(
      Formula formula, int count, double grading, Set<String> named, List<String> warnings) {
    int steps = (int) Math.ceil(count / grading);
    double enough = stepsNeeded(steps);
    if (enough == steps || !named.add(formula.key())) {
      return;
    }
    int pieces = factors.stream().mapToInt(factor -> factor.profile().pieces().size()).sum();
    for (double tried = steps; enough > tried && enough <= Limits.STEPS && pieces < MOST_PIECES; ) {
      tried = enough;
      enough = stepsNeeded((int) tried);
    }
    enough *= grading;
    String effect =
        kind == Quantity.COEFFICIENT
            ? "every scheme takes this coefficient at the steps only, and misses or aliases that"
            : pointwise
                ? "this scheme takes values at the steps only, and misses or aliases that"
                : "its integral is kept, but the solution shows only the response to its mean over"
                    + " a step";
    String remedy =
        enough <= Limits.STEPS
            ? "take about " + Numerals.count((long) enough) + " steps or more"
            : "it would take over " + Numerals.count(Limits.STEPS) + " steps, so shorten the run";
    warnings.add(
        formula.warning(
            (kind == Quantity.COEFFICIENT ? "changes too much" : "rises and falls")
                + " within one of the "
                + Numerals.count(count, "time step")
                + ", which do not resolve it: "
                + effect
                + "; "
                + remedy
                + (kind == Quantity.COEFFICIENT
                    ? ""
                    : pointwise
                        ? ", or cn2, which keeps its integral"
                        : ", or leave out steps and scheme")));
  }

  /** These steps if they will do, or else an estimate that is at least half as many again. */
  private double stepsNeeded(int steps) {
    for (double shift : new double[] {0, 0.5}) {
      double size = 0;
      double swing = 0;
      double smeared = 0;
      double missed = 0;
      double travel = 0;
      for (TimeFactor factor : factors) {
        Ripple ripple = factor.ripple(steps, shift, kind, pointwise);
        size += ripple.size();
        swing += ripple.swing();
        smeared += ripple.smeared();
        missed += ripple.missed();
        travel += ripple.travel();
      }
      // A temperature in kelvin must be judged as the same one in degrees Celsius is.
      double scale = size;
      if (kind == Quantity.LEVEL && !factors.isEmpty()) {
        double noise = factors.get(0).noiseShare();
        scale = Math.min(size, Math.max(swing + smeared, noise / SMEARED * size));
      }
      if (smeared > SMEARED * scale || missed > MISSED * scale) {
        // This is the width of a square pulse, or a sixth of the period of a sine.
        double[] breakpoints = factors.get(0).breakpoints();
        double features = smeared == 0 ? 0 : breakpoints[breakpoints.length - 1] * travel / smeared;
        return Numerals.round(Math.max(1.55 * steps, Math.min(2 * features, 1e18)), 2);
      }
    }
    return steps;
  }

  /** What a formula stands for. */
  enum Quantity {
    /** A source or a flux, which is zero before the start. */
    RATE,
    /** A prescribed or ambient value, to which a constant may be added. */
    LEVEL,
    /** A coefficient of the operator, such as Robin's. */
    COEFFICIENT
  }
}
