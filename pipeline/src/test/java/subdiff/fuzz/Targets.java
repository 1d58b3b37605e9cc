package subdiff.fuzz;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import subdiff.formula.Series;
import subdiff.importer.MeshImporter;
import subdiff.importer.Meshes;
import subdiff.series.CurveLayout;
import subdiff.series.CurveReader;
import subdiff.series.TimeScale;

/** Copies a sample of every kind of input to a scratch folder, and pairs each with its reader. */
final class Targets {
  private static final List<String> SERIES =
      List.of(
          "t,rate\n0,1.5\n0.5,\"1,250.25\"\n0.5,2\n1e1,-3\n",
          "sep=;\nPump test;;\n\nTime (s);Rate\n0;0,5\n1,25;1.000,5\n2;3\nTotal;4\n",
          "# t rate\n0  1\n1\t2.5\n2 4\n");

  private Targets() {}

  static List<Target> meshes(Path folder) throws IOException {
    List<Path> files = new ArrayList<>();
    for (Path source :
        List.of(
            Meshes.SAMPLES.resolve("lshape"),
            Meshes.SAMPLES.resolve("more-formats"),
            Meshes.FORMATS)) {
      try (Stream<Path> listing = Files.list(source)) {
        for (Path file : listing.filter(path -> !path.endsWith("README.md")).sorted().toList()) {
          files.add(Files.copy(file, folder.resolve(file.getFileName())));
        }
      }
    }
    files.add(Meshes.writeArtifact(Meshes.read(folder.resolve("mfem.mesh")).mesh(), folder));
    List<Target> targets = new ArrayList<>();
    for (Path file : files) {
      if (file.toString()
          .matches(
              ".*(\\.(msh|node|vt[kup]|pvtu|xd?mf|meshb?|inp|xml"
                  + "|e|mphtxt|stl|obj|off|ply)|nodes.csv|mesh.h5)")) {
        for (Path source : MeshImporter.sources(file, Meshes.cellsFile(file))) {
          targets.add(new Target(source, () -> readMesh(file)));
        }
      }
    }
    return targets;
  }

  static List<Target> series(Path folder) throws IOException {
    List<Target> targets = new ArrayList<>();
    for (String sample : SERIES) {
      Path file = folder.resolve("series" + targets.size() + ".csv");
      Files.writeString(
          file, sample, targets.size() == 1 ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8);
      targets.add(
          new Target(
              file,
              () -> check(CurveReader.read(file, CurveLayout.of(null, "rate")).toSeries("pump"))));
    }
    for (String name : List.of("logger.dat", "day-first.csv", "clock.csv", "book.xlsx")) {
      Path file =
          Files.copy(Meshes.FORMATS.resolveSibling("series").resolve(name), folder.resolve(name));
      CurveLayout layout =
          new CurveLayout(null, null, null, TimeScale.H, null, null, new double[0], null);
      targets.add(new Target(file, () -> check(CurveReader.read(file, layout).toSeries("pump"))));
    }
    return targets;
  }

  private static void readMesh(Path file) {
    MeshImporter.sources(file, Meshes.cellsFile(file));
    Meshes.read(file);
  }

  private static void check(Series series) {
    double[] times = series.times();
    for (int row = 0; row < times.length; row++) {
      boolean ordered =
          row == 0 ? times[0] < times[times.length - 1] : times[row] >= times[row - 1];
      if (!ordered || !Double.isFinite(times[row]) || !Double.isFinite(series.values()[row])) {
        throw new AssertionError("row " + row + " is out of order or not finite");
      }
    }
  }
}
