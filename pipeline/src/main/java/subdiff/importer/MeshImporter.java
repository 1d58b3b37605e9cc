package subdiff.importer;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import subdiff.hdf5.Hdf5Reader;
import subdiff.importer.abaqus.AbaqusBlock;
import subdiff.importer.abaqus.AbaqusReader;
import subdiff.importer.builder.MeshBuilder;
import subdiff.importer.comsol.ComsolReader;
import subdiff.importer.csv.CsvMeshReader;
import subdiff.importer.dolfin.DolfinReader;
import subdiff.importer.exodus.ExodusReader;
import subdiff.importer.gmsh.GmshFiles;
import subdiff.importer.mfem.MfemReader;
import subdiff.importer.netcdf.ClassicNetcdfFile;
import subdiff.importer.netcdf.Netcdf4File;
import subdiff.importer.raw.Omission;
import subdiff.importer.raw.RawMesh;
import subdiff.importer.scan.ByteScanner;
import subdiff.importer.scan.MeshFiles;
import subdiff.importer.surface.ObjReader;
import subdiff.importer.surface.OffReader;
import subdiff.importer.surface.PlyReader;
import subdiff.importer.surface.StlReader;
import subdiff.importer.vtk.LegacyVtkReader;
import subdiff.importer.vtk.VtuReader;
import subdiff.importer.xdmf.XdmfData;
import subdiff.importer.xdmf.XdmfDocument;
import subdiff.importer.xdmf.XdmfReader;

/** Reads a mesh file of any supported format. */
public final class MeshImporter {
  /** How Gmsh opens a VTK, an Abaqus and a Medit file. There too it saves only cells in groups. */
  private static final Pattern BY_GMSH =
      Pattern.compile(
          "# vtk.*\\R.*Created by Gmsh|\\*Heading\\R .*\\.inp\\R\\*NODE|"
              + " MeshVersionFormatted 2\\R Dimension\\R");

  private MeshImporter() {}

  /** Reads the mesh. With a {@code cellsFile}, the two files are a CSV pair. */
  public static ImportedMesh read(Path file, @Nullable Path cellsFile) {
    return read(file, cellsFile, Set.of());
  }

  /** The same for a case that tells some names' spellings apart; it gives their loose forms. */
  public static ImportedMesh read(Path file, @Nullable Path cellsFile, Set<String> distinct) {
    RawMesh raw = new RawMesh(file.toString());
    String format =
        cellsFile == null
            ? fill(raw, file)
            : new CsvMeshReader(file, cellsFile, raw).read(distinct);
    return new ImportedMesh(MeshBuilder.build(raw, distinct), format, raw.notes());
  }

  /** Whether another program's HDF5 file is a mesh, to be read or else refused by its name. */
  public static boolean recognises(Hdf5Reader reader) {
    return ExodusReader.recognises(new Netcdf4File(reader)) || ForeignFormat.of(reader).isPresent();
  }

  /** Every file whose content the mesh depends on, found without reading its nodes and cells. */
  public static List<Path> sources(Path file, @Nullable Path cellsFile) {
    List<Path> files = new ArrayList<>(List.of(file));
    if (cellsFile != null) {
      files.add(cellsFile);
      return List.copyOf(files);
    }
    if (Hdf5Meshes.isHdf5(file)) {
      return List.of(file);
    }
    byte[] bytes = MeshFiles.bytes(file);
    switch (Format.of(file, bytes)) {
      case GMSH -> files.addAll(GmshFiles.parts(file, bytes));
      case TRIANGLE -> files.addAll(TriangleReader.files(file));
      case XDMF -> files.addAll(new XdmfData(new XdmfDocument(file, bytes)).files());
      case DOLFIN -> files.addAll(DolfinReader.markerFiles(file));
      case ABAQUS -> AbaqusBlock.read(file, bytes, files);
      case VTU -> files.addAll(VtuReader.pieceFiles(file, bytes));
      default -> {}
    }
    return files.stream().distinct().toList();
  }

  private static String fill(RawMesh raw, Path file) {
    if (Hdf5Meshes.isHdf5(file)) {
      return Hdf5Meshes.read(file, raw);
    }
    byte[] bytes = MeshFiles.bytes(file);
    ByteScanner input = new ByteScanner(file.toString(), bytes);
    raw.labels.addEncodingDoubt(input.text()::doubt);
    String format =
        switch (Format.of(file, bytes)) {
          case GMSH -> GmshFiles.read(file, bytes, raw);
          case LEGACY_VTK -> new LegacyVtkReader(input, raw).read();
          case VTU -> new VtuReader(file, bytes).read(raw);
          case XDMF -> new XdmfReader(new XdmfDocument(file, bytes), raw).read();
          case TRIANGLE -> new TriangleReader(file, raw).read();
          case MEDIT -> new MeditReader(input, raw).readText();
          case MEDIT_BINARY -> new MeditReader(input, raw).readBinary();
          case FREEFEM -> FreeFemReader.read(input.withComments(), raw);
          case ABAQUS ->
              new AbaqusReader(AbaqusBlock.read(file, bytes, new ArrayList<>()), raw).read();
          case MFEM -> new MfemReader(input, raw).read();
          case DOLFIN -> DolfinReader.read(file, bytes, raw);
          case HDF5 -> Hdf5Meshes.read(file, bytes, raw);
          case NETCDF -> new ExodusReader(file, new ClassicNetcdfFile(input), raw).read();
          case COMSOL -> new ComsolReader(input, raw).read();
          case STL -> new StlReader(input, raw).readText();
          case STL_BINARY -> new StlReader(input, raw).readBinary();
          case OBJ -> new ObjReader(file, bytes, raw).read();
          case OFF -> new OffReader(input, raw).read();
          case PLY -> new PlyReader(input, raw).read();
        };
    if (BY_GMSH
            .matcher(new String(bytes, 0, Math.min(bytes.length, 600), StandardCharsets.ISO_8859_1))
            .lookingAt()
        && IntStream.range(0, raw.elementCount())
            .allMatch(element -> raw.shape(element).dimension == raw.dimension())) {
      raw.setOmission(Omission.LIKELY);
    }
    return format;
  }
}
