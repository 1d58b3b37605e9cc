package subdiff.importer;

import java.nio.file.Path;
import subdiff.artifact.MeshFile;
import subdiff.hdf5.Hdf5Reader;
import subdiff.mesh.Group;
import subdiff.mesh.Mesh;

/** Reads our own mesh.h5. It may have been edited, so it is checked like any other mesh. */
final class ArtifactReader {
  private ArtifactReader() {}

  /** Fills the draft and returns the format's name. */
  static String read(Path file, Draft draft) {
    Mesh mesh = MeshFiles.fromHdf5(file, reader -> load(file, reader, draft));
    draft.addNodes(mesh.points(), mesh.axes());
    draft.addSimplices(mesh.dimension(), mesh.cells(), new Ints());
    for (Group region : mesh.regions()) {
      Ints members = draft.labels.add(region);
      for (int cell : region.members()) {
        if (cell < 0 || cell >= mesh.cellCount()) {
          throw draft.error(
              "region " + region.label() + " has cell " + cell + ", which does not exist; fix it");
        }
        members.add(cell);
      }
    }
    for (Group boundary : mesh.boundaries()) {
      draft.addSimplices(mesh.dimension() - 1, boundary.members(), draft.labels.add(boundary));
    }
    return "subdiff mesh";
  }

  private static Mesh load(Path file, Hdf5Reader reader, Draft draft) {
    if (!reader.attribute("kind").orElse("").equals(MeshFile.KIND)) {
      throw draft.error(
          "this HDF5 file is not a mesh.h5 of subdiff; if an .xdmf file describes it, give that,"
              + " and convert MED, Exodus or CGNS with meshio");
    }
    return MeshFile.read(file);
  }
}
