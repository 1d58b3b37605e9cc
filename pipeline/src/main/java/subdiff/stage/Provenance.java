package subdiff.stage;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import subdiff.artifact.Artifact;
import subdiff.casefile.CaseFile;
import subdiff.core.InputException;

/**
 * Whether an HDF5 artifact is still what its case file asks for.
 *
 * @param caseFile the one whose results folder holds it, if that is known
 * @param reason why it is in this state, as a phrase
 */
public record Provenance(Optional<Path> caseFile, State state, String reason) {
  /** How an artifact stands. */
  public enum State {
    CURRENT,
    STALE,
    DAMAGED,
    UNKNOWN
  }

  /** Reads the whole artifact, and its case without any overrides. Nothing is written. */
  public static Provenance of(Path artifact) {
    Optional<String> fingerprint = Artifact.intactFingerprint(artifact);
    Optional<Path> caseFile = owner(artifact.toAbsolutePath().normalize());
    if (fingerprint.isEmpty()) {
      return new Provenance(caseFile, State.DAMAGED, "it was edited or cut short");
    }
    if (caseFile.isEmpty()) {
      return new Provenance(caseFile, State.UNKNOWN, "its case file was not found");
    }
    try {
      return needs(Plan.of(CaseFile.read(caseFile.get(), List.of())), fingerprint.get())
          ? new Provenance(caseFile, State.CURRENT, "it matches its case file")
          : new Provenance(
              caseFile,
              State.STALE,
              "the case, a file that it reads or the program has changed, or --set was used");
    } catch (InputException e) {
      return new Provenance(caseFile, State.UNKNOWN, "its case is not valid: " + e.getMessage());
    }
  }

  // Meshes and systems lie in the results folder, and solutions one level below it.
  private static Optional<Path> owner(Path artifact) {
    Path parent = artifact.resolveSibling("");
    return new Folder(parent).owner().or(() -> new Folder(parent.resolveSibling("")).owner());
  }

  private static boolean needs(Plan plan, String fingerprint) {
    return Pipeline.STAGES.stream()
        .flatMap(stage -> stage.artifacts(plan).stream())
        .anyMatch(item -> item.origin().fingerprint().equals(fingerprint));
  }
}
