package subdiff.importer;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import subdiff.artifact.MeshFile;
import subdiff.artifact.Origin;
import subdiff.core.InputException;
import subdiff.mesh.Faces;
import subdiff.mesh.Group;
import subdiff.mesh.Mesh;
import subdiff.mesh.MeshSummary;
import subdiff.mesh.Simplices;

/** What the importers' tests and the fuzzer share. It runs from the module or the project. */
public final class Meshes {
  private static final Path RESOURCES =
      Path.of(Files.isDirectory(Path.of("pipeline")) ? "pipeline" : "", "src/test/resources");

  public static final Path SAMPLES = RESOURCES.resolve("meshes");
  public static final Path FORMATS = RESOURCES.resolve("formats");

  private Meshes() {}

  /** Imports a file, and checks everything that {@link Mesh} promises. */
  public static ImportedMesh read(Path file) {
    ImportedMesh imported = MeshImporter.read(file, cellsFile(file));
    Mesh mesh = imported.mesh();
    check(Arrays.stream(mesh.points()).allMatch(Double::isFinite), "finite points");
    check(Arrays.stream(mesh.cells()).distinct().count() == mesh.vertexCount(), "used vertices");
    MeshSummary summary = MeshSummary.of(mesh);
    check(summary.worstQuality() > 0 && summary.measure() > 0, "cells of some size");
    for (Group region : mesh.regions()) {
      int[] cells = region.members();
      check(Arrays.equals(cells, Arrays.stream(cells).sorted().distinct().toArray()), "order");
    }
    Faces facets = Faces.of(mesh, mesh.dimension());
    for (Group boundary : mesh.boundaries()) {
      for (int from = 0; from < boundary.members().length; from += mesh.dimension()) {
        check(facets.find(boundary.members(), from) >= 0, "boundaries made of facets");
      }
    }
    return imported;
  }

  /** The cells of a CSV pair whose nodes are in this file. */
  public static @Nullable Path cellsFile(Path file) {
    String name = file.getFileName().toString();
    return name.endsWith("nodes.csv") ? file.resolveSibling(name.replace("nodes", "cells")) : null;
  }

  public static Path writeArtifact(Mesh mesh, Path folder) {
    Path file = folder.resolve("mesh.h5");
    MeshFile.write(file, Origin.of(MeshFile.KIND, "", Map.of()), mesh, List.of());
    return file;
  }

  /** Writes a file in which | stands for a line end. */
  static Path write(Path folder, String name, String content) {
    try {
      return Files.writeString(folder.resolve(name), content.replace('|', '\n'));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The regions and then the boundaries with their measures, as in "plate=2.0 / left=1.0". */
  static String groups(Mesh mesh) {
    MeshSummary summary = MeshSummary.of(mesh);
    return Stream.of(summary.regions(), summary.boundaries())
        .map(parts -> parts.stream().map(Meshes::describe).collect(Collectors.joining(" ")))
        .collect(Collectors.joining(" / "))
        .strip();
  }

  /** The measure of the facets that have one cell, which a crack would add to. */
  static double outerMeasure(Mesh mesh) {
    int[] outer = Faces.of(mesh, mesh.dimension()).sharedBy(1, 1);
    Mesh skin =
        new Mesh(mesh.dimension() - 1, mesh.axes(), mesh.points(), outer, List.of(), List.of());
    return IntStream.range(0, skin.cellCount())
        .mapToDouble(facet -> Simplices.cellMeasure(skin, facet))
        .sum();
  }

  static void assertRefused(Path file, String... causes) {
    try {
      read(file);
    } catch (InputException refusal) {
      String message = String.valueOf(refusal.getMessage());
      check(message.contains("; "), "a remedy in: " + message);
      Arrays.stream(causes)
          .forEach(cause -> check(message.contains(cause), cause + " in: " + message));
      return;
    }
    throw new AssertionError(file + " was not refused");
  }

  private static String describe(MeshSummary.GroupSummary part) {
    return part.group().label() + "=" + (float) part.measure();
  }

  private static void check(boolean holds, String expectation) {
    if (!holds) {
      throw new AssertionError("expected " + expectation);
    }
  }
}
