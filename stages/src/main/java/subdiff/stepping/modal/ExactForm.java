package subdiff.stepping.modal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import subdiff.core.Parallel;
import subdiff.formula.Formula;
import subdiff.kernel.Filter;
import subdiff.kernel.MemoryKernel;
import subdiff.kernel.Talbot;
import subdiff.linalg.VectorKernels;
import subdiff.observable.Flow;
import subdiff.stepping.data.SourceTerms.SeparableTerm;
import subdiff.stepping.data.TimeFactor;
import subdiff.stepping.output.Timeline;
import subdiff.stepping.system.DiscreteSystem;
import subdiff.stepping.system.FluxBalance;
import subdiff.stepping.system.InitialValue;
import subdiff.stepping.system.Operators;

/** A problem's separable data as loads whose modes are solved exactly. */
final class ExactForm implements ModalForm {
  /** What takes an outflow to itself, to the released mass, and to its rate. */
  private static final List<Filter> FLOWS =
      List.of(Filter.NONE, new Filter(-1, 0), new Filter(-1, 1));

  /** From this tolerance on, and below this order, the error of Talbot's contour is negligible. */
  private static final double LOOSE = 1e-7;

  private static final double ALGEBRAIC = 0.9999;

  private final List<ModalLoad> loads = new ArrayList<>();
  private final List<Course> courses = new ArrayList<>();

  ExactForm(DiscreteSystem system, Timeline timeline) {
    Operators operators = system.operators();
    InitialValue initial = system.initial();
    MemoryKernel kernel = system.kernel();
    for (SeparableTerm load : system.sources().loads()) {
      ExactResponse response = new ExactResponse(kernel, timeline, load.factor());
      loads.add(new ModalLoad(load.key(), load::vector, response));
      courses.add(
          new Course(response, 0, balance -> balance.ofLoad(load.vector(), load.summands())));
    }
    if (!initial.loadIsZero()) {
      loads.add(new ModalLoad("initial", initial::load, relaxation(kernel, timeline)));
      // The initial value acts as the derivative of a constant that is switched on at t = 0.
      TimeFactor one = TimeFactor.of(Formula.constant("", 1), timeline.end());
      courses.add(
          new Course(
              new ExactResponse(kernel, timeline, one),
              1,
              balance -> balance.ofLoad(initial.load(), List.of())));
    }
    for (SeparableTerm value : system.sources().dirichletData()) {
      ExactResponse response = new ExactResponse(kernel, timeline, value.factor());
      double[] negated = Arrays.stream(value.vector()).map(entry -> -entry).toArray();
      loads.add(ModalLoad.ofDirichletStiffness(operators, value.key(), value.vector(), response));
      courses.add(
          new Course(response, 0, balance -> FluxBalance.read(balance.carried(), value.vector())));
      loads.add(
          ModalLoad.ofDirichletMass(
              operators, value.key(), value.vector(), response::ofDerivative));
      courses.add(new Course(response, 1, balance -> FluxBalance.read(balance.stored(0), negated)));
    }
  }

  @Override
  public List<ModalLoad> loads() {
    return loads;
  }

  @Override
  public ModalFlows flows(FluxBalance balance) {
    return (window, modes) -> {
      double[][] flows = new double[window.last() + 1][Flow.PER_FLUX * balance.count()];
      Parallel.forEach(
          FLOWS.size(),
          kind -> {
            double[][] sums = new double[flows.length][balance.count()];
            for (int load = 0; load < modes.size(); load++) {
              courses.get(load).addOutflows(balance, modes.get(load), FLOWS.get(kind), sums);
            }
            for (int point = 1; point < flows.length; point++) {
              for (int flux = 0; flux < balance.count(); flux++) {
                flows[point][Flow.PER_FLUX * flux + kind] = sums[point][flux];
              }
            }
          });
      return flows;
    };
  }

  /** The contour is a hundred times as fast as a closed form, which alone follows a deep decay. */
  private static ModeResponse relaxation(MemoryKernel kernel, Timeline timeline) {
    boolean onContour =
        !kernel.isPowerLaw() || (timeline.run().tolerance() >= LOOSE && kernel.order() < ALGEBRAIC);
    List<DoubleUnaryOperator> contours =
        IntStream.rangeClosed(1, onContour ? timeline.points() : 0)
            .mapToObj(point -> Talbot.relaxationAt(kernel, timeline.timeOf(point)))
            .toList();
    return (inertia, stiffness, points) -> {
      double rate = stiffness / inertia;
      double[] values = new double[points + 1];
      for (int point = 1; point <= points; point++) {
        values[point] =
            (onContour && rate > 0
                    ? contours.get(point - 1).applyAsDouble(rate)
                    : kernel.relaxation(rate, timeline.timeOf(point)))
                / inertia;
      }
      return values;
    };
  }

  /**
   * A load's course in time: a factor, or its memory derivative.
   *
   * @param direct each flux's share of the load itself
   */
  private record Course(
      ExactResponse factor, int derivatives, Function<FluxBalance, double[]> direct) {
    void addOutflows(FluxBalance balance, Modes modes, Filter flow, double[][] sums) {
      Filter filter = flow.then(derivatives, 0);
      ReducedSolution.addReadings(modes, factor.filtered(filter), balance.carried(), 1, sums);
      ReducedSolution.addReadings(
          modes, factor.filtered(filter.then(1, 0)), balance.stored(0), -1, sums);
      // A mode without inertia is the factor itself.
      double[] course = factor.filtered(filter).of(0, 1, sums.length - 1);
      double[] shares = direct.apply(balance);
      for (int point = 1; point < sums.length; point++) {
        VectorKernels.add(sums[point], course[point], shares, 0, shares.length);
      }
    }
  }
}
