package subdiff.stage.shard;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import subdiff.artifact.Artifact;
import subdiff.stage.Pipeline;
import subdiff.stage.SolveStage;
import subdiff.stage.Stage;
import subdiff.stage.StageStatus;
import subdiff.stage.cache.FolderLock;
import subdiff.stage.job.Batch;
import subdiff.stage.job.Job;
import subdiff.stage.plan.Plan;
import subdiff.stage.plan.Plan.RunItem;
import subdiff.stepping.run.Outcome;

/** Computes one share of a sweep, while other processes may compute the others in the folder. */
public final class ShardRunner {
  private final Job job;
  private final Pipeline pipeline;
  private final Stage solve = Pipeline.stage("solve");
  private final int count;

  /** For a sweep divided into {@code count} shards, numbered from 1. */
  public ShardRunner(Job job, int count) {
    this.pipeline = new Pipeline(job);
    this.job = pipeline.job();
    this.count = count;
  }

  /** The numbers of the shards that still have a run to compute. Nothing is written. */
  public List<Integer> unfinished() {
    List<StageStatus> statuses = pipeline.status(solve);
    Set<String> missing = files(statuses.get(statuses.size() - 1).missing());
    List<List<RunItem>> shards = pipeline.located(this::divide);
    List<Integer> numbers = new ArrayList<>();
    for (int index = 0; index < count; index++) {
      if (shards.get(index).stream().anyMatch(run -> missing.contains(run.file()))) {
        numbers.add(index + 1);
      }
    }
    return numbers;
  }

  /** Writes the shard's missing solutions. The tables are left to a plain solve. */
  public void run(int number) {
    Map<String, Outcome> outcomes = pipeline.located(() -> computeShard(number));
    for (String warning : SolveStage.warnings(job.plan().solutions(), outcomes)) {
      job.say("warning: " + warning);
    }
  }

  private Map<String, Outcome> computeShard(int number) {
    solve.check(job);
    pipeline.requireFolder(solve);
    try (FolderLock lock = FolderLock.shared(job.folder(), job.console())) {
      long start = System.nanoTime();
      job.folder().requireOwner(job.definition().file());
      StageStatus status = pipeline.statusOfOne(solve);
      List<RunItem> runs = new ArrayList<>(divide().get(number - 1));
      int all = runs.size();
      Set<String> mine = files(runs);
      List<Plan.Item> wanted = new ArrayList<>(status.missing());
      wanted.removeIf(item -> !mine.contains(item.file()));
      Set<String> missing = new TreeSet<>();
      lock.withBookkeeping(
          () -> {
            missing.addAll(pipeline.claim(status, wanted));
            if (status.missing().size() == job.plan().solutions().size()) {
              pipeline.recordTime(solve, start, false);
            }
          });
      runs.removeIf(run -> !missing.contains(run.file()));
      job.say("shard " + number + "/" + count + ": " + runs.size() + " of " + all + " to compute");
      Map<String, Outcome> outcomes =
          new Batch(job, runs, (run, work) -> unlessDone(lock, run, work)).compute();
      if (!outcomes.isEmpty()) {
        lock.withBookkeeping(() -> pipeline.recordTime(solve, start, true));
      }
      return outcomes;
    }
  }

  // The same shard may have been started twice, or the sweep divided in two ways at once.
  private void unlessDone(FolderLock lock, RunItem run, Runnable work) {
    lock.withRun(
        run.spec().name(),
        () -> {
          Optional<String> found = Artifact.intactFingerprint(job.path(run.file()));
          if (!found.equals(Optional.of(run.origin().fingerprint()))) {
            work.run();
          }
        });
  }

  private List<List<RunItem>> divide() {
    return Shards.divide(job.plan().solutions(), count);
  }

  private static Set<String> files(List<? extends Plan.Item> items) {
    Set<String> files = new TreeSet<>();
    for (Plan.Item item : items) {
      files.add(item.file());
    }
    return files;
  }
}
