package subdiff.stepping.adaptive;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import subdiff.core.Breakdown;
import subdiff.core.Memory;
import subdiff.core.Numerals;
import subdiff.history.KernelExponentials;
import subdiff.kernel.MemoryKernel;
import subdiff.stepping.data.SourceTerms;
import subdiff.stepping.output.RunOutput;
import subdiff.stepping.output.Timeline;
import subdiff.stepping.run.Checkpoint;
import subdiff.stepping.run.Recorder;
import subdiff.stepping.system.DiscreteSystem;
import subdiff.stepping.system.FluxBalance;
import subdiff.stepping.system.Operators;

/**
 * Makes passes through a run, each tighter than the last, until the measured error is small enough.
 */
public final class AdaptiveRun {
  /** The first local tolerance, as a share of the run's. */
  private static final double FIRST_SHARE = 0.4;

  /** Rounding leaves nothing to gain from a tighter one, and a looser one saves nothing. */
  private static final double TIGHTEST = 1e-13;

  private static final double LOOSEST = 1e-3;
  private static final int MOST_PASSES = 5;

  /** The share of the progress that is left after each pass. */
  private static final double LEFT = 0.1;

  private final DiscreteSystem system;
  private final RunOutput output;
  private final SourceTerms robin;
  private final FluxBalance balance;
  private final double growth;
  private int passesDone;
  private double tolerance;
  private double earlierError = Double.POSITIVE_INFINITY;

  /**
   * Refuses a run that would not fit in memory.
   *
   * @param resolution that of {@link SourceTerms#of}
   * @param growth the e-folds per time of the fastest growing mode, or 0
   */
  public AdaptiveRun(DiscreteSystem system, RunOutput output, double resolution, double growth) {
    this.growth = growth;
    this.system = system;
    this.output = output;
    Operators operators = system.operators();
    Timeline timeline = output.timeline();
    this.tolerance =
        Math.max(TIGHTEST, Math.min(LOOSEST, FIRST_SHARE * timeline.run().promisedError()));
    int stages = AdaptivePass.stagesFor(tolerance);
    MemoryKernel kernel = system.kernel();
    long vectors =
        SlabEquation.vectors(stages)
            + (long) FittedShapeTerm.MOST_VECTORS * system.sources().nonSeparable().size()
            + 2L
                * system.memory().size()
                * new KernelExponentials(
                        kernel, timeline.end(), AdaptivePass.KERNEL_SHARE * tolerance)
                    .countFor(0.01 * timeline.timeOf(1));
    Memory.require(
        "mesh",
        Double.BYTES * vectors * operators.size(),
        "the adaptive scheme",
        "use a coarser mesh");
    this.robin =
        SourceTerms.ofRobin(operators.mesh(), system.problem(), timeline.end(), resolution);
    this.balance =
        new FluxBalance(
            system,
            output.observables().fluxes(),
            Preconditioners.shiftFor(SlabDerivative.of(kernel, timeline.timeOf(1) / 4, stages)),
            timeline.end());
  }

  /** Solves the run, and records its last pass. */
  public Reached solve() {
    Optional<Iterator<double[]>> saved =
        output.recorder().resume().map(checkpoint -> checkpoint.state().iterator());
    saved.ifPresent(this::restore);
    while (true) {
      AdaptivePass pass = new AdaptivePass(system, robin, balance, output, tolerance, growth);
      if (saved.isPresent()) {
        pass.restore(saved.get());
        saved = Optional.empty();
      } else {
        start();
      }
      Breakdown stop = null;
      try {
        finish(pass);
      } catch (Breakdown e) {
        stop = pass.doubt().map(e::noting).orElse(e);
      }
      double error = pass.error().aimed();
      double promised = output.timeline().run().promisedError();

      passesDone++;
      boolean stalled =
          tolerance == TIGHTEST
              || passesDone == MOST_PASSES
              || (passesDone > 2 && error > earlierError / 2);
      if (error <= promised || stalled) {
        if (stop != null) {
          throw (error <= promised
                  ? stop
                  : stop.noting(
                      "The last outputs before then have a relative error of about "
                          + Numerals.rounded(pass.error().promised(), 1)))
              .at(pass.time());
        }
        return new Reached(
            error <= promised ? error : pass.error().promised(),
            pass.error().time(),
            pass.lastShift(),
            pass.steps(),
            Stream.concat(
                    robin.warnings(promised).stream(),
                    pass.doubt().map(doubt -> "equation: " + doubt).stream())
                .toList());
      }
      earlierError = error;
      tolerance = Math.max(TIGHTEST, tolerance * 0.2 * promised / error);
      output.recorder().restart();
    }
  }

  private void start() {
    output.start();
    for (int index = 0; index < output.timeline().snapshotsBy(0); index++) {
      output.snapshot(index, new double[system.operators().size()]);
    }
  }

  private void finish(AdaptivePass pass) {
    Recorder recorder = output.recorder();
    Timeline timeline = output.timeline();
    while (!pass.isDone()) {
      pass.advance();
      double done =
          (pass.time() / timeline.end()
                  + (double) timeline.pointBy(pass.time()) / timeline.points())
              / 2;
      recorder.progress(1 - Math.pow(LEFT, passesDone) * (1 - (1 - LEFT) * done));
      if (!pass.isDone() && recorder.wantsCheckpoint()) {
        List<double[]> state = new ArrayList<>();
        state.add(new double[] {passesDone, tolerance, earlierError});
        pass.save(state);
        recorder.save(new Checkpoint(pass.steps(), state));
      }
    }
  }

  private void restore(Iterator<double[]> state) {
    double[] row = state.next();
    passesDone = (int) row[0];
    tolerance = row[1];
    earlierError = row[2];
  }

  /**
   * How far a run got.
   *
   * @param error the largest at an output, relative as the tolerance is
   * @param time of that output
   * @param shift of the last step's factor
   * @param steps those of the last pass
   */
  public record Reached(
      double error, double time, double shift, int steps, List<String> warnings) {}
}
