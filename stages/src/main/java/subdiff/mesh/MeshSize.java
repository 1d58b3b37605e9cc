package subdiff.mesh;

import java.util.Locale;
import subdiff.core.InputException;
import subdiff.core.Limits;
import subdiff.core.Memory;

/** Refuses a mesh that is too large, before it is made. */
final class MeshSize {
  private MeshSize() {}

  /** The counts are doubles because products of a user's numbers may overflow a long. */
  static void require(double vertices, double cells, double bytes, String key, String remedy) {
    requireAtMost(cells, Limits.CELLS, "cells", key, remedy);
    requireAtMost(vertices, Limits.VERTICES, "vertices", key, remedy);
    try {
      Memory.require((long) bytes, "a mesh of " + (long) cells + " cells", remedy);
    } catch (InputException e) {
      throw new InputException(key, String.valueOf(e.getMessage()));
    }
  }

  static void requireAtMost(double count, int limit, String what, String key, String remedy) {
    if (count > limit) {

      throw new InputException(
          key,
          String.format(
              Locale.ROOT,
              "the mesh would have %.3g %s, and the limit is %,d; %s",
              count,
              what,
              limit,
              remedy));
    }
  }
}
