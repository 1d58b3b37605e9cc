package subdiff.importer;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;
import subdiff.hdf5.Hdf5Reader;
import subdiff.importer.scan.MeshFiles;

/** Formats that users may well try but that are not read, each with a way onward. */
enum ForeignFormat {
  MED("a MED mesh", meshio("med"), "", "ENS_MAA", "INFOS_GENERALES"),
  MOAB("a MOAB mesh", meshio("h5m"), "", "tstt"),
  CGNS("a CGNS file", exportAgain(), "(?s).{4}ADF Database", "CGNSLibraryVersion", "Base/Zone1"),
  VTKHDF("a VTKHDF file", "save it as .vtu", "", "VTKHDF"),
  COMSOL_BINARY("a binary COMSOL file", "export the mesh from COMSOL as text (.mphtxt)", ""),
  NETGEN("a Netgen mesh", meshio("vol"), "mesh3d"),
  NETGEN_PLANE("a plane Netgen mesh", exportAgain(), "areamesh2"),
  AVS(
      "an AVS UCD mesh",
      "convert it with: meshio convert -i avsucd mesh.avs mesh.vtu",
      "(\\d++[ \\t]++){4}\\d++\\s*?\\n"),
  LIBMESH("a libMesh XDA file", "write it as Exodus", "libMesh|LIBM|DEAL"),
  GAMBIT("a Gambit neutral file", exportAgain(), "CONTROL INFO"),
  LS_DYNA("an LS-DYNA deck", exportAgain(), "(\\$[^\\n]*+\\n){0,99}\\*KEYWORD"),
  STEP("a STEP geometry", "mesh it with Gmsh, and save .msh", "ISO-10303"),
  SU2("an SU2 mesh", meshio("su2"), "NDIME|%"),
  UNV("an I-DEAS universal file (UNV)", gmsh("unv"), "-1\\s+\\d"),
  FLUENT("an Ansys Fluent mesh", exportAgain(), "\\(\\d"),
  TECPLOT("a Tecplot file", meshio("dat"), "(?i)(TITLE|VARIABLES)\\s*="),
  KRATOS("a Kratos mesh", meshio("mdpa"), "Begin (ModelPartData|Properties|Nodes)"),
  NASTRAN("a Nastran file", gmsh("bdf"), "(?s).*?BEGIN BULK|\\$\\s|GRID"),
  GEO(
      "a Gmsh geometry script",
      "mesh it with Gmsh, and save .msh",
      "(?s).*?(Point|Rectangle|Box|Disk|SetFactory) ?\\(");

  private final String description;
  private final String remedy;
  private final String start;
  private final String hdf5Objects;

  /** Takes how the file starts, or else the objects at its root if it is HDF5 inside. */
  ForeignFormat(String description, String remedy, String start, String... hdf5Objects) {
    this.description = description;
    this.remedy = remedy;
    this.start = start;
    this.hdf5Objects = String.join(" ", hdf5Objects);
  }

  static Optional<ForeignFormat> of(Path file, String head) {
    if (MeshFiles.extension(file).matches("mph|mphbin")) {
      return Optional.of(COMSOL_BINARY);
    }
    return Arrays.stream(values())
        .filter(
            format ->
                !format.start.isEmpty() && Pattern.compile(format.start).matcher(head).lookingAt())
        .findFirst();
  }

  static Optional<ForeignFormat> of(Hdf5Reader reader) {
    return Arrays.stream(values())
        .filter(format -> !format.hdf5Objects.isEmpty())
        .filter(format -> Arrays.stream(format.hdf5Objects.split(" ", -1)).anyMatch(reader::exists))
        .findFirst();
  }

  String refusal() {
    return "this is " + description + ", which is not supported; " + remedy;
  }

  private static String gmsh(String extension) {
    return "convert it with: gmsh mesh." + extension + " -save -o mesh.msh";
  }

  private static String meshio(String extension) {
    return "convert it with: meshio convert mesh." + extension + " mesh.vtu";
  }

  private static String exportAgain() {
    return "export the mesh in another format, such as Exodus, Gmsh, VTK or Abaqus";
  }
}
