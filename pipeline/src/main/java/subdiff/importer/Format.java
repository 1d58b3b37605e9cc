package subdiff.importer;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import subdiff.core.InputException;
import subdiff.importer.scan.ByteScanner;
import subdiff.importer.scan.MeshFiles;

/** The mesh formats, told apart by their content: .msh and .mesh each stand for several. */
enum Format {
  HDF5("\\x89HDF"),
  MEDIT_BINARY("\\x01\\x00{3}[\\x01-\\x04]\\x00{3}|\\x00{3}\\x01\\x00{3}[\\x01-\\x04]"),
  LEGACY_VTK("(?i)#\\s*vtk\\s+DataFile"),
  GMSH("\\$(MeshFormat|NOD|Comments)"),
  MFEM("MFEM "),
  MEDIT("(?i)MeshVersionFormatted|Dimension\\s+\\d"),
  VTU("(?s)(?=<).*?<VTKFile"),
  XDMF("(?s)(?=<).*?<Xdmf"),
  DOLFIN("(?s)(?=<).*?<dolfin"),
  ABAQUS("\\*(?!KEYWORD)|(?is)(?!.*\\*KEYWORD).*?\\n[ \\t]*+\\*(NODE|HEADING|INCLUDE|PART)\\b"),
  FREEFEM("\\d++[ \\t]++\\d++[ \\t]++\\d++([ \\t\\r]*+\\n|\\s++[-+]?\\d*+\\.)"),
  TRIANGLE("\\d++[ \\t]++[23][ \\t]++\\d++[ \\t]++[01]\\s*?[#\\n]");

  /** Formats that users may well try, by how they start. */
  private static final List<Map.Entry<String, String>> UNSUPPORTED =
      List.of(
          Map.entry("(\\d++[ \\t]++){4}\\d++\\s*?\\n", "an AVS UCD mesh"),
          Map.entry("(?s)0 1\\s.*?\\bmesh", "a COMSOL mesh"),
          Map.entry("libMesh|LIBM|DEAL", "a libMesh XDA file"),
          Map.entry("CONTROL INFO", "a Gambit neutral file"),
          Map.entry("\\*KEYWORD", "an LS-DYNA deck"),
          Map.entry("solid\\s", "an STL surface"),
          Map.entry("ply\\s", "a PLY surface"),
          Map.entry("OFF\\s", "an OFF surface"),
          Map.entry("(v|o|mtllib)\\s", "an OBJ surface"),
          Map.entry("ISO-10303", "a STEP geometry"),
          Map.entry("CDF[\\x01\\x02\\x05]", "an Exodus or NetCDF file"),
          Map.entry("mesh3d|areamesh2", "a Netgen mesh"),
          Map.entry("NDIME|%", "an SU2 mesh"),
          Map.entry("-1\\s+\\d", "an I-DEAS universal file"),
          Map.entry("\\(\\d", "an Ansys Fluent mesh"),
          Map.entry("(?s).*?BEGIN BULK|\\$ |GRID", "a Nastran file"),
          Map.entry("(?s).*?(Point|Rectangle|Box|Disk|SetFactory) ?\\(", "a Gmsh geometry script"));

  private final String start;

  Format(String start) {
    this.start = start;
  }

  static Format of(Path file, byte[] bytes) {
    if (startsWith(MeshFiles.head(bytes).stripLeading(), LEGACY_VTK.start)) {
      return LEGACY_VTK;
    }
    String head = afterComments(bytes);
    // The parts of a Triangle mesh start with bare numbers, which only the name tells apart.
    if (MeshFiles.extension(file).matches("node|ele|edge|face|poly") && startsWith(head, "\\d")) {
      return TRIANGLE;
    }
    for (Format format : values()) {
      if (startsWith(head, format.start)) {
        return format;
      }
    }
    throw new InputException(file + ": " + whyNot(file, head));
  }

  private static String afterComments(byte[] bytes) {
    ByteScanner input = new ByteScanner("", bytes).withComments();
    boolean binary = bytes.length > 0 && (bytes[0] == 0 || bytes[0] == 1);
    if (!binary) {
      input.hasWord();
    }
    return MeshFiles.head(input.take(Math.min(input.remaining(), MeshFiles.SNIFFED_BYTES)));
  }

  private static String whyNot(Path file, String head) {
    if (head.isEmpty()) {
      return "the file is empty; export the mesh again";
    }
    if (startsWith(head, "version \\S+git-lfs")) {
      return "this is a Git LFS pointer, not the mesh itself; fetch it with git lfs pull";
    }
    if (MeshFiles.extension(file).matches("csv|tsv")) {
      return "a CSV mesh is two files; give the nodes as file and the cells as cells_file";
    }
    for (Map.Entry<String, String> format : UNSUPPORTED) {
      if (startsWith(head, format.getKey())) {
        return "this is "
            + format.getValue()
            + ", which is not supported; mesh or convert it with Gmsh or meshio, and save .msh";
      }
    }
    return "the mesh format is not recognised; use Gmsh, VTK, VTU, XDMF, Triangle, TetGen, Medit,"
        + " FreeFEM, Abaqus, MFEM, DOLFIN XML, or a CSV pair with cells_file";
  }

  private static boolean startsWith(String head, String pattern) {
    return Pattern.compile(pattern).matcher(head).lookingAt();
  }
}
