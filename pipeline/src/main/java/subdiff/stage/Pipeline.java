package subdiff.stage;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;
import subdiff.artifact.Fingerprint;
import subdiff.artifact.Program;
import subdiff.artifact.TimingsFile;
import subdiff.core.InputException;
import subdiff.stage.cache.FolderLock;
import subdiff.stage.cache.Manifest;
import subdiff.stage.cache.Outputs;
import subdiff.stage.cache.Renames;
import subdiff.stage.cache.SettingsFile;
import subdiff.stage.job.Job;
import subdiff.stage.plan.Plan;

/** Runs those stages of a case whose files are not up to date. */
public final class Pipeline {
  /** In the order in which they run. */
  public static final List<Stage> STAGES =
      List.of(
          new MeshStage(),
          new FitStage(),
          new AssembleStage(),
          new SolveStage(),
          new AnalyzeStage(),
          new ReportStage());

  /** At the fitted values, as soon as there are any. */
  private Job job;

  public Pipeline(Job job) {
    this.job = job; // For locating an error in the next line.
    this.job = located(job::fitted);
  }

  public Job job() {
    return job;
  }

  public static Stage stage(String name) {
    for (Stage stage : STAGES) {
      if (stage.name().equals(name)) {
        return stage;
      }
    }
    throw new InputException("there is no stage named " + name);
  }

  public static Stage lastStage() {
    return STAGES.get(STAGES.size() - 1);
  }

  /** Brings every stage up to date, and returns what they have to show. */
  public String runAll() {
    return exclusively(
        lastStage(),
        statuses -> {
          StringBuilder results = new StringBuilder();
          List<StageStatus> current = statuses;
          for (int index = 0; index < current.size(); index++) {
            boolean pending = job.definition().fit().pending();
            results.append(update(current.get(index)));
            current = pending == job.definition().fit().pending() ? current : examine(lastStage());
          }
          return results.toString();
        });
  }

  /** Brings one stage up to date, if the earlier ones are, and returns what it has to show. */
  public String runOne(Stage stage) {
    if (!stage.appliesTo(job)) {
      return "";
    }
    requireFolder(stage);
    return exclusively(stage, statuses -> update(lastIfReady(statuses)));
  }

  /** What each stage up to {@code last} would do. Nothing is written. */
  public List<StageStatus> status(Stage last) {
    job.folder().requireOwner(job.definition().file());
    return located(() -> examine(last));
  }

  /** As {@link #status}, and leaves the settings files as the make rules need them. */
  public List<StageStatus> prepare(Stage last) {
    return exclusively(
        last,
        statuses -> {
          for (StageStatus status : statuses) {
            refreshSettings(status);
            if (status.isCurrent()) {
              settle(status.stage());
            }
          }
          return statuses;
        });
  }

  /** Keeps a stage that cannot start from making an empty results folder. */
  public void requireFolder(Stage stage) {
    if (!job.folder().root().toFile().exists()) {
      located(() -> statusOfOne(stage));
    }
  }

  /** The status of one stage. Throws, naming the command to run, unless its inputs are ready. */
  public StageStatus statusOfOne(Stage stage) {
    return lastIfReady(examine(stage));
  }

  private StageStatus lastIfReady(List<StageStatus> statuses) {
    Stage stage = statuses.get(statuses.size() - 1).stage();
    for (StageStatus earlier : statuses.subList(0, statuses.size() - 1)) {
      if (!earlier.isUsable()) {
        String name = earlier.stage().name();
        throw new InputException(
            stage.name()
                + " needs "
                + job.path(earlier.stage().target())
                + " and the other files of "
                + name
                + " up to date ("
                + earlier.reason()
                + "); run `subdiff "
                + name
                + "` first, or `subdiff run` for all stages");
      }
    }
    return statuses.get(statuses.size() - 1);
  }

  public <T> T located(Supplier<T> action) {
    try {
      return action.get();
    } catch (InputException e) {
      throw job.definition().locate(e);
    }
  }

  /** Lists the stage's artifacts as ours, and returns the paths of those that must be computed. */
  public Set<String> claim(StageStatus status, List<Plan.Item> wanted) {
    Stage stage = status.stage();
    Manifest manifest = Manifest.read(job.folder(), stage.name());
    Set<String> ours = new TreeSet<>(manifest.artifacts());
    List<? extends Plan.Item> needed = stage.artifacts(job.plan());
    for (Plan.Item item : needed) {
      manifest.artifacts().add(item.file());
    }
    if (manifest.artifacts().size() > ours.size()) {
      manifest.write(job.folder(), stage.name());
    }
    return Renames.adopt(job.folder(), ours, needed, wanted);
  }

  private <T> T exclusively(Stage last, Function<List<StageStatus>, T> action) {
    return located(
        () -> {
          // Bad input makes no results folder, and changes nothing in one that exists.
          boolean isNew = !job.folder().isInUse();
          if (isNew) {
            upTo(last).forEach(stage -> stage.check(job));
          }
          InputGuard.requireApart(job);
          FolderLock lock = FolderLock.exclusive(job.folder(), job.console());
          try (lock) {
            job.folder().requireOwner(job.definition().file());
            job = job.fitted();
            List<StageStatus> statuses = examine(last);
            for (StageStatus status : statuses) {
              if (!isNew && !status.isCurrent()) {
                status.stage().check(job);
              }
            }
            job.folder().sweepDrafts();
            job.folder().setOwner(job.definition().file());
            return action.apply(statuses);
          }
        });
  }

  private List<StageStatus> examine(Stage last) {
    List<StageStatus> statuses = new ArrayList<>();
    List<String> shared = new ArrayList<>(List.of("the program = " + Program.identity()));
    for (Stage stage : upTo(last)) {
      List<String> own = stage.settings(job);
      List<String> settings = new ArrayList<>(shared);
      for (String line : own) {
        settings.add(Manifest.oneLine(line));
      }
      StageStatus status = StageStatus.of(job, stage, settings);
      boolean waits =
          job.definition().fit().pending() && STAGES.indexOf(stage) > STAGES.indexOf(stage("fit"));
      statuses.add(waits ? status.waitingForFit(job.plan()) : status);
      if (!own.isEmpty()) {
        shared.add("the input of " + stage.name() + " = " + Fingerprint.of(String.join("\n", own)));
      }
    }
    return statuses;
  }

  private String update(StageStatus status) {
    Stage stage = status.stage();
    refreshSettings(status);
    if (!status.isCurrent()) {
      job.say(status.announce(job.plan()));
      run(status);
      job = job.fitted();
    }
    settle(stage);
    return stage.result(job);
  }

  private void refreshSettings(StageStatus status) {
    SettingsFile.refresh(job.folder(), status.stage().name(), status.settings());
  }

  private void settle(Stage stage) {
    SettingsFile.settle(job.folder(), stage.name(), stage.target());
  }

  private void run(StageStatus status) {
    Stage stage = status.stage();
    List<String> before = Manifest.read(job.folder(), stage.name()).settings();
    if (!before.equals(status.settings())) {
      ReportStage.markOutdated(job);
    }
    long start = System.nanoTime();
    Set<String> missing = claim(status, status.missing());
    Outputs outputs = new Outputs(job.folder(), stage.name(), missing);
    boolean reuses = missing.size() < stage.artifacts(job.plan()).size();
    outputs.commitAfter(
        () -> {
          stage.run(job, outputs);
          if (!outputs.warnings().isEmpty()) {
            outputs.write(
                stage.name() + "-warnings.txt", String.join("\n", outputs.warnings()) + "\n");
          }
          recordTime(stage, start, reuses);
        },
        status.settings());
    for (String warning : outputs.warnings()) {
      job.say("warning: " + warning);
    }
  }

  /** A stage that reuses some of its files adds its time to what they took. */
  public void recordTime(Stage stage, long startNanos, boolean reuses) {
    Path file = job.path(TimingsFile.NAME);
    Map<String, Double> seconds = TimingsFile.read(file);
    double earlier = reuses ? seconds.getOrDefault(stage.name(), 0.0) : 0;
    seconds.put(stage.name(), earlier + (double) (System.nanoTime() - startNanos) / 1e9);
    TimingsFile.write(file, seconds);
  }

  private List<Stage> upTo(Stage last) {
    return STAGES.subList(0, STAGES.indexOf(last) + 1).stream()
        .filter(stage -> stage.appliesTo(job))
        .toList();
  }
}
