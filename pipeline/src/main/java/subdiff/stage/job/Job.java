package subdiff.stage.job;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import subdiff.artifact.Artifact;
import subdiff.artifact.FileFailure;
import subdiff.artifact.FitFile;
import subdiff.artifact.TimingsFile;
import subdiff.casefile.Case;
import subdiff.console.Console;
import subdiff.core.InputException;
import subdiff.fit.FitResult;
import subdiff.stage.cache.Folder;
import subdiff.stage.plan.Plan;

/**
 * A case and its results folder: all that a stage may look at.
 *
 * @param checkpointSeconds the shortest time between two checkpoints of a run
 */
public record Job(
    Case definition, Plan plan, Folder folder, Console console, double checkpointSeconds) {
  public static final double DEFAULT_CHECKPOINT_SECONDS = 30;

  /** The case's folder is named for its stem, under {@code results}. */
  public static Job of(Case definition, Path results, Console console, double checkpointSeconds) {
    try {
      Folder folder = Folder.ofCase(results, definition.file());
      return new Job(definition, Plan.of(definition), folder, console, checkpointSeconds);
    } catch (InputException e) {
      throw definition.locate(e);
    }
  }

  /** A file of the results folder, such as {@code "runs.csv"}. */
  public Path path(String file) {
    return folder.resolve(file);
  }

  /** The text of a file of the results folder. */
  public String text(String file) {
    try {
      return Files.readString(path(file));
    } catch (IOException e) {
      throw FileFailure.reading(path(file), e);
    }
  }

  /** This job at the fitted values, if it waits for fits that are all there; otherwise itself. */
  public Job fitted() {
    boolean ready =
        definition.fit().pending()
            && plan.fits().stream()
                .allMatch(
                    item ->
                        Artifact.intactFingerprint(path(item.file()))
                            .equals(Optional.of(item.origin().fingerprint())));
    if (!ready) {
      return this;
    }
    Case fitted = definition.fitted(fits().values().stream().map(FitResult::values).toList());
    return new Job(fitted, Plan.of(fitted), folder, console, checkpointSeconds);
  }

  /** The stored fits, by the names of their runs. */
  public Map<String, FitResult> fits() {
    Map<String, FitResult> fits = new LinkedHashMap<>();
    plan.fits()
        .forEach(
            item -> fits.put(definition.fitName(item.member()), FitFile.read(path(item.file()))));
    return fits;
  }

  /** The seconds that each stage's results took, by the stage's name. */
  public Map<String, Double> timings() {
    return TimingsFile.read(path(TimingsFile.NAME));
  }

  /** Prints a line of progress. */
  public void say(String text) {
    console.err().println(definition.stem() + ": " + text);
  }
}
