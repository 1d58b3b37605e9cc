package subdiff.importer;

import java.nio.file.Path;
import java.util.regex.Pattern;
import subdiff.core.InputException;
import subdiff.importer.scan.ByteScanner;
import subdiff.importer.scan.MeshFiles;
import subdiff.importer.surface.StlReader;

/** The mesh formats, told apart by their content: .msh and .mesh each stand for several. */
enum Format {
  HDF5("\\x89HDF"),
  MEDIT_BINARY("\\x01\\x00{3}[\\x01-\\x04]\\x00{3}|\\x00{3}\\x01\\x00{3}[\\x01-\\x04]"),
  NETCDF("CDF[\\x01\\x02\\x05]"),
  // A title of 80 bytes, and then a count whose last byte is too small to be text.
  STL_BINARY("(?is)(?=solid).{83}[\\x00-\\x02]"),
  STL("(?i)solid(\\s|$)"),
  PLY("(?i)ply\\s"),
  OFF("(ST)?[CN]{0,2}4?n?OFF[\\s\\d#]"),
  OBJ(
      "(?s)(?=(v[tnp]?|[fglos]|mtllib|usemtl)\\s)(.*?\\n)??["
          + " \\t]*+(v[tn]?\\s++[-+.\\d]|mtllib\\s)"),
  COMSOL("(?s)0\\s++1\\s.*?\\b(3 obj|number of tags)\\b"),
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

  private final String start;

  Format(String start) {
    this.start = start;
  }

  static Format of(Path file, byte[] bytes) {
    if (StlReader.hasBinarySize(bytes)) {
      return STL_BINARY;
    }
    if (startsWith(MeshFiles.head(bytes).stripLeading(), LEGACY_VTK.start)) {
      return LEGACY_VTK;
    }
    String head = afterComments(bytes);
    String extension = MeshFiles.extension(file);
    // The parts of a Triangle mesh start with bare numbers, which only the name tells apart.
    if (extension.matches("node|ele|edge|face|poly") && startsWith(head, "\\d")) {
      return TRIANGLE;
    }
    // OFF may do without its keyword, and then starts as FreeFEM does.
    if (extension.equals("off") && startsWith(head, "\\d")) {
      return OFF;
    }
    for (Format format : values()) {
      if (startsWith(head, format.start)) {
        return format;
      }
    }
    if (extension.equals("obj") && startsWith(head, "(?s).*?\\nv\\s")) {
      return OBJ;
    }
    // So that a binary STL file of the wrong size is told what is wrong with it.
    if (extension.equals("stl") && MeshFiles.head(bytes).indexOf(0) >= 0) {
      return STL_BINARY;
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
    return ForeignFormat.of(file, head)
        .map(ForeignFormat::refusal)
        .orElse(
            "the mesh format is not recognised; use Gmsh, Exodus, VTK, VTU, XDMF, COMSOL text,"
                + " Triangle, TetGen, Medit, FreeFEM, Abaqus, MFEM, DOLFIN XML, STL, OBJ, OFF, PLY,"
                + " or a CSV pair with cells_file");
  }

  private static boolean startsWith(String head, String pattern) {
    return Pattern.compile(pattern).matcher(head).lookingAt();
  }
}
