package subdiff.stepping.scheme;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import subdiff.core.InputException;
import subdiff.formula.Formula;
import subdiff.history.ConvolutionWeights;
import subdiff.history.GradedWeights;
import subdiff.history.HistoryWeights;
import subdiff.history.StepWeights;
import subdiff.kernel.MemoryKernel;
import subdiff.linalg.VectorKernels;
import subdiff.signal.Profile;
import subdiff.special.PowerSeries;
import subdiff.stepping.data.TimeFactor;
import subdiff.stepping.scheme.ForcingRule.Averaged;
import subdiff.stepping.scheme.ForcingRule.Pointwise;

/**
 * A scheme applied to one run. It turns factors in time into sequences, which are indexed by step
 * and hold 0 at index 0.
 */
public record Discretization(
    Scheme scheme,
    MemoryKernel kernel,
    StepGrid grid,
    Optional<ConvolutionWeights> convolution,
    double theta,
    ForcingRule rule) {
  /** Up to here, summing the whole history of a scalar costs less than compressing it. */
  private static final int LONGEST_FULL_HISTORY = 700;

  public static Discretization of(Scheme scheme, MemoryKernel kernel, StepGrid grid) {
    MemoryKernel inSteps = kernel.inUnitsOf(grid.stepSize());
    return new Discretization(
            scheme, kernel, grid, Optional.empty(), scheme.theta(inSteps), scheme.forcing(inSteps))
        .under(kernel);
  }

  /** The same for one of several memory terms, which share theta. */
  public Discretization under(MemoryKernel other) {
    return new Discretization(
        scheme,
        other,
        grid,
        grid.isUniform() && scheme instanceof ConvolutionScheme uniform
            ? Optional.of(uniform.weights(other.inUnitsOf(grid.stepSize()), theta))
            : Optional.empty(),
        theta,
        rule);
  }

  /**
   * The same for a nonlinear equation. Above order 2, data that are integrated more than once swing
   * by hundreds of times their size in the first steps, which only a linear equation forgets.
   */
  public Discretization forNonlinear() {
    if (!(rule instanceof Averaged) || scheme.order() <= 2) {
      return this;
    }
    SplineAverage once = new SplineAverage(1, scheme.order());
    return new Discretization(scheme, kernel, grid, convolution, theta, new Averaged(once, once));
  }

  /** The weights w, with a history that keeps every step or one that is compressed. */
  public StepWeights weights(boolean full) {
    if (convolution.isPresent()) {
      return full
          ? HistoryWeights.full(convolution.get(), grid.steps())
          : HistoryWeights.compressed(convolution.get(), grid.steps());
    }
    StepGrid inSteps = new StepGrid(grid.steps(), grid.steps(), grid.grading());
    int degree = ((GradedScheme) scheme).degree();
    return new GradedWeights(
        kernel.inUnitsOf(grid.stepSize()), inSteps::timeOf, grid.steps(), degree, theta, full);
  }

  /** The same, in the form that is cheapest for a few scalars. */
  public StepWeights scalarWeights() {
    return weights(convolution.isPresent() && grid.steps() <= LONGEST_FULL_HISTORY);
  }

  /** Whether the scheme takes the data's values, and not their averages. */
  public boolean takesValues() {
    return !(rule instanceof Averaged);
  }

  /** The time at which the scheme takes the loads of a step, if it takes values. */
  public double loadTime(int step) {
    return rule instanceof ForcingRule.BetweenSteps ? equationTime(step) : grid.timeOf(step);
  }

  /** The time that a step's equation stands for. */
  double equationTime(int step) {
    return grid.timeOf(step) - theta * (grid.timeOf(step) - grid.timeOf(step - 1));
  }

  /** The same with another number of steps. */
  public Discretization on(int steps) {
    return of(scheme, kernel, new StepGrid(grid.end(), steps, grid.grading()));
  }

  /** The factor on the weights: {@code tau^-alpha} for the Caputo derivative. */
  public double scale() {
    return kernel.scaleAt(grid.stepSize());
  }

  /** The multiples of {@code f(0) - A u0} that steps 1, 2, ... add. Most schemes have none. */
  public double[] corrections() {
    return rule instanceof Pointwise pointwise ? pointwise.corrections() : new double[0];
  }

  /** What the scheme takes for a factor at each step, before the theta average. */
  double[] sampled(TimeFactor factor) {
    if (rule instanceof Averaged averaged) {
      return averaged.data().of(factor.profile(), grid);
    }
    return valuesOf(factor, grid::timeOf);
  }

  private double[] valuesOf(TimeFactor factor, IntToDoubleFunction times) {
    double[] values = new double[grid.steps() + 1];
    for (int step = 1; step < values.length; step++) {
      double time = times.applyAsDouble(step);
      values[step] = requireFinite(factor.formula().atTime(time, 0), factor.formula(), time);
    }
    return values;
  }

  /** The multiples of a load with this factor on the right-hand side. */
  double[] ofLoad(TimeFactor factor) {
    if (rule instanceof ForcingRule.BetweenSteps) {
      return valuesOf(factor, this::equationTime);
    }
    double[] sequence = thetaAveraged(sampled(factor));
    if (corrections().length > 0) {
      addCorrections(sequence, requireFinite(factor.start(), factor.formula(), 0));
    }
    return sequence;
  }

  /** The multiples of the initial value's load on the right-hand side. */
  public double[] ofInitialValue() {
    if (rule instanceof Averaged averaged) {

      return thetaAveraged(averaged.initial().of(kernel.profile(grid.end()), grid));
    }
    return derivativeOfConstant();
  }

  private double[] derivativeOfConstant() {
    double[] sequence = new double[grid.steps() + 1];
    double scale = scale();
    if (convolution.isEmpty()) {
      Arrays.fill(sequence, scale);
      return scalarWeights().derivative(sequence);
    }
    double[] lagWeights = convolution.get().first(grid.steps());
    for (int step = 1; step < sequence.length; step++) {
      sequence[step] = sequence[step - 1] + scale * lagWeights[step - 1];
    }
    return sequence;
  }

  /**
   * What the scheme makes of the constant 1 at steps 0, 1, ..., up to the step from which it is 1.
   * A scheme that takes values makes 1 of it at once.
   */
  double[] startOfConstant() {
    if (!(rule instanceof Averaged averaged)) {
      return new double[1];
    }
    int steps = averaged.data().reach();
    StepGrid start = new StepGrid(steps + 1, steps + 1);
    Profile one = TimeFactor.of(Formula.constant("", 1), start.end()).profile();
    return Arrays.copyOf(averaged.data().of(one, start), steps + 1);
  }

  /**
   * The multiples of {@code M w} on the right-hand side, for a lifting w. With a for the scheme's
   * form of the constant 1, the engines step {@code u - w + a w}. That has the data of u itself,
   * and differs from u in the first steps only.
   */
  double[] ofLifting() {
    double[] excess = startOfConstant();
    for (int step = 1; step < excess.length; step++) {
      excess[step] -= 1;
    }
    double[] lagWeights = convolution.orElseThrow().first(grid.steps());
    double[] sequence = PowerSeries.product(lagWeights, excess, grid.steps() + 1);
    VectorKernels.scale(sequence, scale());
    VectorKernels.add(sequence, 1, derivativeOfConstant(), 0, sequence.length);
    VectorKernels.add(sequence, -1, ofInitialValue(), 0, sequence.length);
    return sequence;
  }

  /** Whether the first steps take the load {@code -A u0}. */
  public boolean takesInitialOperator() {
    return corrections().length > 0 || rule instanceof ForcingRule.BetweenSteps;
  }

  /** The multiples of that load: the corrections, or step 0's share in the theta average. */
  public double[] ofCorrection() {
    double[] sequence = new double[grid.steps() + 1];
    sequence[1] = rule instanceof ForcingRule.BetweenSteps ? theta : 0;
    addCorrections(sequence, 1);
    return sequence;
  }

  /** {@code (1 - theta)} times each term plus theta times the one before. */
  public double[] thetaAveraged(double[] sequence) {
    return PowerSeries.product(sequence, new double[] {1 - theta, theta}, sequence.length);
  }

  /** Returns the value that a formula has at a time, and refuses one that is not finite. */
  public double requireFinite(double value, Formula formula, double time) {
    if (!Double.isFinite(value)) {
      throw formula.error(
          "is not finite at t = "
              + (time == 0 ? "0" : Float.toString((float) time))
              + ", where "
              + scheme.label()
              + " needs its value; use scheme = \"cn2\", which stays second order on singular"
              + " data");
    }
    return value;
  }

  /** The error for a step whose matrix is not positive definite. */
  public InputException indefiniteStep() {
    return new InputException(
        "time.steps",
        "with "
            + grid.steps()
            + " steps the equations of a step are not positive definite; a negative reaction c"
            + " needs more steps, so that |c| tau^alpha is well below 1");
  }

  private void addCorrections(double[] sequence, double multiple) {
    double[] corrections = corrections();
    for (int step = 1; step <= Math.min(corrections.length, grid.steps()); step++) {
      sequence[step] += multiple * corrections[step - 1];
    }
  }
}
