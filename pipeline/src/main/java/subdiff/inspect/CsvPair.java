package subdiff.inspect;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import subdiff.core.InputException;

/** Finds the second file of a CSV mesh that is named on the command line. */
public final class CsvPair {
  private CsvPair() {}

  /**
   * The file that was given, or else the one whose name has "cells" for "nodes", if this is CSV.
   */
  public static @Nullable Path cellsFile(Path nodes, @Nullable Path given) {
    String name = String.valueOf(nodes.getFileName());
    if (given != null || !name.toLowerCase(Locale.ROOT).endsWith(".csv") || !Files.exists(nodes)) {
      return given;
    }
    for (String word : List.of("cells", "elements", "triangles")) {
      Path sibling = nodes.resolveSibling(name.replaceFirst("nodes|points|vertices", word));
      if (!sibling.equals(nodes) && Files.isRegularFile(sibling)) {
        return sibling;
      }
    }
    throw new InputException(
        nodes + ": a CSV mesh is two files; name its nodes, and its cells with --cells-file");
  }
}
