package subdiff.stage.job;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import subdiff.artifact.FileFailure;
import subdiff.artifact.MeshFile;
import subdiff.artifact.SolutionFile;
import subdiff.artifact.SystemFile;
import subdiff.console.Progress;
import subdiff.core.Breakdown;
import subdiff.core.InputException;
import subdiff.core.Memory;
import subdiff.mesh.Mesh;
import subdiff.model.Model;
import subdiff.stage.plan.Plan.RunItem;
import subdiff.stage.plan.Plan.SystemItem;
import subdiff.stepping.run.Outcome;
import subdiff.stepping.run.Run;

/** The model of one stored system: loaded by the first of its runs, and freed by the last. */
public final class SharedModel {
  private static final long LARGE_OUTPUT_BYTES = 100_000_000;

  private final Job job;
  private final SystemItem system;
  private int runsLeft;
  private @Nullable Model loaded;

  public SharedModel(Job job, SystemItem system) {
    this.job = job;
    this.system = system;
  }

  synchronized SharedModel expectRun() {
    runsLeft++;
    return this;
  }

  synchronized void runEnded() {
    runsLeft--;
    if (runsLeft == 0) {
      loaded = null;
    }
  }

  /** Computes the run and writes its solution file. */
  Outcome solve(RunItem run, Progress progress) {
    Model model = load();
    requireSpace(run, model.mesh().vertexCount());
    try (RunRecorder recorder = new RunRecorder(job, run, model, progress)) {
      Outcome outcome;
      try {
        outcome = model.evaluate(run.spec().values(), run.spec().run(), recorder);
      } catch (InputException e) {
        if (Breakdown.caused(e)) {
          recorder.keepStopped(e);
        }
        throw e;
      }
      recorder.finish(outcome);
      return withSpaceError(run, outcome);
    } catch (InputException e) {
      throw job.plan().blame(run, e);
    }
  }

  /**
   * Outside a study in time, adds the estimate in space if the run made none. It is not stored with
   * the solution, which must stay the same when the case lists more steps.
   */
  public Outcome withSpaceError(RunItem run, Outcome outcome) {
    Run timing = run.spec().run();
    if (timing.estimatesSpace(job.definition().output().requested())
        || job.definition().sweep().steps().size() > 1) {
      return outcome;
    }
    try (SolutionFile solution = SolutionFile.open(job.path(run.file()))) {
      return load()
          .withSpaceError(
              run.spec().values(), timing, solution.field(timing.times().length - 1), outcome);
    }
  }

  // A disk that is plainly too small is better named now than after hours of work.
  private void requireSpace(RunItem run, int vertices) {
    long bytes =
        (long) Double.BYTES
            * vertices
            * (run.spec().run().times().length + run.spec().run().stepTimes().length);
    long free = bytes > LARGE_OUTPUT_BYTES ? job.folder().root().toFile().getUsableSpace() : 0;
    if (0 < free && free < bytes) {
      String sizes = Memory.describe(bytes) + ", and the disk has " + Memory.describe(free);
      throw FileFailure.writing(
          job.path(run.file()), new IOException("it needs " + sizes + " free"));
    }
  }

  private synchronized Model load() {
    if (loaded == null) {
      Mesh mesh = MeshFile.read(job.path(system.mesh().file()));

      loaded =
          new Model(
              mesh,
              job.definition().statement().problem(),
              job.definition().output().curves(),
              problem -> SystemFile.read(job.path(system.file())));
    }
    return loaded;
  }
}
