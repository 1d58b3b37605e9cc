package subdiff.stepping.modal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import subdiff.assembly.FluxBoundary;
import subdiff.stepping.output.RunOutput;
import subdiff.stepping.output.Timeline;
import subdiff.stepping.scheme.Discretization;
import subdiff.stepping.scheme.Forcing;
import subdiff.stepping.system.DiscreteSystem;
import subdiff.stepping.system.FluxBalance;

/** One run on the modal engine: it solves each window, and records it. */
public final class ModalRun {
  public static final int LARGEST_BASIS = ModalEngine.LARGEST_BASIS;

  private final DiscreteSystem system;
  private final LanczosBases bases;
  private final RunOutput output;
  private final Timeline timeline;
  private double lastShift;

  public ModalRun(DiscreteSystem system, LanczosBases bases, RunOutput output) {
    this.system = system;
    this.bases = bases;
    this.output = output;
    this.timeline = output.timeline();
  }

  /**
   * Solves the run under a scheme. If a basis fails, it returns false, and nothing stays recorded.
   *
   * @param thrifty whether to give up where a solve for each step would cost less
   */
  public boolean withSteps(Discretization scheme, Forcing forcing, boolean thrifty) {
    ModalForm form = new SteppedForm(system.operators(), scheme, forcing);
    int steps = timeline.points();
    boolean uniform = scheme.convolution().isPresent();
    // A basis vector costs a solve, as a uniform step does, but a sweep shares it.
    if (thrifty && uniform && form.loads().size() > Math.max(8, steps / 16)) {
      return false;
    }
    int largestBasis =
        thrifty && uniform ? Math.min(LARGEST_BASIS, Math.max(128, steps / 2)) : LARGEST_BASIS;
    List<TimeWindow> windows =
        uniform
            ? List.of(new TimeWindow(1, steps))
            : TimeWindow.covering(timeline, scheme.kernel());
    return solve(form, windows, scheme.theta(), largestBasis, (engine, solutions) -> {});
  }

  /** Solves the run exactly in time, and returns its relative error; or nothing, likewise. */
  public OptionalDouble exactly() {
    List<TimeWindow> windows = TimeWindow.covering(timeline, system.kernel());
    ModalForm form = new ExactForm(system, timeline);
    ReductionError error = new ReductionError(system, form.loads());
    return solve(form, windows, 0, LARGEST_BASIS, error::include)
        ? OptionalDouble.of(error.worst())
        : OptionalDouble.empty();
  }

  /** See {@link subdiff.stepping.run.Outcome#shift}. */
  public double lastShift() {
    return lastShift;
  }

  private boolean solve(
      ModalForm form,
      List<TimeWindow> windows,
      double theta,
      int largestBasis,
      BiConsumer<ModalEngine, List<ReducedSolution>> judge) {
    List<FluxBoundary> fluxes = output.observables().fluxes();
    ModalForm.ModalFlows flows = null;
    output.start();
    for (int index = 0; index < windows.size(); index++) {
      TimeWindow window = windows.get(index);
      ModalEngine engine = new ModalEngine(system, bases, output, window);
      List<Double> shifts = Shifts.of(system, output, window, theta);
      List<ReducedSolution> solutions = new ArrayList<>();
      for (ModalLoad load : engine.watched().isEmpty() ? List.<ModalLoad>of() : form.loads()) {
        Optional<ReducedSolution> reduced = engine.reduce(load, shifts, largestBasis);
        if (reduced.isEmpty()) {
          output.recorder().restart();
          return false;
        }
        solutions.add(reduced.get());
        output
            .recorder()
            .progress((index + 0.9 * solutions.size() / form.loads().size()) / windows.size());
      }
      judge.accept(engine, solutions);
      lastShift = engine.lastShift();
      if (flows == null && !fluxes.isEmpty()) {
        flows = form.flows(new FluxBalance(system, fluxes, shifts.get(0), timeline.end()));
      }
      recordCurves(window, solutions, flows);
      recordSnapshots(window, solutions);
    }
    output.recorder().progress(1);
    return true;
  }

  private void recordCurves(
      TimeWindow window, List<ReducedSolution> solutions, ModalForm.@Nullable ModalFlows flows) {
    double[][] flowing =
        flows == null
            ? null
            : flows.in(window, solutions.stream().map(ReducedSolution::modes).toList());
    double[] readings = new double[output.observables().rows().rowCount()];
    double[] none = {};
    for (int point = window.first(); readings.length > 0 && point <= window.last(); point++) {
      Arrays.fill(readings, 0);
      for (ReducedSolution reduced : solutions) {
        for (int row = 0; row < readings.length; row++) {
          readings[row] += reduced.readings()[row][point];
        }
      }
      output.observe(point, readings, flowing == null ? none : flowing[point]);
    }
  }

  private void recordSnapshots(TimeWindow window, List<ReducedSolution> solutions) {
    int[] due = window.snapshots(timeline);
    for (int index = due[0]; index < due[1]; index++) {
      output.snapshot(
          index, ReducedSolution.field(solutions, index - due[0], system.operators().size()));
    }
  }
}
