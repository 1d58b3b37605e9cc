package subdiff.usage;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import subdiff.casefile.Case;
import subdiff.casefile.CaseFile;
import subdiff.casefile.RunSpec;
import subdiff.linalg.VectorKernels;
import subdiff.mesh.Mesh;
import subdiff.model.Model;
import subdiff.norm.Norms;
import subdiff.stepping.run.Checkpoint;
import subdiff.stepping.run.Outcome;
import subdiff.stepping.run.Recorder;

/** The first run of a {@link Rod}, solved in memory. */
record Computed(Case definition, Mesh mesh, List<double[]> fields, Outcome outcome) {
  static Computed of(Path folder, String overrides) {
    return of(folder, overrides, new ArrayList<>(), Optional.empty());
  }

  /** Adds a checkpoint after every step to a list, and goes on from the one that is given. */
  static Computed of(
      Path folder, String overrides, List<Checkpoint> saved, Optional<Checkpoint> start) {
    Case definition = CaseFile.read(new Rod(folder).file(), List.of(overrides.split("; *")));
    Mesh mesh = definition.loadMesh().mesh();
    List<double[]> fields = new ArrayList<>();
    Recorder recorder =
        new Recorder() {
          @Override
          public void snapshot(int index, double[] field) {
            fields.add(field.clone());
          }

          @Override
          public void restart() {
            fields.clear();
          }

          @Override
          public boolean wantsCheckpoint() {
            return saved.size() < 6;
          }

          @Override
          public void save(Checkpoint checkpoint) {
            saved.add(
                new Checkpoint(
                    checkpoint.step(), checkpoint.state().stream().map(double[]::clone).toList()));
          }

          @Override
          public Optional<Checkpoint> resume() {
            return start;
          }
        };
    RunSpec spec = definition.runs().get(0);
    Outcome outcome =
        new Model(mesh, definition.statement().problem(), definition.output().curves())
            .evaluate(spec.values(), spec.run(), recorder);
    return new Computed(definition, mesh, fields, outcome);
  }

  double[] last() {
    return fields.get(fields.size() - 1);
  }

  /** Relative, in L2, against the case's exact solution. */
  double error() {
    return Norms.against(
                mesh,
                last(),
                definition.exact(definition.runs().get(0)).orElseThrow(),
                definition.end())
            .l2()
        / Norms.of(mesh, last()).l2();
  }

  /** The largest relative distance in L2 from another's snapshots. */
  double distance(Computed other) {
    double largest = 0;
    for (int index = 0; index < fields.size(); index++) {
      double[] difference = fields.get(index).clone();
      VectorKernels.add(difference, -1, other.fields.get(index), 0, difference.length);
      largest =
          Math.max(
              largest,
              Norms.of(mesh, difference).l2() / Norms.of(mesh, other.fields.get(index)).l2());
    }
    return largest;
  }
}
