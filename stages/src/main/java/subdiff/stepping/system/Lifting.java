package subdiff.stepping.system;

import java.util.Arrays;
import java.util.HashSet;
import java.util.OptionalDouble;
import java.util.Set;
import subdiff.assembly.TimeDependentRobin;
import subdiff.core.Breakdown;
import subdiff.core.Numerals;
import subdiff.formula.Formula;
import subdiff.linalg.OperatorMatrix;
import subdiff.linalg.VectorKernels;
import subdiff.problem.BoundaryCondition;
import subdiff.problem.Problem;
import subdiff.stepping.data.NonSeparableTerm;
import subdiff.stepping.data.SourceTerms;

/**
 * A smooth field w that an averaged scheme leaves out of its stepping: it steps {@code u - w}.
 *
 * <p>Those schemes err in their first steps in proportion to the initial value that they step, so
 * without it a body at 293 K would read 367 K. Adding a constant to the initial value and to all
 * boundary values adds it to w, and at an equilibrium w is the initial value itself. With boundary
 * values of zero, as in the papers that give the schemes, w is zero.
 *
 * @param key the same for the same shape, in all runs of a system
 * @param shape w, divided by the amplitude
 * @param outgrown whether a nonlinear term grew too fast for the step that gave it
 */
public record Lifting(String key, double[] shape, double amplitude, boolean outgrown) {
  Lifting(String key, double[] shape, double amplitude) {
    this(key, shape, amplitude, false);
  }

  public static final Lifting NONE = new Lifting("", new double[0], 0);

  /** Where data that have no finite value at t = 0 are read, as a share of the run. */
  private static final double SOME_TIME = 0.618;

  /** For a run with steps of this size. */
  public static Lifting of(DiscreteSystem system, double end, double step) {
    if (system.varying() != null) {
      return relaxed(system, step);
    }
    Operators operators = system.operators();
    OptionalDouble level = commonBoundaryValue(operators, system.problem());
    // Without a Dirichlet value, the solution may stay far from the ambient throughout.
    if (level.isPresent()
        && !system.problem().flows()
        && operators.system().dirichletVertices().length > 0) {
      return constant(operators, level.getAsDouble());
    }
    double[] load = system.initial().load();
    double[] weights = operators.lumpedMass();
    double[] open = constant(operators, 1).shape();
    double measure = VectorKernels.dot(weights, open);
    double mean = measure == 0 ? 0 : VectorKernels.dot(load, open) / measure;
    double spread = 0;
    for (int vertex = 0; vertex < load.length; vertex++) {
      spread = Math.max(spread, Math.abs(load[vertex] / weights[vertex] - mean * open[vertex]));
    }
    double size = Math.abs(mean) + VectorKernels.maxAbs(system.initial().means());
    return spread <= 1e-13 * size ? constant(operators, mean) : relaxed(system, end);
  }

  /** The one constant that all Dirichlet values and ambients are, if no flux is prescribed. */
  private static OptionalDouble commonBoundaryValue(Operators operators, Problem problem) {
    Set<Double> values = new HashSet<>();
    for (int part = 0; part < problem.boundaries().size(); part++) {
      if (problem.boundaries().size() > 1
          && operators.parts(problem).facets().get(part).length == 0) {
        continue;
      }
      BoundaryCondition condition = problem.boundaries().get(part).condition();
      Formula value =
          condition instanceof BoundaryCondition.Robin robin ? robin.ambient() : condition.data();

      if (condition instanceof BoundaryCondition.Neumann neumann
          ? !value.isZero() || !neumann.inflow().isZero()
          : value.dependsOnSpace() || value.dependsOnTime()) {
        return OptionalDouble.empty();
      }
      if (!(condition instanceof BoundaryCondition.Neumann)) {
        values.add(value.atTime(0, 0) + 0.0);
      }
    }
    return values.size() == 1
        ? OptionalDouble.of(values.iterator().next())
        : OptionalDouble.empty();
  }

  // On a pure-Neumann component the mean has been set aside already.
  private static Lifting constant(Operators operators, double value) {
    if (value == 0) {
      return NONE;
    }
    int[] components = operators.system().neumannComponents();
    double[] ones = new double[components.length];
    Arrays.setAll(ones, vertex -> components[vertex] < 0 ? 1 : 0);
    return new Lifting("constant", ones, value);
  }

  /**
   * One backward Euler step over a span, with the data frozen at the start. Unlike the steady state
   * it always exists, and is never much larger than the solution. An operator that varies is taken
   * near it, so there the span is one step.
   */
  private static Lifting relaxed(DiscreteSystem system, double span) {
    Operators operators = system.operators();
    TimeDependentRobin robin = system.robin();
    double time = robin == null ? 0 : SOME_TIME * span;
    double[] load = new double[operators.size()];
    double[] prescribed = new double[operators.size()];
    for (SourceTerms.SeparableTerm term : system.sources().loads()) {
      addFrozen(term, time, span, load);
    }
    for (SourceTerms.SeparableTerm term : system.sources().dirichletData()) {
      addFrozen(term, time, span, prescribed);
    }
    for (NonSeparableTerm term : system.sources().nonSeparable()) {
      double[] vector = term.before(time);
      vector =
          Double.isFinite(VectorKernels.maxAbs(vector)) ? vector : term.before(SOME_TIME * span);
      VectorKernels.add(term.isDirichlet() ? prescribed : load, 1, vector, 0, load.length);
    }
    boolean insulated =
        !operators.nullSpace().isEmpty()
            && system.problem().boundaries().stream()
                .allMatch(side -> side.condition() instanceof BoundaryCondition.Neumann);
    if (insulated && VectorKernels.maxAbs(load) == 0) {
      return NONE;
    }
    // Twice any growth keeps the matrix positive definite.
    double shift = system.kernel().scaleAt(span) + 2 * operators.growthBound();
    OperatorMatrix matrix =
        robin == null
            ? operators.shifted(shift)
            : operators.shifted(shift).plus(1, robin.at(time).matrix());
    VectorKernels.add(load, shift, system.initial().load(), 0, load.length);
    VectorKernels.add(load, -1, matrix.entries().times(prescribed), 0, load.length);
    if (system.varying() != null) {
      return afterStep(system, system.varying(), matrix, load, prescribed, span);
    }
    String key = "lifting " + Numerals.checksum(matrix.columnSums(), load, prescribed);
    return new Lifting(
        key,
        operators.keptField(
            key,
            () -> {
              operators.method().solverFor(matrix).solve(load, load);
              VectorKernels.add(load, 1, prescribed, 0, load.length);
              operators.nullSpace().removeMeans(load);
              return load;
            }),
        1);
  }

  private static Lifting afterStep(
      DiscreteSystem system,
      VaryingOperator varying,
      OperatorMatrix matrix,
      double[] load,
      double[] prescribed,
      double step) {
    double[] field = system.operators().withoutDirichlet(system.initial().localMeans());
    NewtonIteration newton = new NewtonIteration(system.operators(), varying, matrix);
    try {
      newton.solve(load, 1, prescribed, 0, step, field);
    } catch (Breakdown e) {
      throw e.at(0);
    }
    VectorKernels.add(field, 1, prescribed, 0, field.length);
    return new Lifting("", field, 1, newton.outgrown() > 0);
  }

  private static void addFrozen(
      SourceTerms.SeparableTerm term, double time, double end, double[] sum) {
    double value = term.factor().before(time);
    value = Double.isFinite(value) ? value : term.factor().before(SOME_TIME * end);
    VectorKernels.add(sum, value, term.vector(), 0, sum.length);
  }
}
