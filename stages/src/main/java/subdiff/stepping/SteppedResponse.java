package subdiff.stepping;

import java.util.ArrayList;
import java.util.List;
import subdiff.history.Kernel;
import subdiff.history.ScalarHistory;
import subdiff.stepping.Forcing.Sequenced;

/** A scheme run on one scalar mode. */
record SteppedResponse(Kernel kernel, Discretization scheme, double[] sequence)
    implements Response {

  /** Up to here, summing the whole history costs less than compressing it. */
  private static final int LONGEST_FULL_HISTORY = 700;

  /** A run's forcing as loads for the modal engine. */
  static List<ModalLoad> loadsOf(Operators operators, Forcing forcing, Discretization scheme) {
    Run run = scheme.run();
    Kernel kernel =
        run.steps() <= LONGEST_FULL_HISTORY
            ? Kernel.full(scheme.weights(), run.steps())
            : Kernel.compressed(scheme.weights(), run.alpha(), run.steps());
    List<ModalLoad> loads = new ArrayList<>();
    for (Sequenced load : forcing.loads()) {
      loads.add(
          new ModalLoad(
              load.key(), load::vector, new SteppedResponse(kernel, scheme, load.sequence())));
    }
    for (Sequenced wall : forcing.walls()) {
      Response inertia =
          new SteppedResponse(kernel, scheme, derivative(kernel, scheme.scale(), wall.sequence()));
      Response flow = new SteppedResponse(kernel, scheme, scheme.stencilled(wall.sequence()));
      loads.add(ModalLoad.ofWallFlow(operators, wall.key(), wall.vector(), flow));
      loads.add(ModalLoad.ofWallInertia(operators, wall.key(), wall.vector(), inertia));
    }
    return loads;
  }

  @Override
  public double[] of(double inertia, double stiffness, int points) {
    ScalarHistory history = new ScalarHistory(kernel);
    double scale = scheme.scale();
    double lag = scheme.lag();
    double inverse = 1 / (inertia * scale * kernel.weight(0) + stiffness * (1 - lag));
    if (inverse < 0) {
      throw scheme.indefiniteStep();
    }
    double[] values = new double[points + 1];
    for (int step = 1; step <= points; step++) {
      double known = inertia * scale * history.sumBefore(values, step);
      values[step] = (sequence[step] - stiffness * lag * values[step - 1] - known) * inverse;
    }
    return values;
  }

  private static double[] derivative(Kernel kernel, double scale, double[] values) {
    ScalarHistory history = new ScalarHistory(kernel);
    double[] derivative = new double[values.length];
    for (int step = 1; step < values.length; step++) {
      derivative[step] =
          scale * (kernel.weight(0) * values[step] + history.sumBefore(values, step));
    }
    return derivative;
  }
}
