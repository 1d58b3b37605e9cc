package subdiff.artifact;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import subdiff.core.InputException;
import subdiff.hdf5.Hdf5Reader;
import subdiff.hdf5.Hdf5Writer;
import subdiff.mesh.Coordinates;
import subdiff.mesh.Geometry;
import subdiff.mesh.Group;
import subdiff.mesh.Mesh;

/** mesh.h5: points, cells, and groups with their names. docs/artifacts.md gives the layout. */
public final class MeshFile {
  public static final String NAME = "mesh.h5";
  public static final String KIND = "mesh";

  private MeshFile() {}

  /** The notes are the importer's, such as that quadrilaterals were split. */
  public static void write(Path file, Origin origin, Mesh mesh, List<String> notes) {
    Hdf5Writer content =
        new Hdf5Writer()
            .attribute("dimension", mesh.dimension())
            .doubles("points", mesh.points(), mesh.axes())
            .ints("cells", mesh.cells(), mesh.cornersPerCell())
            .ints(Xdmf.CELL_REGIONS, Xdmf.cellRegions(mesh));
    if (mesh.axes() == 1) {
      content.doubles(Xdmf.PADDED_POINTS, Xdmf.paddedPoints(mesh), 3);
    }
    if (!mesh.geometry().equals(Geometry.PLAIN)) {
      content.attribute("coordinates", mesh.geometry().coordinates().label());
    }
    if (!mesh.geometry().periodic().isEmpty()) {
      content.attribute("periodic", String.join("", mesh.geometry().periodicNames()));
    }
    putLabels(content, "regions", mesh.regions());
    for (int index = 0; index < mesh.regions().size(); index++) {
      content.ints("regions/" + index, mesh.regions().get(index).members());
    }
    putLabels(content, "boundaries", mesh.boundaries());
    for (int index = 0; index < mesh.boundaries().size(); index++) {
      content.ints("boundaries/" + index, mesh.boundaries().get(index).members(), mesh.dimension());
    }
    Artifact.putLines(content, "notes", notes);
    Artifact.write(file, origin, content);
  }

  /** The mesh as stored. Indices in a file that may have been edited still need checking. */
  public static Mesh read(Path file) {
    try (Hdf5Reader reader = Artifact.open(file, KIND)) {
      long[] points = reader.entry("points").shape();
      long[] cells = reader.entry("cells").shape();
      if (points.length != 2 || cells.length != 2 || !fits(cells[1] - 1, points[1])) {
        throw new InputException(
            file + ": /points needs 1 to 3 columns, and /cells from 2 to one more than that");
      }
      return new Mesh(
          (int) cells[1] - 1,
          (int) points[1],
          reader.doubles("points"),
          reader.ints("cells"),
          groups(file, reader, "regions"),
          groups(file, reader, "boundaries"),
          geometry(reader));
    }
  }

  /** The sizes that a solution's XDMF file needs, without reading the arrays. */
  public static Xdmf shape(Path file) {
    try (Hdf5Reader reader = Artifact.open(file, KIND)) {
      long[] points = reader.entry("points").shape();
      long[] cells = reader.entry("cells").shape();
      return new Xdmf((int) cells[1] - 1, (int) points[1], (int) points[0], (int) cells[0]);
    }
  }

  public static List<String> notes(Path file) {
    try (Hdf5Reader reader = Artifact.open(file, KIND)) {
      return Artifact.lines(reader, "notes");
    }
  }

  private static Geometry geometry(Hdf5Reader reader) {
    String coordinates = reader.attribute("coordinates").orElse("");
    String periodic = reader.attribute("periodic").orElse("");
    return new Geometry(
        Arrays.stream(Coordinates.values())
            .filter(kind -> kind.label().equals(coordinates))
            .findFirst()
            .orElse(Coordinates.CARTESIAN),
        IntStream.range(0, 3).filter(axis -> periodic.indexOf('x' + axis) >= 0).boxed().toList());
  }

  private static boolean fits(long dimension, long axes) {
    return 1 <= dimension && dimension <= axes && axes <= 3;
  }

  private static void putLabels(Hdf5Writer content, String path, List<Group> groups) {
    List<String> names = new ArrayList<>();
    int[] tags = new int[groups.size()];
    for (int index = 0; index < tags.length; index++) {
      names.add(groups.get(index).name());
      tags[index] = groups.get(index).tag();
    }
    content.strings(path + "/names", names).ints(path + "/tags", tags);
  }

  private static List<Group> groups(Path file, Hdf5Reader reader, String path) {
    List<String> names = Artifact.lines(reader, path + "/names");
    int[] tags = names.isEmpty() ? new int[0] : reader.ints(path + "/tags");
    if (tags.length != names.size()) {
      throw new InputException(file + ": /" + path + " needs as many tags as names");
    }
    List<Group> groups = new ArrayList<>();
    for (int index = 0; index < tags.length; index++) {
      groups.add(new Group(names.get(index), tags[index], reader.ints(path + "/" + index)));
    }
    return groups;
  }
}
