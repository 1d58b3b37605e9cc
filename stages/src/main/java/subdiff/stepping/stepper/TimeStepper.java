package subdiff.stepping.stepper;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import subdiff.core.Memory;
import subdiff.core.Parallel;
import subdiff.history.History;
import subdiff.history.StepWeights;
import subdiff.linalg.SparseMatrix;
import subdiff.linalg.VectorKernels;
import subdiff.signal.PiecewiseFit;
import subdiff.stepping.output.RunOutput;
import subdiff.stepping.output.Timeline;
import subdiff.stepping.output.Timeline.Blend;
import subdiff.stepping.run.Checkpoint;
import subdiff.stepping.run.Recorder;
import subdiff.stepping.scheme.Discretization;
import subdiff.stepping.scheme.Forcing;
import subdiff.stepping.scheme.SteppedFlows;
import subdiff.stepping.system.DiscreteSystem;
import subdiff.stepping.system.FluxBalance;
import subdiff.stepping.system.NewtonIteration;
import subdiff.stepping.system.Operators;

/**
 * The engines {@code march} and {@code direct}: a linear solve each step. They differ in their
 * history alone.
 */
public final class TimeStepper {
  /** Vectors that it needs besides its history. */
  private static final int WORKING_VECTORS = 12;

  private final StepEquation equation;
  private final List<StepMemory> memory = new ArrayList<>();

  /** That of the first memory term. */
  private final History history;

  private final RunOutput output;
  private final SparseMatrix observedRows;

  private final double[] scratch;
  private final double lastShift;
  private final @Nullable SteppedFlows flows;

  /**
   * Factors the step's matrix and makes room for the history, or refuses if there is none.
   *
   * @param fullHistory whether every step is kept, in place of a sum of exponentials
   * @param freeMemory lets go of what other runs have left behind
   */
  public TimeStepper(
      DiscreteSystem system,
      Discretization scheme,
      Forcing forcing,
      RunOutput output,
      boolean fullHistory,
      Runnable freeMemory) {
    Operators operators = system.operators();
    int steps = scheme.grid().steps();
    List<Discretization> terms =
        system.memory().stream().map(term -> scheme.under(term.kernel())).toList();
    List<StepWeights> weights = terms.stream().map(term -> term.weights(fullHistory)).toList();
    long vectors =
        weights.stream().mapToLong(StepWeights::storedVectors).sum()
            + WORKING_VECTORS
            + 3L * PiecewiseFit.POINTS * forcing.streamCount();
    long bytes = Double.BYTES * vectors * operators.size();
    if (!Memory.fits(bytes + operators.method().solverBytes())) {
      freeMemory.run();
    }
    requireRoom(bytes + operators.method().solverBytes(), steps, fullHistory);
    this.lastShift = scheme.scale() * (weights.get(0).own(steps) / (1 - scheme.theta()));
    FluxBalance balance =
        new FluxBalance(system, output.observables().fluxes(), lastShift, scheme.grid().end());
    this.flows = balance.count() == 0 ? null : new SteppedFlows(balance, terms, forcing);
    for (int term = 0; term < terms.size(); term++) {
      memory.add(
          new StepMemory(
              system.memory().get(term).mass().entries(),
              terms.get(term).scale(),
              weights.get(term),
              weights.get(term).history(operators.size())));
    }
    this.equation = new StepEquation(system, scheme, memory, forcing, balance);
    this.history = memory.get(0).history();

    this.output = output;
    this.observedRows = onFreeVertices(output.observables().rows(), operators);
    this.scratch = new double[operators.size()];
  }

  /** Takes the steps, and returns the shift of the last one's matrix. */
  public double run() {
    Recorder recorder = output.recorder();
    int steps = output.timeline().points();
    for (int step = startOrResume() + 1; step <= steps; step++) {
      double[][] sums = new double[memory.size()][];
      for (int term = 0; term < sums.length; term++) {
        sums[term] = memory.get(term).history().sumBefore(step);
      }
      double[] field = sums[0];
      double[] previous = step == 1 ? new double[field.length] : history.at(step - 1);
      equation.solve(step, sums, previous);
      for (int term = 1; term < sums.length; term++) {
        System.arraycopy(field, 0, sums[term], 0, field.length);
      }
      if (observedRows.rowCount() > 0) {
        output.observe(step, read(observedRows, field), flowsAt(step, field));
      }
      recordSnapshots(step);
      recorder.progress((double) step / steps);
      if (step < steps && recorder.wantsCheckpoint()) {
        recorder.save(new Checkpoint(step, state(step)));
      }
    }
    return lastShift;
  }

  /** The last time at which a nonlinear term grew faster than a step can follow, or 0. */
  public double outgrown() {
    return equation.newton().map(NewtonIteration::outgrown).orElse(0.0);
  }

  /** A warning if the solution has grown back from rounding. */
  public Optional<String> regrowth() {
    return equation.regrowth().flatMap(Regrowth::warning);
  }

  private static void requireRoom(long bytes, int steps, boolean fullHistory) {
    Memory.require(
        fullHistory ? "time.engine" : "mesh",
        bytes,
        "the history of " + steps + " steps",
        fullHistory ? "use engine = \"auto\", whose history stays small" : "use a coarser mesh");
  }

  private double[] flowsAt(int step, double[] field) {
    return flows == null
        ? new double[0]
        : flows.next(
            step,
            FluxBalance.read(flows.balance().carried(), field),
            IntStream.range(0, memory.size())
                .mapToObj(term -> FluxBalance.read(flows.balance().stored(term), field))
                .toArray(double[][]::new),
            equation.varyingOutflows());
  }

  /** The live arrays that hold all that is known after a step. */
  private List<double[]> state(int step) {
    List<double[]> state = new ArrayList<>();
    memory.forEach(term -> state.addAll(term.history().state(step)));
    equation.newton().ifPresent(newton -> state.addAll(newton.state()));
    equation.regrowth().ifPresent(regrowth -> state.addAll(regrowth.state()));
    state.addAll(flows == null ? List.of() : flows.state(step));
    state.addAll(output.state());
    return state;
  }

  private int startOrResume() {
    Optional<Checkpoint> saved = output.recorder().resume();
    if (saved.isEmpty()) {
      output.start();
      recordSnapshots(0);
      return 0;
    }
    int done = saved.get().step();
    List<double[]> state = state(done);
    for (int i = 0; i < state.size(); i++) {
      System.arraycopy(saved.get().state().get(i), 0, state.get(i), 0, state.get(i).length);
    }
    // The forcing is not stored: it follows from the formulas alone, with no solve.
    for (int step = 1; step <= done; step++) {
      equation.skip(step);
    }
    return done;
  }

  private void recordSnapshots(int step) {
    Timeline timeline = output.timeline();
    for (int index = timeline.snapshotsBy(step - 1); index < timeline.snapshotsBy(step); index++) {
      Blend blend = timeline.snapshots().get(index);
      Arrays.fill(scratch, 0);
      for (int i = 0; i < blend.weights().length; i++) {
        VectorKernels.add(
            scratch, blend.weights()[i], history.at(blend.first() + i), 0, scratch.length);
      }
      output.snapshot(index, scratch);
    }
  }

  private static double[] read(SparseMatrix rows, double[] field) {
    if (field.length < 4 * VectorKernels.STRIP) {
      return rows.times(field);
    }
    double[] readings = new double[rows.rowCount()];
    Parallel.forEach(readings.length, row -> readings[row] = rows.rowTimes(row, field));
    return readings;
  }

  // The history holds averaged prescribed values, and the output adds the true ones.
  private static SparseMatrix onFreeVertices(SparseMatrix rows, Operators operators) {
    double[] free = new double[operators.size()];
    Arrays.fill(free, 1);
    operators.withoutDirichlet(free);
    double[] values = new double[rows.values().length];
    Arrays.setAll(values, entry -> rows.values()[entry] * free[rows.columns()[entry]]);
    return rows.withValues(values);
  }
}
