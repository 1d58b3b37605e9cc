package subdiff.mesh;

import java.util.Arrays;
import subdiff.core.Memory;

/**
 * The distinct vertices, edges or triangles of a mesh's cells, numbered in order of their sorted
 * vertices. Each is filed under its lowest vertex, so a look-up searches only a few neighbours.
 */
public final class Faces {
  private final int size;
  private final int[] starts;
  private final long[] keys;
  private final byte[] uses;

  private Faces(int size, int[] starts, long[] keys) {
    this.size = size;
    this.starts = starts;
    this.keys = keys;
    this.uses = new byte[keys.length];
  }

  /** The faces that have {@code size} vertices: 1, 2 or 3. */
  public static Faces of(Mesh mesh, int size) {
    int[] subsets = subsets(mesh.cornersPerCell(), size);
    long entries = (long) mesh.cellCount() * subsets.length;
    Memory.require(
        9 * entries + 8L * mesh.vertexCount(), "the mesh's table of faces", "use a coarser mesh");
    Faces faces = new Faces(size, new int[mesh.vertexCount() + 1], new long[(int) entries]);
    int[] face = new int[size];
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      faces.countFacesOf(mesh, cell, subsets, face);
    }
    for (int vertex = 0; vertex < mesh.vertexCount(); vertex++) {
      faces.starts[vertex + 1] += faces.starts[vertex];
    }
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      faces.fileFacesOf(mesh, cell, subsets, face);
    }
    faces.mergeRepeats();
    return faces;
  }

  public int count() {
    return starts[starts.length - 1];
  }

  /** The number of the face whose vertices, in any order, start at {@code from}; or -1. */
  public int find(int[] vertices, int from) {
    int lowest = lowest(vertices, from);
    int found = Arrays.binarySearch(keys, starts[lowest], starts[lowest + 1], key(vertices, from));
    return Math.max(found, -1);
  }

  /** How many cells have this face, counted up to 127. */
  public int cellsAt(int face) {
    return uses[face];
  }

  /**
   * The sorted vertices of each face that belongs to between {@code least} and {@code most} cells.
   */
  public int[] sharedBy(int least, int most) {
    int count = 0;
    for (int face = 0; face < count(); face++) {
      count += uses[face] >= least && uses[face] <= most ? 1 : 0;
    }
    int[] vertices = new int[count * size];
    int next = 0;
    int lowest = 0;
    for (int face = 0; next < vertices.length; face++) {
      while (starts[lowest + 1] <= face) {
        lowest++;
      }
      if (uses[face] >= least && uses[face] <= most) {
        vertices[next++] = lowest;
        for (int rest = size - 2; rest >= 0; rest--) {
          vertices[next++] = (int) (keys[face] >>> (32 * rest));
        }
      }
    }
    return vertices;
  }

  /** The sorted vertices of every face. */
  int[] vertices() {
    return sharedBy(1, Byte.MAX_VALUE);
  }

  /** In a table of edges, the number of the edge between two vertices; negative if none. */
  int edge(int first, int second) {
    int lowest = Math.min(first, second);
    return Arrays.binarySearch(keys, starts[lowest], starts[lowest + 1], Math.max(first, second));
  }

  private void countFacesOf(Mesh mesh, int cell, int[] subsets, int[] face) {
    for (int subset : subsets) {
      gather(mesh, cell, subset, face);
      starts[lowest(face, 0)]++;
    }
  }

  private void fileFacesOf(Mesh mesh, int cell, int[] subsets, int[] face) {
    for (int subset : subsets) {
      gather(mesh, cell, subset, face);
      keys[--starts[lowest(face, 0)]] = key(face, 0);
    }
  }

  private void mergeRepeats() {
    int count = 0;
    for (int vertex = 0; vertex + 1 < starts.length; vertex++) {
      int from = starts[vertex];
      starts[vertex] = count;
      count = mergeRange(from, starts[vertex + 1], count);
    }
    starts[starts.length - 1] = count;
  }

  private int mergeRange(int from, int to, int first) {
    Arrays.sort(keys, from, to);
    int next = first;
    for (int entry = from; entry < to; entry++) {
      if (next == first || keys[entry] != keys[next - 1]) {
        keys[next++] = keys[entry];
      }
      uses[next - 1] = (byte) Math.min(uses[next - 1] + 1, Byte.MAX_VALUE);
    }
    return next;
  }

  private int lowest(int[] vertices, int from) {
    return Math.min(vertices[from], Math.min(vertices[from + size / 2], vertices[from + size - 1]));
  }

  private long key(int[] vertices, int from) {
    if (size < 3) {
      return Math.max(vertices[from], vertices[from + size - 1]);
    }
    int low = Math.min(vertices[from], vertices[from + 1]);
    int high = Math.max(vertices[from], vertices[from + 1]);
    int third = vertices[from + 2];
    return (long) Math.max(low, Math.min(high, third)) << 32 | Math.max(high, third);
  }

  private static void gather(Mesh mesh, int cell, int subset, int[] face) {
    int next = 0;
    for (int rest = subset; rest != 0; rest &= rest - 1) {
      face[next++] =
          mesh.cells()[cell * mesh.cornersPerCell() + Integer.numberOfTrailingZeros(rest)];
    }
  }

  /** Each choice of {@code size} corners, as a bit mask. */
  private static int[] subsets(int corners, int size) {
    int[] subsets = new int[1 << corners];
    int count = 0;
    for (int subset = 0; subset < subsets.length; subset++) {
      if (Integer.bitCount(subset) == size) {
        subsets[count++] = subset;
      }
    }
    return Arrays.copyOf(subsets, count);
  }
}
