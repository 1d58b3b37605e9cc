package subdiff.stage;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import subdiff.artifact.Artifact;
import subdiff.artifact.FileFailure;
import subdiff.casefile.Case;
import subdiff.casefile.CaseFile;
import subdiff.console.Console;
import subdiff.core.InputException;
import subdiff.stage.cache.Folder;
import subdiff.stage.cache.Manifest;
import subdiff.stage.cache.Outputs;
import subdiff.stage.job.Job;
import subdiff.stage.plan.Plan;

/**
 * Whether one result is what its case would give now. Nothing is written to find out.
 *
 * @param reason empty if it is current
 */
public record Freshness(State state, String reason, Optional<Path> caseFile) {
  /** Of a file that no results folder knows. */
  public static final Freshness UNLISTED =
      new Freshness(State.UNKNOWN, "no results folder keeps track of it", Optional.empty());

  private static final String DAMAGE = "it was cut short or edited; run its case to make it anew";

  /** Of an HDF5 artifact, which carries its own checksum. */
  public static Freshness ofSealed(Path file, List<String> overrides) {
    Optional<Folder> folder = folderOf(file);
    Optional<String> fingerprint = Artifact.intactFingerprint(file);
    if (fingerprint.isEmpty()) {
      return new Freshness(State.DAMAGED, DAMAGE, folder.flatMap(Folder::owner));
    }
    return folder.isEmpty()
        ? UNLISTED
        : judge(
            folder.get(),
            overrides,
            job -> whyStale(job, pathIn(job.folder(), file), fingerprint.get()));
  }

  /** Of any other file, if a stage's manifest lists it. */
  public static Optional<Freshness> ofListed(Path file, List<String> overrides) {
    Optional<Folder> folder = folderOf(file);
    if (folder.isPresent()) {
      for (Stage stage : Pipeline.STAGES) {
        Manifest manifest = Manifest.read(folder.get(), stage.name());
        String fingerprint = manifest.files().get(pathIn(folder.get(), file));
        if (fingerprint != null) {
          return Optional.of(
              Outputs.holds(file, fingerprint)
                  ? judge(folder.get(), overrides, job -> whyStale(job, stage))
                  : new Freshness(State.DAMAGED, DAMAGE, folder.get().owner()));
        }
      }
    }
    return Optional.empty();
  }

  private static Freshness judge(Folder folder, List<String> overrides, Function<Job, String> why) {
    Optional<Path> owner = folder.owner();
    if (owner.isEmpty()) {
      return new Freshness(State.UNKNOWN, "its case file has been moved or removed", owner);
    }
    try {
      String reason = why.apply(job(folder, owner.get(), overrides));
      return new Freshness(reason.isEmpty() ? State.CURRENT : State.STALE, reason, owner);
    } catch (InputException e) {
      return new Freshness(State.UNKNOWN, "its case has an error: " + e.getMessage(), owner);
    }
  }

  private static Job job(Folder folder, Path caseFile, List<String> overrides) {
    Case definition = CaseFile.read(caseFile, overrides);
    PrintStream nowhere =
        new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8);
    return new Job(definition, Plan.of(definition), folder, new Console(nowhere, nowhere, false), 0)
        .fitted();
  }

  private static String whyStale(Job job, String file, String fingerprint) {
    for (Stage stage : Pipeline.STAGES) {
      for (Plan.Item item : stage.artifacts(job.plan())) {
        if (item.file().equals(file)) {
          if (item.origin().fingerprint().equals(fingerprint)) {
            return "";
          }
          String change = whyStale(job, stage);
          return change.isEmpty() ? "it was made from other input" : change;
        }
      }
    }
    return "its case no longer asks for it";
  }

  // The first stage whose settings have changed names the key, where later ones could not.
  private static String whyStale(Job job, Stage stage) {
    List<StageStatus> statuses = new Pipeline(job).status(stage);
    StageStatus own = statuses.get(statuses.size() - 1);
    if (Manifest.read(job.folder(), stage.name()).settings().equals(own.settings())) {
      return "";
    }
    return statuses.stream().filter(status -> !status.isCurrent()).findFirst().orElse(own).reason();
  }

  private static Optional<Folder> folderOf(Path file) {
    Path parent = real(file).getParent();
    for (int depth = 0; parent != null && depth < 2; depth++) {
      if (new Folder(parent).isInUse()) {
        return Optional.of(new Folder(parent));
      }
      parent = parent.getParent();
    }
    return Optional.empty();
  }

  private static String pathIn(Folder folder, Path file) {
    return folder.root().relativize(real(file)).toString();
  }

  private static Path real(Path file) {
    try {
      return file.toRealPath();
    } catch (IOException e) {
      throw FileFailure.reading(file, e);
    }
  }

  /** The verdict. */
  public enum State {
    CURRENT,
    STALE,
    DAMAGED,
    UNKNOWN;

    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }
}
