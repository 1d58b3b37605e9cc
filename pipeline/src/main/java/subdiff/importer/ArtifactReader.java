package subdiff.importer;

import java.nio.file.Path;
import subdiff.artifact.MeshFile;
import subdiff.importer.raw.RawMesh;
import subdiff.importer.scan.IntList;
import subdiff.mesh.Group;
import subdiff.mesh.Mesh;

/** Reads our own mesh.h5. It may have been edited, so it is checked like any other mesh. */
final class ArtifactReader {
  private ArtifactReader() {}

  /** Fills the raw mesh and returns the format's name. */
  static String read(Path file, RawMesh raw) {
    Mesh mesh = MeshFile.read(file);
    raw.addNodes(mesh.points(), mesh.axes());
    raw.addSimplices(mesh.dimension(), mesh.cells(), new IntList());
    for (Group region : mesh.regions()) {
      IntList members = raw.labels.add(region);
      for (int cell : region.members()) {
        if (cell < 0 || cell >= mesh.cellCount()) {
          throw raw.error(
              "region " + region.label() + " has cell " + cell + ", which does not exist; fix it");
        }
        members.add(cell);
      }
    }
    for (Group boundary : mesh.boundaries()) {
      raw.addSimplices(mesh.dimension() - 1, boundary.members(), raw.labels.add(boundary));
    }
    return "subdiff mesh";
  }
}
