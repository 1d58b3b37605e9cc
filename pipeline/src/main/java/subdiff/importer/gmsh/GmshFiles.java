package subdiff.importer.gmsh;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import subdiff.core.InputException;
import subdiff.importer.raw.RawMesh;
import subdiff.importer.scan.ByteScanner;
import subdiff.importer.scan.MeshFiles;

/**
 * Reads a Gmsh mesh, which -part_split spreads over name_1.msh, name_2.msh and so on. Any of those
 * stands for all. They number their nodes alike, so the seams close by themselves.
 */
public final class GmshFiles {
  /** Before Gmsh 4, the number came after the extension, with leading zeros. */
  private static final Pattern NUMBERED = Pattern.compile("(.*_)(\\d{1,9})((?:\\.[A-Za-z]\\w*)*)");

  private static final String REMEDY =
      "; keep the files together under the names that Gmsh gave them, or save the mesh"
          + " without -part_split";

  private GmshFiles() {}

  /** The files of the split mesh that this one is part of, in order; none if it is whole. */
  public static List<Path> parts(Path file, byte[] bytes) {
    Matcher name = NUMBERED.matcher(String.valueOf(file.getFileName()));
    if (!name.matches()) {
      return List.of();
    }
    GmshPartitions partitions = GmshReader.partitionsOf(new ByteScanner(file.toString(), bytes));
    if (partitions.only() == 0 || partitions.only() != Long.parseLong(name.group(2))) {
      return List.of();
    }
    int digits = name.group(2).startsWith("0") ? name.group(2).length() : 1;
    List<Path> parts = new ArrayList<>();
    while (!partitions.isDeclared() || parts.size() < partitions.least()) {
      String number = String.format(Locale.ROOT, "%0" + digits + "d", parts.size() + 1);
      Path part = file.resolveSibling(name.group(1) + number + name.group(3));
      if (Files.isRegularFile(part)) {
        parts.add(part);
      } else if (parts.size() < Math.max(2, partitions.least())) {
        throw new InputException(
            file + ": this is one part of a split mesh, and " + part + " does not exist" + REMEDY);
      } else {
        break;
      }
    }
    return parts;
  }

  /** Fills the raw mesh and returns the format's name. */
  public static String read(Path file, byte[] bytes, RawMesh raw) {
    List<Path> parts = parts(file, bytes);
    if (!parts.isEmpty()) {
      return join(parts, raw);
    }
    GmshReader reader = reader(file, bytes, raw);
    String format = reader.read();
    long only = reader.partitions().only();
    if (only > 0 && reader.partitions().least() > 1) {
      throw raw.error(
          "this is part "
              + only
              + " of a split mesh, and its name does not lead to the others"
              + REMEDY);
    } else if (only > 0) {
      raw.note("every cell is in partition 1, so this may be one file of a split mesh" + REMEDY);
    }
    return format;
  }

  private static String join(List<Path> parts, RawMesh raw) {
    String format = "";
    for (int index = 0; index < parts.size(); index++) {
      Path part = parts.get(index);
      GmshReader reader = reader(part, MeshFiles.bytes(part), raw);
      int before = raw.elementCount();
      format = reader.read();
      GmshPartitions found = reader.partitions();
      boolean fits =
          found.isDeclared() ? found.least() == parts.size() : found.least() <= parts.size();
      if (!fits || (found.only() != index + 1 && raw.elementCount() > before)) {
        throw raw.error(
            part
                + " is not part "
                + (index + 1)
                + " of a mesh in "
                + parts.size()
                + " files, so a part is missing or left from another mesh"
                + REMEDY);
      }
      if (!found.isDeclared()) {
        raw.note(
            "this is one part of a split mesh, and "
                + parts.size()
                + " parts were found and joined; version 2 does not say how many there are,"
                + " so check that none is missing");
      }
    }
    return format + ", in " + parts.size() + " files";
  }

  private static GmshReader reader(Path file, byte[] bytes, RawMesh raw) {
    ByteScanner input = new ByteScanner(file.toString(), bytes);
    raw.labels.addEncodingDoubt(input.text()::doubt);
    return new GmshReader(input, raw);
  }
}
