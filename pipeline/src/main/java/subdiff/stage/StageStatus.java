package subdiff.stage;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import subdiff.artifact.Artifact;
import subdiff.stage.cache.Manifest;
import subdiff.stage.cache.Outputs;
import subdiff.stage.job.Job;
import subdiff.stage.plan.Plan;
import subdiff.stage.plan.Settings;

/**
 * How a stage's files compare, by content, with what the case asks for.
 *
 * @param settings as the case has them now
 * @param missing the artifacts that must be made
 * @param reason why the stage must run; empty if it is up to date
 */
public record StageStatus(
    Stage stage, List<String> settings, List<Plan.Item> missing, String reason) {
  private static final int NAMED_FILES = 3;
  private static final String NEVER_MADE = "not made yet";

  /** Reads every file of the stage. Throws if one has a newer format. */
  static StageStatus of(Job job, Stage stage, List<String> settings) {
    Manifest manifest = Manifest.read(job.folder(), stage.name());
    boolean settled = manifest.settings().equals(settings);
    List<Plan.Item> missing = new ArrayList<>();
    List<String> faults = new ArrayList<>();
    for (Plan.Item item : stage.artifacts(job.plan())) {
      Path file = job.path(item.file());
      Optional<String> found = Artifact.intactFingerprint(file);
      if (!found.equals(Optional.of(item.origin().fingerprint()))) {
        Artifact.refuseNewer(file);
        missing.add(item);
        if (settled || (found.isEmpty() && file.toFile().exists())) {
          faults.add(fault(job, item.file(), found.isPresent()));
        }
      }
    }
    if (settled) {
      for (Map.Entry<String, String> file : manifest.files().entrySet()) {
        if (!Outputs.holds(job.path(file.getKey()), file.getValue())) {
          faults.add(fault(job, file.getKey(), false));
        }
      }
    } else {
      faults.add(0, change(manifest.settings(), settings));
    }
    return new StageStatus(stage, settings, missing, summarise(faults));
  }

  /** What it would do at the start values says nothing of what it will do. */
  StageStatus waitingForFit(Plan plan) {
    return new StageStatus(
        stage, settings, List.copyOf(stage.artifacts(plan)), "it follows the fit");
  }

  public boolean isCurrent() {
    return reason.isEmpty();
  }

  /** Whether later stages find what they need. Sealed files speak for themselves. */
  boolean isUsable() {
    return isCurrent() || (missing.isEmpty() && stage.target().endsWith(".h5"));
  }

  /** The reason, and how much of the stage's work it touches. */
  public String describe(Plan plan) {
    return reason + workload(plan);
  }

  /** The line that opens the stage's work. A first run needs no reason. */
  String announce(Plan plan) {
    return stage.name() + ": " + (reason.equals(NEVER_MADE) ? "running" : reason) + workload(plan);
  }

  private String workload(Plan plan) {
    int all = stage.artifacts(plan).size();
    return all > 1 ? " (" + missing.size() + " of " + all + " to compute)" : "";
  }

  private static String change(List<String> before, List<String> now) {
    return before.isEmpty() ? NEVER_MADE : Settings.firstChange(before, now) + " changed";
  }

  private static String fault(Job job, String file, boolean intact) {
    if (!job.path(file).toFile().exists()) {
      return file + " is missing";
    }
    return file + (intact ? " was made from other input" : " is damaged or was edited");
  }

  private static String summarise(List<String> faults) {
    int named = Math.min(faults.size(), NAMED_FILES);
    String more = faults.size() > named ? "; and " + (faults.size() - named) + " more" : "";
    return String.join("; ", faults.subList(0, named)) + more;
  }
}
