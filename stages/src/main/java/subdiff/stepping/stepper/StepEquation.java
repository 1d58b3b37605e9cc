package subdiff.stepping.stepper;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import subdiff.assembly.TimeDependentRobin;
import subdiff.assembly.TimeDependentRobin.RobinSample;
import subdiff.core.Parallel;
import subdiff.linalg.LinearSolver;
import subdiff.linalg.NotPositiveDefiniteException;
import subdiff.linalg.OperatorMatrix;
import subdiff.linalg.SparseMatrix;
import subdiff.linalg.VectorKernels;
import subdiff.stepping.scheme.Discretization;
import subdiff.stepping.scheme.Forcing;
import subdiff.stepping.scheme.ForcingRule;
import subdiff.stepping.scheme.LinearCombination;
import subdiff.stepping.system.DiscreteSystem;
import subdiff.stepping.system.FluxBalance;
import subdiff.stepping.system.NewtonIteration;
import subdiff.stepping.system.Operators;

/**
 * Solves one step of a scheme for the field at every vertex.
 *
 * <p>The unknown is the theta average {@code z = (1 - theta) u_n + theta u_(n-1)}, on which A acts.
 * So the right-hand side needs no product of A with a field, which would take time and, beside a
 * large diffusivity, all the digits.
 */
final class StepEquation {
  private static final int GRAIN = 2 * VectorKernels.STRIP;

  private final Operators operators;
  private final List<StepMemory> memory;
  private final int[] dirichletVertices;
  private final @Nullable TimeDependentRobin robin;
  private final Forcing forcing;
  private final Discretization discretization;
  private final @Nullable VaryingStep varying;
  private final FluxBalance balance;
  private final @Nullable BoundaryResponse response;

  private final double theta;

  /** The weight of z in each discrete derivative, with its scale. */
  private double[] shifts = {};

  private final LinearCombination loads = new LinearCombination();
  private final LinearCombination prescribed = new LinearCombination();
  private final double[] rightSide;
  private final double[] dirichletValues;
  private final double[] scratch;
  private double[] factoredRobin = new double[0];
  private @Nullable LinearSolver solver;
  private double[] varyingOutflows;

  StepEquation(
      DiscreteSystem system,
      Discretization discretization,
      List<StepMemory> memory,
      Forcing forcing,
      FluxBalance balance) {
    this.operators = system.operators();
    this.memory = memory;
    this.dirichletVertices = operators.system().dirichletVertices();
    this.robin = system.robin();
    this.forcing = forcing;
    this.discretization = discretization;
    this.varying =
        system.varying() == null
            ? null
            : new VaryingStep(system, system.varying(), discretization, forcing);
    this.balance = balance;
    this.varyingOutflows = new double[balance.count()];

    this.theta = discretization.theta();

    this.rightSide = new double[operators.size()];
    this.dirichletValues = new double[operators.size()];
    this.scratch = new double[operators.nullSpace().isEmpty() ? 0 : operators.size()];
    prepare(1);
    if (varying == null) {
      solver();
    }
    this.response = BoundaryResponse.of(system, discretization, shifts).orElse(null);
  }

  Optional<NewtonIteration> newton() {
    return Optional.ofNullable(varying).map(VaryingStep::newton);
  }

  Optional<Regrowth> regrowth() {
    return Optional.ofNullable(varying).map(VaryingStep::regrowth);
  }

  /** What the terms that change with time or with u added to each flux, in the last step. */
  double[] varyingOutflows() {
    return varyingOutflows;
  }

  private void prepare(int step) {
    double[] present =
        memory.stream()
            .mapToDouble(term -> term.scale() * (term.weights().own(step) / (1 - theta)))
            .toArray();
    if (!Arrays.equals(present, shifts)) {
      shifts = present;
      solver = null;
      factoredRobin = new double[0];
      newton().ifPresent(newton -> newton.setBase(operators.shifted(shifts)));
    }
  }

  private LinearSolver solver() {
    if (solver == null) {
      solver = factor(() -> operators.solver(shifts));
    }
    return solver;
  }

  private LinearSolver factor(Supplier<LinearSolver> factorisation) {
    try {
      return factorisation.get();
    } catch (NotPositiveDefiniteException e) {
      throw discretization.indefiniteStep();
    }
  }

  /** Passes over a step that a checkpoint holds. Every step is skipped or solved, in order. */
  void skip(int step) {
    forcing.collect(step, loads, prescribed);
  }

  /**
   * Solves a step.
   *
   * @param sums each history's sum on entry; the first holds the step's solution on return
   * @param previous the step before
   */
  void solve(int step, double[][] sums, double[] previous) {
    forcing.collect(step, loads, prescribed);
    prepare(step);
    double[] field = sums[0];
    int size = field.length;
    if (!prescribed.isEmpty()) {
      Parallel.forRanges(size, GRAIN, (from, to) -> prescribed.evaluate(dirichletValues, from, to));
    }
    double[] values = new double[dirichletVertices.length];
    for (int i = 0; i < values.length; i++) {
      int vertex = dirichletVertices[i];
      values[i] = prescribed.isEmpty() ? 0 : dirichletValues[vertex];
      dirichletValues[vertex] = (1 - theta) * values[i] + theta * previous[vertex];
    }
    for (int term = 0; term < sums.length; term++) {
      completeSum(sums[term], shifts[term] / memory.get(term).scale(), previous);
    }
    Parallel.forRanges(size, GRAIN, (from, to) -> fillRightSide(sums, from, to));
    operators.subtractPrescribed(operators.stiffness().byColumns(), 1, dirichletValues, rightSide);
    List<RobinShare> shares = robin == null ? List.of() : applyRobin(robin, step, previous);
    double[] masses = operators.nullSpace().isEmpty() ? null : componentMasses(field);
    if (varying == null) {
      solver().solve(rightSide, field);
      varyingOutflows = new double[balance.count()];
    } else {
      varyingOutflows = varying.solve(step, rightSide, dirichletValues, previous, balance, field);
    }
    if (masses != null) {
      operators.nullSpace().setMasses(field, masses);
    }
    if (theta != 0) {
      Parallel.forRanges(size, 8 * GRAIN, (from, to) -> undoAverage(field, previous, from, to));
    }
    for (int i = 0; i < values.length; i++) {
      field[dirichletVertices[i]] = values[i];
    }
    shares.forEach(share -> share.addOutflows(balance, field, varyingOutflows));
  }

  /** Adds all of the step's own part in a derivative that is known. */
  private void completeSum(double[] sum, double ownWeight, double[] previous) {
    if (theta != 0) {
      Parallel.forRanges(
          sum.length,
          8 * GRAIN,
          (from, to) -> VectorKernels.add(sum, -theta * ownWeight, previous, from, to));
    }
    for (int vertex : dirichletVertices) {
      sum[vertex] += ownWeight * dirichletValues[vertex];
    }
  }

  private void fillRightSide(double[][] sums, int from, int to) {
    loads.evaluate(rightSide, from, to);
    for (int term = 0; term < sums.length; term++) {
      SparseMatrix mass = memory.get(term).mass();
      double scale = memory.get(term).scale();
      for (int row = from; row < to; row++) {
        rightSide[row] -= scale * mass.rowTimes(row, sums[term]);
      }
    }
  }

  // The step's equation summed over a pure-Neumann component, in which A drops out exactly.
  private double[] componentMasses(double[] history) {
    double[] load = scratch;
    loads.evaluate(load, 0, load.length);
    double[] masses = operators.nullSpace().totals(load);
    VectorKernels.add(
        masses, -memory.get(0).scale(), operators.nullSpace().masses(history), 0, masses.length);
    VectorKernels.scale(masses, 1 / shifts[0]);
    return masses;
  }

  private void undoAverage(double[] field, double[] previous, int from, int to) {
    double growth = theta / (1 - theta);
    for (int i = from; i < to; i++) {
      field[i] += growth * (field[i] - previous[i]);
    }
  }

  // With R for its matrix, the Robin term is R_n z + theta (R_(n-1) - R_n) u_(n-1).
  private List<RobinShare> applyRobin(TimeDependentRobin terms, int step, double[] previous) {
    RobinSample now = terms.at(discretization.loadTime(step));
    List<RobinShare> shares =
        new ArrayList<>(List.of(new RobinShare(now, 1 - theta, forcing.constantAt(step), null)));
    addToRightSide((1 - theta) * forcing.constantAt(step), now.ambientLoad());
    if (step > 1 && theta != 0) {
      boolean betweenSteps = discretization.rule() instanceof ForcingRule.BetweenSteps;
      RobinSample before = betweenSteps ? now : terms.at(discretization.loadTime(step - 1));
      shares.add(new RobinShare(before, theta, forcing.constantAt(step - 1), previous));
      addToRightSide(theta * forcing.constantAt(step - 1), before.ambientLoad());
      addToRightSide(theta, now.matrix().plus(-1, before.matrix()).times(previous));
    } else if (step == 1 && forcing.initialField().length > 0) {
      shares.add(new RobinShare(now, theta, 0, forcing.initialField()));
      addToRightSide(-theta, now.matrix().times(forcing.initialField()));
    }
    SparseMatrix entries = now.matrix().entries();
    operators.subtractPrescribed(entries, 1, dirichletValues, rightSide);
    if (!Arrays.equals(entries.values(), factoredRobin)) {
      Supplier<OperatorMatrix> matrix = () -> operators.shifted(shifts).plus(1, now.matrix());
      Supplier<LinearSolver> factored =
          () -> factor(() -> operators.method().solverFor(matrix.get()));
      newton()
          .ifPresentOrElse(
              newton -> newton.setBase(matrix.get()),
              () ->
                  solver =
                      response == null
                          ? factored.get()
                          : response.solverFor(now.matrix(), factored));
      factoredRobin = entries.values();
    }
    return shares;
  }

  private void addToRightSide(double weight, double[] load) {
    VectorKernels.add(rightSide, weight, load, 0, load.length);
  }

  /**
   * The load {@code weight R (ambient - u)} in a step's equation.
   *
   * @param ambient as a multiple of its level
   * @param known u, unless it is the step's solution
   */
  private record RobinShare(
      RobinSample sample, double weight, double ambient, double @Nullable [] known) {
    void addOutflows(FluxBalance balance, double[] solution, double[] outflows) {
      for (int i = 0; i < sample.sides().size() && outflows.length > 0; i++) {
        TimeDependentRobin.SideSample side = sample.sides().get(i);
        double[] load = side.matrix().times(known == null ? solution : known);
        VectorKernels.add(
            load, -ambient * side.level(), side.matrix().columnSums(), 0, load.length);
        VectorKernels.add(
            outflows, -weight, balance.ofBoundaryLoad(load, side.part()), 0, outflows.length);
      }
    }
  }
}
