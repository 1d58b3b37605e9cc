package subdiff.stepping.stepper;

import java.util.Arrays;
import subdiff.core.Breakdown;
import subdiff.linalg.VectorKernels;
import subdiff.stepping.scheme.Discretization;
import subdiff.stepping.scheme.Forcing;
import subdiff.stepping.system.DiscreteSystem;
import subdiff.stepping.system.FluxBalance;
import subdiff.stepping.system.NewtonIteration;
import subdiff.stepping.system.Operators;
import subdiff.stepping.system.VaryingOperator;

/**
 * The terms of a step that depend on t or u. They are taken at the steps, as {@code N(t_n, u_n) -
 * (1 - a_n) N(w)} for the {@link Lifting} w and the scheme's form a of the constant 1. So their
 * part at w is averaged as data are, and a linear N acts as A does.
 */
final class VaryingStep {
  private final Operators operators;
  private final VaryingOperator varying;
  private final Discretization scheme;
  private final Forcing forcing;
  private final NewtonIteration newton;
  private final double[] initial;
  private final Regrowth regrowth = new Regrowth();

  VaryingStep(
      DiscreteSystem system, VaryingOperator varying, Discretization scheme, Forcing forcing) {
    this.operators = system.operators();
    this.varying = varying;
    this.scheme = scheme;
    this.forcing = forcing;
    this.newton = new NewtonIteration(operators, varying, operators.stiffness());
    this.initial =
        forcing.lifting().amplitude() == 0
            ? system.initial().localMeans()
            : forcing.lifting().shape();
  }

  Regrowth regrowth() {
    return regrowth;
  }

  NewtonIteration newton() {
    return newton;
  }

  /**
   * Solves a step for its theta average, and returns what these terms add to each flux.
   *
   * @param prescribed that average at the Dirichlet vertices
   * @param average is overwritten, with 0 at those vertices
   */
  double[] solve(
      int step,
      double[] load,
      double[] prescribed,
      double[] previous,
      FluxBalance balance,
      double[] average) {
    double theta = scheme.theta();
    double time = scheme.grid().timeOf(step);
    double[] outflows = new double[balance.count()];
    try {
      double[] before = step == 1 ? initial : solution(previous, step - 1);
      double lifted =
          (1 - theta) * forcing.liftingAt(step)
              + (step == 1 ? 0 : theta * forcing.liftingAt(step - 1));
      addKnown(-lifted, initial, 1, load, balance, outflows);
      addKnown(step == 1 ? 0 : theta, before, step - 1, load, balance, outflows);
      double[] offset = new double[load.length];
      Arrays.setAll(
          offset, vertex -> (prescribed[vertex] - theta * previous[vertex]) / (1 - theta));
      offset = solution(offset, step);
      for (int vertex = 0; vertex < average.length; vertex++) {
        average[vertex] = (1 - theta) * (before[vertex] - offset[vertex]);
      }
      newton.solve(
          load,
          1 / (1 - theta),
          offset,
          scheme.grid().timeOf(step - 1),
          time,
          operators.withoutDirichlet(average));
      VectorKernels.add(offset, 1 / (1 - theta), average, 0, offset.length);
      varying.terms().requireDiffusion(offset, time);
      double[] field = offset;
      regrowth.note(
          VectorKernels.maxAbs(field),
          time,
          () -> Arrays.stream(varying.before(field, time).columnSums()).anyMatch(sum -> sum < 0));
      addKnown(outflows.length == 0 ? 0 : 1 - theta, offset, step, load, balance, outflows);
    } catch (Breakdown e) {
      throw e.at(scheme.grid().timeOf(step - 1));
    }
    return outflows;
  }

  private void addKnown(
      double weight,
      double[] field,
      int step,
      double[] load,
      FluxBalance balance,
      double[] outflows) {
    if (weight != 0) {
      VaryingOperator.Linearisation known =
          varying.before(field, scheme.grid().timeOf(step), scheme.grid().timeOf(step - 1));
      known.addValue(-weight, load);
      VectorKernels.add(outflows, weight, known.outflows(balance), 0, outflows.length);
    }
  }

  /** The field u, from what the engine has of it. */
  private double[] solution(double[] stepped, int step) {
    double[] field = stepped.clone();
    VectorKernels.add(field, forcing.liftingAt(step), initial, 0, field.length);
    return field;
  }
}
