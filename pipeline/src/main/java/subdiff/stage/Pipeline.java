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

/** Runs those stages of a case whose files are not up to date. */
public final class Pipeline {
  /** In the order in which they run. */
  public static final List<Stage> STAGES =
      List.of(
          new MeshStage(),
          new AssembleStage(),
          new SolveStage(),
          new AnalyzeStage(),
          new ReportStage());

  private final Job job;

  public Pipeline(Job job) {
    this.job = job;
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
        surveys -> {
          StringBuilder results = new StringBuilder();
          for (Survey survey : surveys) {
            results.append(update(survey));
          }
          return results.toString();
        });
  }

  /** Brings one stage up to date, if the earlier ones are, and returns what it has to show. */
  public String runOne(Stage stage) {
    requireFolder(stage);
    return exclusively(stage, surveys -> update(lastIfReady(surveys)));
  }

  /** What each stage up to {@code last} would do. Nothing is written. */
  public List<Survey> status(Stage last) {
    job.folder().requireOwner(job.definition().file());
    return located(() -> survey(last));
  }

  /** As {@link #status}, and leaves the settings files as the make rules need them. */
  public List<Survey> prepare(Stage last) {
    return exclusively(
        last,
        surveys -> {
          for (Survey survey : surveys) {
            SettingsFile.refresh(job.folder(), survey);
            if (survey.isCurrent()) {
              SettingsFile.settle(job.folder(), survey.stage());
            }
          }
          return surveys;
        });
  }

  /** Keeps a stage that cannot start from making an empty results folder. */
  void requireFolder(Stage stage) {
    if (!job.folder().root().toFile().exists()) {
      located(() -> surveyOne(stage));
    }
  }

  /** The survey of one stage. Throws, naming the command to run, unless its inputs are ready. */
  Survey surveyOne(Stage stage) {
    return lastIfReady(survey(stage));
  }

  private Survey lastIfReady(List<Survey> surveys) {
    Stage stage = surveys.get(surveys.size() - 1).stage();
    for (Survey earlier : surveys.subList(0, surveys.size() - 1)) {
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
    return surveys.get(surveys.size() - 1);
  }

  <T> T located(Supplier<T> action) {
    try {
      return action.get();
    } catch (InputException e) {
      throw job.definition().locate(e);
    }
  }

  /** Lists the stage's artifacts as ours, and returns the paths of those that must be computed. */
  Set<String> claim(Survey survey, List<Plan.Item> wanted) {
    Stage stage = survey.stage();
    Ledger ledger = Ledger.read(job.folder(), stage.name());
    Set<String> ours = new TreeSet<>(ledger.artifacts());
    List<? extends Plan.Item> needed = stage.artifacts(job.plan());
    for (Plan.Item item : needed) {
      ledger.artifacts().add(item.file());
    }
    if (ledger.artifacts().size() > ours.size()) {
      ledger.write(job.folder(), stage.name());
    }
    return Renames.adopt(job.folder(), ours, needed, wanted);
  }

  private <T> T exclusively(Stage last, Function<List<Survey>, T> action) {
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
            List<Survey> surveys = survey(last);
            for (Survey survey : surveys) {
              if (!isNew && !survey.isCurrent()) {
                survey.stage().check(job);
              }
            }
            job.folder().sweepDrafts();
            job.folder().setOwner(job.definition().file());
            return action.apply(surveys);
          }
        });
  }

  private List<Survey> survey(Stage last) {
    List<Survey> surveys = new ArrayList<>();
    List<String> shared = new ArrayList<>(List.of("the program = " + Program.identity()));
    for (Stage stage : upTo(last)) {
      List<String> own = stage.settings(job);
      List<String> settings = new ArrayList<>(shared);
      for (String line : own) {
        settings.add(Ledger.oneLine(line));
      }
      surveys.add(Survey.of(job, stage, settings));
      shared.add("the input of " + stage.name() + " = " + Fingerprint.of(String.join("\n", own)));
    }
    return surveys;
  }

  private String update(Survey survey) {
    Stage stage = survey.stage();
    SettingsFile.refresh(job.folder(), survey);
    if (!survey.isCurrent()) {
      job.say(survey.announce(job.plan()));
      run(survey);
    }
    SettingsFile.settle(job.folder(), stage);
    return stage.result(job);
  }

  private void run(Survey survey) {
    Stage stage = survey.stage();
    long start = System.nanoTime();
    Set<String> missing = claim(survey, survey.missing());
    Outputs outputs = new Outputs(job.folder(), stage.name(), missing);
    boolean reuses = missing.size() < stage.artifacts(job.plan()).size();
    outputs.commitAfter(
        () -> {
          stage.run(job, outputs);
          recordTime(stage, start, reuses);
        },
        survey.settings());
    for (String warning : outputs.warnings()) {
      job.say("warning: " + warning);
    }
  }

  /** A stage that reuses some of its files adds its time to what they took. */
  void recordTime(Stage stage, long startNanos, boolean reuses) {
    Path file = job.path(TimingsFile.NAME);
    Map<String, Double> seconds = TimingsFile.read(file);
    double earlier = reuses ? seconds.getOrDefault(stage.name(), 0.0) : 0;
    seconds.put(stage.name(), earlier + (double) (System.nanoTime() - startNanos) / 1e9);
    TimingsFile.write(file, seconds);
  }

  private static List<Stage> upTo(Stage last) {
    return STAGES.subList(0, STAGES.indexOf(last) + 1);
  }
}
