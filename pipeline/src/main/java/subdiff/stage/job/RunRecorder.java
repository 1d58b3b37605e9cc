package subdiff.stage.job;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import subdiff.artifact.AtomicFile;
import subdiff.artifact.CheckpointFile;
import subdiff.artifact.SolutionFile;
import subdiff.artifact.Spool;
import subdiff.console.Progress;
import subdiff.core.InputException;
import subdiff.model.Model;
import subdiff.stage.plan.Plan.RunItem;
import subdiff.stage.plan.Workload;
import subdiff.stepping.run.Checkpoint;
import subdiff.stepping.run.Engine;
import subdiff.stepping.run.Outcome;
import subdiff.stepping.run.Recorder;
import subdiff.stepping.run.Run;

/** Takes one run's output and checkpoints, and in the end writes its solution file. */
public final class RunRecorder implements Recorder, AutoCloseable {
  /** Checkpoints get rarer where they would take more than this share of the time. */
  private static final double CHECKPOINT_SHARE = 0.05;

  private static final double PROGRESS_STEP = 0.001;

  private final Job job;
  private final RunItem run;
  private final int vertices;

  private final Progress progress;
  private final Spool fields;
  private final Spool probes;
  private final Spool settledFlags;
  private final Spool stepFields;
  private final List<Spool> spools;
  private double reported;
  private long lastSave = System.nanoTime();
  private double secondsToNextSave;
  private boolean hasCheckpoint;

  public RunRecorder(Job job, RunItem run, Model model, Progress progress) {
    this.job = job;
    this.run = run;
    this.vertices = model.mesh().vertexCount();

    this.progress = progress;
    this.fields = new Spool(work(".fields"));
    this.probes = new Spool(work(".probes"));
    this.settledFlags = new Spool(work(".settled"));
    this.stepFields = new Spool(work(".steps"));
    this.spools = List.of(fields, probes, settledFlags, stepFields);
    this.secondsToNextSave = job.checkpointSeconds();
  }

  @Override
  public void snapshot(int index, double[] field) {
    if (field.length != vertices || fields.size() != (long) index * vertices) {
      throw new IllegalStateException("snapshot " + index + " is out of order or of another size");
    }
    fields.add(field);
  }

  @Override
  public void stepField(double[] field) {
    stepFields.add(field);
  }

  @Override
  public void restart() {
    spools.forEach(Spool::clear);
  }

  @Override
  public void observed(double time, double[] values) {
    probes.add(time);
    probes.add(values);
  }

  @Override
  public void settled(boolean settled) {
    settledFlags.add(settled ? 1 : 0);
  }

  @Override
  public void progress(double share) {
    if (share >= reported + PROGRESS_STEP || share == 1) {
      progress.advance((share - reported) * Workload.cost(run));
      reported = share;
    }
  }

  @Override
  public boolean wantsCheckpoint() {
    return secondsSince(lastSave) >= secondsToNextSave;
  }

  @Override
  public void save(Checkpoint checkpoint) {
    long start = System.nanoTime();
    new CheckpointFile(checkpoint, spools.stream().map(Spool::save).toList())
        .write(work(".checkpoint"), run.origin());
    hasCheckpoint = true;
    secondsToNextSave = Math.max(job.checkpointSeconds(), secondsSince(start) / CHECKPOINT_SHARE);
    lastSave = System.nanoTime();
  }

  @Override
  public Optional<Checkpoint> resume() {
    Optional<CheckpointFile> saved = CheckpointFile.read(work(".checkpoint"), run.origin());
    if (saved.isEmpty()) {
      return Optional.empty();
    }
    hasCheckpoint =
        IntStream.range(0, spools.size())
            .allMatch(i -> spools.get(i).restore(saved.get().marks().get(i)));
    if (!hasCheckpoint) {
      restart();
      return Optional.empty();
    }
    Checkpoint checkpoint = saved.get().checkpoint();
    int steps = run.spec().run().steps();
    job.say(
        run.spec().name()
            + ": resuming after step "
            + checkpoint.step()
            + (steps > 0 ? " of " + steps : ""));
    return Optional.of(checkpoint);
  }

  void finish(Outcome outcome) {
    if (fields.size() != (long) run.spec().run().times().length * vertices) {
      throw new IllegalStateException(run.spec().name() + " ended without all its snapshots");
    }
    write(run.file(), run.spec().run(), outcome);
  }

  /** Writes what a run has recorded before it stopped, apart from the finished solutions. */
  void keepStopped(InputException error) {
    Run whole = run.spec().run();
    double[] times = Arrays.copyOf(whole.times(), (int) (fields.size() / vertices));
    write(
        run.stoppedFile(),
        new Run(whole.scheme(), whole.steps(), whole.engine(), times),
        new Outcome(Engine.MARCH, List.of(String.valueOf(error.getMessage())), Double.NaN, 0));
  }

  private void write(String file, Run timing, Outcome outcome) {
    List<String> columns = new ArrayList<>();
    if (job.definition().output().requested()) {
      columns.add("t");
      columns.addAll(job.definition().output().curves().columns());
    }
    long rows = columns.isEmpty() ? 0 : probes.size() / columns.size();
    SolutionFile.Values values =
        new SolutionFile.Values(
            vertices,
            fields,
            stepFields,
            columns,
            rows,
            probes,
            settledFlags.size() == 0 ? null : settledFlags);
    SolutionFile.write(job.path(file), run.origin(), run.spec().alpha(), timing, outcome, values);
    hasCheckpoint = false;
    progress(1);
  }

  /** Keeps the work files only if the run is unfinished and can resume from them. */
  @Override
  public void close() {
    spools.forEach(Spool::close);
    if (!hasCheckpoint && job.folder().work().toFile().exists()) {
      for (String suffix : List.of(".checkpoint", ".fields", ".probes", ".settled", ".steps")) {
        AtomicFile.delete(work(suffix));
      }
    }
  }

  private Path work(String suffix) {
    return job.folder().work().resolve(run.spec().name() + suffix);
  }

  private static double secondsSince(long nanos) {
    return (double) (System.nanoTime() - nanos) / 1e9;
  }
}
