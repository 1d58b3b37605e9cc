package subdiff.inspect;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import subdiff.artifact.Artifact;
import subdiff.artifact.FileFailure;
import subdiff.artifact.MeshFile;
import subdiff.core.InputException;
import subdiff.hdf5.Hdf5Exception;
import subdiff.hdf5.Hdf5Reader;
import subdiff.importer.ImportedMesh;
import subdiff.importer.MeshImporter;
import subdiff.stage.Freshness;

/** Describes a file of ours, or a mesh in any format. */
public final class Inspection {
  private static final String HDF5_SIGNATURE = "\u0089HDF\r\n";

  private Inspection() {}

  /**
   * The facts about a file.
   *
   * @param cellsFile the second file of a CSV mesh
   * @param overrides the --set arguments with which a result is meant to be up to date
   */
  public static Facts of(Path file, @Nullable Path cellsFile, List<String> overrides) {
    Facts facts = new Facts().put("file", file.toString());
    if (isHdf5(file)) {
      return describeHdf5(file, facts, overrides);
    }
    Optional<Freshness> freshness = Freshness.ofListed(file, overrides);
    String name = String.valueOf(file.getFileName());
    if (freshness.isPresent() || isOurTable(file)) {
      facts.put("kind", name.endsWith(".csv") ? "table" : "document");
      facts.putAll(state(file, freshness.orElse(Freshness.UNLISTED)));
      return name.endsWith(".csv") ? facts.putAll(CsvFacts.of(file)) : facts;
    }
    if (name.endsWith(".toml")) {
      throw new InputException(file + ": this is a case file; describe it with `subdiff check`");
    }
    Path cells = CsvPair.cellsFile(file, cellsFile);
    if (cells != null) {
      facts.put("cells_file", cells.toString());
    }
    return facts.put("kind", MeshFile.KIND).putAll(MeshFacts.of(MeshImporter.read(file, cells)));
  }

  static boolean isHdf5(Path file) {
    if (!Files.isRegularFile(file)) {
      String cause = Files.isDirectory(file) ? "this is a folder" : "there is no such file";
      throw new InputException(file + ": " + cause + "; name a mesh, or a file among the results");
    }
    return start(file).startsWith(HDF5_SIGNATURE) || file.toString().endsWith(".h5");
  }

  static boolean isOurs(Hdf5Reader reader) {
    return reader.attribute("kind").isPresent() && reader.attribute("format_version").isPresent();
  }

  private static Facts describeHdf5(Path file, Facts facts, List<String> overrides) {
    Artifact.refuseNewer(file);
    try (Hdf5Reader reader = Hdf5Reader.open(file)) {
      String kind = reader.attribute("kind").orElse("");
      if (!isOurs(reader) && MeshImporter.recognises(reader)) {
        return facts.put("kind", MeshFile.KIND).putAll(MeshFacts.of(MeshImporter.read(file, null)));
      }
      if (!isOurs(reader)) {
        return facts.put("kind", "hdf5").put("datasets", Hdf5Facts.datasets(reader));
      }
      Freshness freshness = Freshness.ofSealed(file, overrides);
      facts.put("kind", kind).putAll(state(file, freshness));
      if (kind.equals(MeshFile.KIND)) {
        facts.putAll(storedMesh(file, freshness));
      }
      return facts.putAll(Hdf5Facts.of(reader));
    }
  }

  // An edited mesh may still serve as a case's input, so it gets the importer's checks.
  private static Facts storedMesh(Path file, Freshness freshness) {
    if (freshness.state() != Freshness.State.DAMAGED) {
      return MeshFacts.of(new ImportedMesh(MeshFile.read(file), "HDF5", MeshFile.notes(file)));
    }
    try {
      return MeshFacts.of(MeshImporter.read(file, null));
    } catch (InputException | Hdf5Exception e) {
      return new Facts().put("notes", List.of(String.valueOf(e.getMessage())));
    }
  }

  private static Facts state(Path file, Freshness freshness) {
    Facts facts = new Facts().put("bytes", file.toFile().length());
    freshness.caseFile().ifPresent(caseFile -> facts.put("case", caseFile.toString()));
    return facts.put("status", freshness.state().label()).put("reason", freshness.reason());
  }

  // A table that was copied out of its folder is in no manifest, and a mesh has no such headings.
  private static boolean isOurTable(Path file) {
    String start = start(file);
    return file.toString().endsWith(".csv")
        && (start.startsWith("run,")
            || start.startsWith("scheme,")
            || start.startsWith("stage,")
            || start.equals("name,val")
            || start.equals("curve,t,"));
  }

  private static String start(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(8), ISO_8859_1);
    } catch (IOException e) {
      throw FileFailure.reading(file, e);
    }
  }
}
