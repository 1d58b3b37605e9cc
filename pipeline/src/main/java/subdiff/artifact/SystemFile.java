package subdiff.artifact;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import subdiff.assembly.SpatialSystem;
import subdiff.hdf5.Hdf5Reader;
import subdiff.hdf5.Hdf5Writer;
import subdiff.linalg.OperatorMatrix;
import subdiff.linalg.SparseMatrix;

/** system.h5: what stepping needs from space. docs/artifacts.md gives the layout. */
public final class SystemFile {
  public static final String NAME = "system.h5";
  public static final String KIND = "system";

  /** Files of release 1 lack it. */
  private static final String ROW_SUMS = "stiffness_row_sums";

  /** In its place if A is not symmetric. */
  private static final String COLUMN_SUMS = "stiffness_column_sums";

  private SystemFile() {}

  public static void write(Path file, Origin origin, SpatialSystem system) {
    Hdf5Writer content =
        new Hdf5Writer()
            .ints("fixed_vertices", system.dirichletVertices())
            .ints("closed_pieces", system.neumannComponents())
            .doubles("initial_load", system.initialLoad());
    putMatrix(content, "mass", system.mass());
    putMatrix(content, "stiffness", system.stiffness().entries());
    content.doubles(
        system.stiffness().isSymmetric() ? ROW_SUMS : COLUMN_SUMS, system.stiffness().columnSums());
    for (int part = 0; part < system.parts().size(); part++) {
      content
          .doubles("memory/" + part + "/mass_data", system.parts().get(part).mass().values())
          .doubles("memory/" + part + "/initial_load", system.parts().get(part).initialLoad());
    }
    for (int term = 0; term < system.termVectors().size(); term++) {
      content.doubles("terms/" + term, system.termVectors().get(term));
    }
    Artifact.putLines(content, "warnings", system.warnings());
    Artifact.write(file, origin, content);
  }

  public static SpatialSystem read(Path file) {
    try (Hdf5Reader reader = Artifact.open(file, KIND)) {
      SparseMatrix mass = mass(reader);
      // The two matrices have one pattern, so they share its arrays.
      SparseMatrix entries = mass.withValues(reader.doubles("stiffness/data"));
      OperatorMatrix stiffness =
          reader.has(COLUMN_SUMS)
              ? OperatorMatrix.unsymmetric(entries, reader.doubles(COLUMN_SUMS))
              : reader.has(ROW_SUMS)
                  ? new OperatorMatrix(entries, reader.doubles(ROW_SUMS))
                  : OperatorMatrix.of(entries);
      List<double[]> terms = new ArrayList<>();
      while (reader.has("terms/" + terms.size())) {
        terms.add(reader.doubles("terms/" + terms.size()));
      }
      List<SpatialSystem.MassPart> parts = new ArrayList<>();
      for (String path = "memory/0";
          reader.has(path + "/mass_data");
          path = "memory/" + parts.size()) {
        parts.add(
            new SpatialSystem.MassPart(
                mass.withValues(reader.doubles(path + "/mass_data")),
                reader.doubles(path + "/initial_load")));
      }
      return new SpatialSystem(
          mass,
          stiffness,
          reader.ints("fixed_vertices"),
          reader.ints("closed_pieces"),
          reader.doubles("initial_load"),
          terms,
          parts,
          Artifact.lines(reader, "warnings"));
    }
  }

  public static int[] dirichletVertices(Path file) {
    try (Hdf5Reader reader = Artifact.open(file, KIND)) {
      return reader.ints("fixed_vertices");
    }
  }

  public static List<String> warnings(Path file) {
    try (Hdf5Reader reader = Artifact.open(file, KIND)) {
      return Artifact.lines(reader, "warnings");
    }
  }

  private static SparseMatrix mass(Hdf5Reader reader) {
    int[] rowStarts = reader.ints("mass/indptr");
    return new SparseMatrix(
        rowStarts.length - 1, rowStarts, reader.ints("mass/indices"), reader.doubles("mass/data"));
  }

  private static void putMatrix(Hdf5Writer content, String path, SparseMatrix matrix) {
    content
        .doubles(path + "/data", matrix.values())
        .ints(path + "/indices", matrix.columns())
        .ints(path + "/indptr", matrix.rowStarts())
        .ints(path + "/shape", new int[] {matrix.rowCount(), matrix.columnCount()});
  }
}
