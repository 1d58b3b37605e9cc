package subdiff.importer.exodus;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import subdiff.core.Limits;
import subdiff.importer.netcdf.NetcdfFile;
import subdiff.importer.raw.RawMesh;
import subdiff.importer.scan.EmbeddedText;

/** The variables of an Exodus file, each checked against the dimension that counts its values. */
record ExodusArrays(NetcdfFile file, RawMesh raw, EmbeddedText text) {
  /**
   * A block or a set.
   *
   * @param suffix what the names of its variables end in: its place in the file, from 1
   */
  record Entity(int suffix, long id, String name) {
    String label() {
      return name.isEmpty() ? Long.toString(id) : name;
    }
  }

  /** A dimension that counts nodes, elements or groups of them. */
  int count(String dimension) {
    long count = file.dimension(dimension);
    if (count < 0 || count > Limits.CELLS) {
      throw raw.error(
          dimension
              + " is "
              + count
              + ", past the limit of "
              + Limits.CELLS
              + "; use a coarser mesh");
    }
    return (int) count;
  }

  double[] reals(String variable, long count) {
    if (!file.has(variable)) {
      throw raw.error("the variable " + variable + " is missing; export the mesh again");
    }
    double size = Arrays.stream(file.shape(variable)).asDoubleStream().reduce(1, (a, b) -> a * b);
    if (size != (double) count) {
      throw raw.error(
          "the variable "
              + variable
              + " has "
              + (long) size
              + " values where its dimensions declare "
              + count
              + "; export the mesh again");
    }
    return file.numbers(variable);
  }

  double[] integers(String variable, long count) {
    double[] values = reals(variable, count);
    if (!Arrays.stream(values).allMatch(value -> value == Math.rint(value))) {
      throw raw.error("the variable " + variable + " holds fractions; export the mesh again");
    }
    return values;
  }

  /** The blocks ("eb"), side sets ("ss") or node sets ("ns") whose members a dimension counts. */
  List<Entity> entities(String prefix, String countDimension, String sizeDimension) {
    int count = count(countDimension);
    if (count == 0) {
      return List.of();
    }
    boolean numbered = file.has(prefix + "_prop1");
    double[] ids = numbered ? integers(prefix + "_prop1", count) : new double[0];
    List<String> names = names(prefix + "_names", count);
    List<Entity> entities = new ArrayList<>();
    for (int index = 0; index < count; index++) {
      // An empty one has no variables, and need not have its dimension.
      if (count(sizeDimension + (index + 1)) > 0) {
        String name = index < names.size() ? names.get(index) : "";
        entities.add(new Entity(index + 1, numbered ? (long) ids[index] : index + 1, name));
      } else if (!numbered) {
        break;
      }
    }
    return entities;
  }

  private List<String> names(String variable, int count) {
    long[] shape = file.has(variable) ? file.shape(variable) : new long[0];
    if (shape.length != 2 || shape[0] != count) {
      return List.of();
    }
    byte[] characters = file.characters(variable);
    int width = characters.length / count;
    StringBuilder lines = new StringBuilder();
    for (int row = 0; row < count; row++) {
      String name = new String(characters, row * width, width, ISO_8859_1).split("\0", 2)[0];
      lines.append(name.replaceAll("\\p{Cntrl}", " ").trim()).append('\n');
    }
    // Together, the names tell more of their code page.
    return text.decode(lines.toString()).lines().toList();
  }
}
