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
    addElements(draft, Shape.simplex(mesh.dimension()), mesh.cells(), new Ints());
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
      Shape shape = Shape.simplex(mesh.dimension() - 1);
      addElements(draft, shape, boundary.members(), draft.labels.add(boundary));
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

  private static void addElements(Draft draft, Shape shape, int[] corners, Ints elements) {
    long[] nodes = new long[shape.corners];
    for (int from = 0; from + nodes.length <= corners.length; from += nodes.length) {
      for (int corner = 0; corner < nodes.length; corner++) {
        nodes[corner] = corners[from + corner];
      }
      elements.add(draft.addElement(from / nodes.length, shape, nodes, nodes.length));
    }
  }
}
