package subdiff.assembly;

import java.util.Arrays;
import java.util.BitSet;
import subdiff.assembly.quadrature.Integrals;
import subdiff.assembly.quadrature.Patch;

/** Finds the connected pieces of a mesh that nothing can leave. */
final class ClosedPieces {
  private static final int UNSEEN = -2;
  private static final int OPEN = -1;

  private final BitSet leaks = new BitSet();

  void leakAt(int[] vertices) {
    for (int vertex : vertices) {
      leaks.set(vertex);
    }
  }

  /** Notes a leak wherever a reaction or transfer coefficient is not zero. */
  void leakThrough(Integrals coefficient) {
    Patch patch = coefficient.patch();
    int width = coefficient.moments().width();
    for (int entry = 0; entry < coefficient.means().length; entry++) {
      if (coefficient.means()[entry] != 0) {
        leaks.set(patch.vertex(entry / width, 0));
      }
    }
  }

  /** For each vertex the number of its piece if that is closed, and otherwise -1. */
  int[] number(Pattern pattern) {
    int[] pieces = new int[pattern.mesh().vertexCount()];
    Arrays.fill(pieces, UNSEEN);
    int[] stack = new int[pieces.length];
    for (int vertex = leaks.nextSetBit(0); vertex >= 0; vertex = leaks.nextSetBit(vertex + 1)) {
      flood(pattern, vertex, OPEN, pieces, stack);
    }
    int count = 0;
    for (int vertex = 0; vertex < pieces.length; vertex++) {
      if (pieces[vertex] == UNSEEN) {
        flood(pattern, vertex, count++, pieces, stack);
      }
    }
    return pieces;
  }

  private static void flood(Pattern pattern, int seed, int number, int[] pieces, int[] stack) {
    pieces[seed] = number;
    stack[0] = seed;
    int height = 1;
    while (height > 0) {
      height = spread(pattern, stack[height - 1], pieces, stack, height - 1);
    }
  }

  private static int spread(Pattern pattern, int vertex, int[] pieces, int[] stack, int height) {
    int top = height;
    for (int entry = pattern.rowStarts()[vertex];
        entry < pattern.rowStarts()[vertex + 1];
        entry++) {
      int neighbour = pattern.columns()[entry];
      if (pieces[neighbour] == UNSEEN) {
        pieces[neighbour] = pieces[vertex];
        stack[top++] = neighbour;
      }
    }
    return top;
  }
}
