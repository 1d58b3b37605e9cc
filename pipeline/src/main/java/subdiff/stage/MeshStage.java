package subdiff.stage;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import subdiff.artifact.MeshFile;
import subdiff.artifact.SystemFile;
import subdiff.artifact.Xdmf;
import subdiff.assembly.Assembler;
import subdiff.core.InputException;
import subdiff.importer.ImportedMesh;
import subdiff.mesh.Mesh;
import subdiff.mesh.Refinement;
import subdiff.stage.cache.Outputs;
import subdiff.stage.job.Job;
import subdiff.stage.plan.Plan;
import subdiff.stage.plan.Plan.MeshItem;
import subdiff.stage.plan.Settings;

/** Writes a mesh for each refinement of the sweep. */
final class MeshStage implements Stage {
  @Override
  public String name() {
    return "mesh";
  }

  @Override
  public String summary() {
    return "Generate or import the mesh, and refine it";
  }

  @Override
  public String target() {
    return MeshFile.NAME;
  }

  @Override
  public List<String> settings(Job job) {
    List<String> lines =
        new ArrayList<>(Settings.ofMesh(job.definition(), job.plan().meshSources()));
    lines.add("mesh.refine = " + job.definition().sweep().refinements());
    Stream.of(job.definition().warnings(), job.definition().notes())
        .flatMap(List::stream)
        .forEach(remark -> lines.add("how a file was read = " + remark));
    return lines;
  }

  @Override
  public List<MeshItem> artifacts(Plan plan) {
    return plan.meshes();
  }

  @Override
  public void run(Job job, Outputs outputs) {
    List<MeshItem> items = job.plan().meshes();
    MeshItem first = items.get(0);
    ImportedMesh source = outputs.isMissing(first) ? load(job) : stored(job, first);
    Mesh mesh = source.mesh();
    int refined = outputs.isMissing(first) ? 0 : first.refine();
    MeshItem finest = items.get(items.size() - 1);
    if (outputs.isMissing(finest) && finest.refine() > refined) {
      Refinement.requireRoom(mesh, finest.refine() - refined);
    }
    for (MeshItem item : items) {
      if (outputs.isMissing(item)) {
        for (; refined < item.refine(); refined++) {
          mesh = Refinement.refine(mesh);
        }
        requireFit(job, item, mesh);
        MeshFile.write(job.path(item.file()), item.origin(), mesh, source.notes());
      } else if (item.refine() > refined) {
        mesh = MeshFile.read(job.path(item.file()));
        refined = item.refine();
      }
      Mesh described = mesh;
      outputs.stream(item.xdmf(), out -> Xdmf.writeMesh(out, described, item.file()));
    }
    job.definition().notes().forEach(note -> job.say("note: " + note));
    job.definition().warnings().forEach(outputs::warn);
    source.remarks().forEach(note -> job.say("note: " + note));
    source.warnings().forEach(outputs::warn);
  }

  private static ImportedMesh stored(Job job, MeshItem item) {
    return new ImportedMesh(
        MeshFile.read(job.path(item.file())), MeshFile.KIND, MeshFile.notes(job.path(item.file())));
  }

  private static ImportedMesh load(Job job) {
    ImportedMesh loaded = job.definition().loadMesh();
    // Otherwise the new mesh would be filed under the fingerprint of the old.
    for (Map.Entry<Path, String> source : job.plan().meshSources().entrySet()) {
      if (!Outputs.holds(source.getKey(), source.getValue())) {
        throw new InputException(source.getKey() + " changed while it was in use; run again");
      }
    }
    return loaded;
  }

  // Earlier solutions are of no use without their mesh, so a case that cannot go on keeps it.
  private static void requireFit(Job job, MeshItem item, Mesh mesh) {
    Plan.SystemItem first = job.plan().systems().get(0);
    if (first.mesh().equals(item) && job.path(SystemFile.NAME).toFile().exists()) {
      Assembler.check(mesh, first.problem());
    }
  }
}
