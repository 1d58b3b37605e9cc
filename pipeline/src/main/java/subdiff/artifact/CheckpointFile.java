package subdiff.artifact;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import subdiff.hdf5.Hdf5Reader;
import subdiff.hdf5.Hdf5Writer;
import subdiff.stepping.run.Checkpoint;

/**
 * The state of an unfinished run, and how much of its output had been spooled by then. Only the
 * same build of the program reads it back.
 */
public record CheckpointFile(Checkpoint checkpoint, List<Spool.Mark> marks) {
  private static final String KIND = "checkpoint";

  public void write(Path file, Origin solution) {
    Hdf5Writer content = new Hdf5Writer().attribute("step", checkpoint.step());
    for (int row = 0; row < checkpoint.state().size(); row++) {
      content.doubles("state/" + row, checkpoint.state().get(row));
    }
    for (int spool = 0; spool < marks.size(); spool++) {
      content.strings(
          "spools/" + spool,
          List.of(Long.toString(marks.get(spool).bytes()), marks.get(spool).fingerprint()));
    }
    Artifact.write(file, origin(solution), content);
  }

  /** The checkpoint, if the file is intact and was saved on the way to this solution. */
  public static Optional<CheckpointFile> read(Path file, Origin solution) {
    if (!Artifact.intactFingerprint(file).equals(Optional.of(origin(solution).fingerprint()))) {
      return Optional.empty();
    }
    try (Hdf5Reader reader = Artifact.open(file, KIND)) {
      List<double[]> state = new ArrayList<>();
      while (reader.has("state/" + state.size())) {
        state.add(reader.doubles("state/" + state.size()));
      }
      int step = Integer.parseInt(reader.attribute("step").orElseThrow());
      List<Spool.Mark> marks = new ArrayList<>();
      while (reader.has("spools/" + marks.size())) {
        List<String> parts = reader.strings("spools/" + marks.size());
        marks.add(new Spool.Mark(Long.parseLong(parts.get(0)), parts.get(1)));
      }
      return Optional.of(new CheckpointFile(new Checkpoint(step, state), marks));
    }
  }

  private static Origin origin(Origin solution) {
    return Origin.of(KIND, "", Map.of(SolutionFile.KIND, solution.fingerprint()));
  }
}
