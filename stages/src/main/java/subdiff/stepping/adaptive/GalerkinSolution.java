package subdiff.stepping.adaptive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import subdiff.linalg.VectorKernels;
import subdiff.observable.Flow;
import subdiff.signal.Legendre;
import subdiff.stepping.adaptive.Preconditioners.Preconditioner;
import subdiff.stepping.system.DiscreteSystem;
import subdiff.stepping.system.FluxBalance;
import subdiff.stepping.system.Operators;

/**
 * A solution by the discontinuous Galerkin method in time (Thomée, 2006): on each step a
 * polynomial, whose residual is orthogonal to all polynomials of its degree. It leaves out the
 * initial means.
 */
final class GalerkinSolution {
  private final Operators operators;
  private final DiscreteSystem system;
  private final SlabEquation equation;
  private final FluxBalance balance;
  private final int stages;
  private final List<SlabHistory> histories = new ArrayList<>();
  private final SlabHistory released;

  /** The field at the end of the last step. */
  private double[] latest;

  /**
   * With so many coefficients on a step.
   *
   * @param accuracy of the memory kernel
   */
  GalerkinSolution(
      DiscreteSystem system,
      SlabEquation equation,
      FluxBalance balance,
      double end,
      int stages,
      double accuracy) {
    this.system = system;
    this.operators = system.operators();
    this.equation = equation;
    this.balance = balance;
    this.stages = stages;
    for (DiscreteSystem.MemoryTerm term : system.memory()) {
      histories.add(new SlabHistory(term.kernel(), end, accuracy, stages, term.initial().field()));
    }
    this.latest = system.initial().field();
    this.released =
        new SlabHistory(
            system.memory().get(0).kernel(),
            end,
            accuracy,
            stages,
            new double[Math.max(1, balance.count())]);
  }

  int stages() {
    return stages;
  }

  double[] latest() {
    return latest;
  }

  /** See {@link SlabHistory#pace}. */
  double[] pace() {
    return histories.get(0).pace(system.kernel());
  }

  List<SlabDerivative> derivativesOn(Slab slab) {
    return system.memory().stream()
        .map(term -> SlabDerivative.of(term.kernel(), slab.width(), stages))
        .toList();
  }

  /**
   * The last step's polynomial, carried on over the next.
   *
   * @param level whether to keep its last value instead, which magnifies no error
   */
  double[][] guessOn(Slab slab, boolean level) {
    SlabHistory history = histories.get(0);
    double[][] guess =
        history.extrapolated(slab.width(), level ? 0 : history.trustedDegree(slab.width()));
    VectorKernels.add(guess[0], 1, latest, 0, guess[0].length);
    return guess;
  }

  /** Solves a step without taking it: see {@link SlabEquation#solve}. */
  Optional<SolvedSlab> attempt(
      SlabData data,
      Preconditioner factor,
      double[][] guess,
      ToDoubleFunction<double[][]> allowed) {
    List<SlabMemory> memory = new ArrayList<>();
    for (SlabDerivative derivative : derivativesOn(data.slab())) {
      SlabHistory history = histories.get(memory.size());
      double[][] past = history.pastOn(data.slab().width());
      for (int row = 0; row < stages; row++) {
        VectorKernels.add(
            past[row], -derivative.matrix()[row][0], history.latest(), 0, past[row].length);
      }
      memory.add(new SlabMemory(system.memory().get(memory.size()).mass(), derivative, past));
    }
    return equation
        .solve(
            data,
            memory,
            SlabDerivative.of(system.kernel(), data.slab().width(), stages),
            factor,
            guess,
            allowed)
        .map(field -> new SolvedSlab(data, memory, field, jumpOf(field)));
  }

  /** Takes a step, and returns the coefficients of the {@link Flow}s on it. */
  double[][] advance(SolvedSlab step) {
    for (SlabHistory history : histories) {
      double[][] change = step.field().clone();
      change[0] = VectorKernels.difference(change[0], history.latest());
      history.advance(step.slab().width(), change);
    }
    latest = histories.get(0).latest();
    return balance.count() == 0 ? new double[stages][0] : flowsOn(step);
  }

  void save(List<double[]> state) {
    histories.forEach(history -> history.save(state));
    released.save(state);
  }

  void restore(Iterator<double[]> state) {
    histories.forEach(history -> history.restore(state));
    latest = histories.get(0).latest();
    released.restore(state);
  }

  private double jumpOf(double[][] field) {
    double[] jump = VectorKernels.combination(Legendre.at(0, stages), field);
    VectorKernels.add(jump, -1, latest, 0, jump.length);
    return equation.norm(operators.withoutDirichlet(jump));
  }

  // The released mass R solves D R = outflow by the same method, which keeps the balance exact.
  private double[][] flowsOn(SolvedSlab step) {
    double width = step.slab().width();
    double[][] outflows = outflowsOn(step);
    double[][] excess = released.pastOn(width);
    Arrays.stream(excess).forEach(row -> VectorKernels.scale(row, -1));
    SlabEquation.add(excess, 1, outflows);
    double[][] change = VectorKernels.product(step.memory().get(0).derivative().inverse(0), excess);
    double[][] rates =
        VectorKernels.product(SlabDerivative.ordinary(width, stages).matrix(), change);
    double[][] flows = new double[stages][Flow.PER_FLUX * balance.count()];
    for (int row = 0; row < stages; row++) {
      for (int flux = 0; flux < balance.count(); flux++) {
        flows[row][Flow.PER_FLUX * flux] = outflows[row][flux];
        flows[row][Flow.PER_FLUX * flux + 1] =
            change[row][flux] + (row == 0 ? released.latest()[flux] : 0);
        flows[row][Flow.PER_FLUX * flux + 2] = rates[row][flux];
      }
    }
    released.advance(width, change);
    return flows;
  }

  private double[][] outflowsOn(SolvedSlab step) {
    double[][] outflows = step.data().outflows();
    addReadings(1, balance.carried(), step.field(), outflows);
    for (int term = 0; term < histories.size(); term++) {
      SlabMemory memory = step.memory().get(term);
      double[][] derivatives = VectorKernels.product(memory.derivative().matrix(), step.field());
      SlabEquation.add(derivatives, 1, memory.past());
      addReadings(-1, balance.stored(term), derivatives, outflows);
    }
    if (step.data().varying() != null) {
      step.data().varying().subtractValue(step.field(), new double[stages][operators.size()]);
      SlabEquation.add(outflows, 1, step.data().varying().outflows(balance));
    }
    for (int part : step.data().robin().parts()) {
      double[][] loads = new double[stages][step.field()[0].length];
      step.data().robin().subtract(part, step.field(), loads);
      SlabEquation.add(
          outflows,
          1,
          Arrays.stream(loads)
              .map(load -> balance.ofBoundaryLoad(load, part))
              .toArray(double[][]::new));
    }
    return outflows;
  }

  private static void addReadings(
      double multiple, double[][] rows, double[][] polynomial, double[][] sums) {
    SlabEquation.add(
        sums,
        multiple,
        Arrays.stream(polynomial)
            .map(field -> FluxBalance.read(rows, field))
            .toArray(double[][]::new));
  }

  /**
   * A step that is solved.
   *
   * @param field the coefficients of its polynomial
   * @param jump the norm of its difference from the step before, where they meet
   */
  record SolvedSlab(SlabData data, List<SlabMemory> memory, double[][] field, double jump) {
    Slab slab() {
      return data.slab();
    }

    /**
     * The error at a time that the jump stands for. Just after a singularity the coefficients fall
     * off slowly, so that the last ones miss it.
     */
    double errorNear(double time) {
      return jump / (1.5 + 60 * slab().position(time));
    }

    /** A polynomial on this step, at a time. */
    double[] valueOf(double[][] polynomial, double time) {
      return VectorKernels.combination(
          Legendre.at(slab().position(time), polynomial.length), polynomial);
    }
  }
}
