package subdiff.importer;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import subdiff.artifact.MeshFile;
import subdiff.core.InputException;
import subdiff.hdf5.Hdf5Exception;
import subdiff.hdf5.Hdf5Reader;
import subdiff.importer.exodus.ExodusReader;
import subdiff.importer.netcdf.Netcdf4File;
import subdiff.importer.netcdf.NetcdfFile;
import subdiff.importer.raw.RawMesh;
import subdiff.importer.scan.MeshFiles;

/** Tells apart the formats that are HDF5 inside, and reads those that are supported. */
final class Hdf5Meshes {
  private static final byte[] SIGNATURE = {(byte) 0x89, 'H', 'D', 'F'};

  private Hdf5Meshes() {}

  /** Whether the file is HDF5, and so may be too large to be read whole. */
  static boolean isHdf5(Path file) {
    if (!Files.isRegularFile(file)) {
      return false;
    }
    try (InputStream in = Files.newInputStream(file)) {
      return Arrays.equals(in.readNBytes(SIGNATURE.length), SIGNATURE);
    } catch (IOException e) {
      return false; // Reading it whole names the cause.
    }
  }

  /** Fills the raw mesh and returns the format's name. */
  static String read(Path file, RawMesh raw) {
    return MeshFiles.fromHdf5(file, reader -> read(file, reader, raw));
  }

  /** The same for what a gzipped file holds. */
  static String read(Path file, byte[] content, RawMesh raw) {
    try (Hdf5Reader reader = Hdf5Reader.open(file, content)) {
      return read(file, reader, raw);
    } catch (Hdf5Exception e) {
      throw new InputException(e.getMessage() + "; unzip the file, or export it again");
    }
  }

  private static String read(Path file, Hdf5Reader reader, RawMesh raw) {
    NetcdfFile netcdf = new Netcdf4File(reader);
    if (ExodusReader.recognises(netcdf)) {
      return new ExodusReader(file, netcdf, raw).read();
    } else if (reader.attribute("kind").orElse("").equals(MeshFile.KIND)) {
      return ArtifactReader.read(file, raw);
    }
    throw raw.error(
        ForeignFormat.of(reader)
            .map(ForeignFormat::refusal)
            .orElse(
                "this HDF5 file is not a mesh.h5 of subdiff, nor Exodus; if an .xdmf file"
                    + " describes it, give that"));
  }
}
