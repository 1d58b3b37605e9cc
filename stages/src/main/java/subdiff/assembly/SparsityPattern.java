package subdiff.assembly;

import java.util.Arrays;
import java.util.List;
import subdiff.assembly.quadrature.Patch;
import subdiff.assembly.quadrature.Places;
import subdiff.core.InputException;
import subdiff.core.Parallel;
import subdiff.linalg.SparseMatrix;
import subdiff.mesh.Mesh;

/** The pairs of vertices that share a simplex, in compressed sparse rows. */
public record SparsityPattern(Mesh mesh, int[] rowStarts, int[] columns) {
  /** Each task needs a mark for every vertex, so there are few. */
  private static final int MOST_TASKS = 8;

  private static final int LEAST_ROWS = 8192;
  private static final int SHORT_ROW = 32;

  public static SparsityPattern ofCells(Mesh mesh) {
    return of(mesh, mesh.cornersPerCell(), mesh.cells());
  }

  static SparsityPattern ofFacets(Mesh mesh, List<Patch> patches) {
    int[] vertices = new int[0];
    for (Patch patch : patches) {
      int length = vertices.length;
      vertices = Arrays.copyOf(vertices, length + patch.vertices().length);
      System.arraycopy(patch.vertices(), 0, vertices, length, patch.vertices().length);
    }
    return of(mesh, mesh.dimension(), vertices);
  }

  /** A matrix of zeros with this pattern. */
  SparseMatrix zeros() {
    return new SparseMatrix(mesh.vertexCount(), rowStarts, columns, new double[columns.length]);
  }

  /** The place of an entry among the values. */
  int place(int row, int column) {
    int low = rowStarts[row];
    int end = rowStarts[row + 1];
    if (end - low > SHORT_ROW) {
      low = Math.max(low, Arrays.binarySearch(columns, low, end, column));
    }
    for (int entry = low; entry < end; entry++) {
      if (columns[entry] == column) {
        return entry;
      }
    }
    throw strayFacet(row);
  }

  private InputException strayFacet(int vertex) {
    double[] point = Arrays.copyOfRange(mesh.points(), vertex * mesh.axes(), mesh.points().length);
    return new InputException(
        "mesh",
        "a boundary group has a facet at "
            + Places.describe(point, mesh.axes())
            + " that is no side of a cell; embed the curve or surface in the domain when meshing");
  }

  static SparsityPattern of(Mesh mesh, int corners, int[] vertices) {
    Incidence incidence = Incidence.of(mesh.vertexCount(), corners, vertices);
    int rows = mesh.vertexCount();
    int grain = Math.max(LEAST_ROWS, 1 + rows / MOST_TASKS);
    int[] rowStarts = new int[rows + 1];
    int[][] strips = new int[(rows + grain - 1) / grain][];
    Parallel.forRanges(
        rows,
        grain,
        (from, to) -> strips[from / grain] = incidence.neighbours(from, to, rowStarts));
    for (int row = 0; row < rows; row++) {
      rowStarts[row + 1] = Math.addExact(rowStarts[row + 1], rowStarts[row]);
    }
    int[] columns = new int[rowStarts[rows]];
    for (int strip = 0; strip < strips.length; strip++) {
      int start = rowStarts[strip * grain];
      System.arraycopy(strips[strip], 0, columns, start, strips[strip].length);
    }
    return new SparsityPattern(mesh, rowStarts, columns);
  }

  /** For each vertex, its simplices. */
  private record Incidence(int corners, int[] vertices, int[] starts, int[] simplices) {
    static Incidence of(int vertexCount, int corners, int[] vertices) {
      int[] starts = new int[vertexCount + 2];
      for (int vertex : vertices) {
        starts[vertex + 2]++;
      }
      for (int vertex = 2; vertex < starts.length; vertex++) {
        starts[vertex] += starts[vertex - 1];
      }
      Incidence incidence = new Incidence(corners, vertices, starts, new int[vertices.length]);
      for (int simplex = 0; simplex < vertices.length / corners; simplex++) {
        incidence.enter(simplex);
      }
      return incidence;
    }

    /** The columns of some rows, whose lengths go to {@code lengths[row + 1]}. */
    int[] neighbours(int from, int to, int[] lengths) {
      int[] marks = new int[starts.length];
      int[] strip = new int[(starts[to] - starts[from]) * (corners - 1) + to - from];
      int count = 0;
      for (int row = from; row < to; row++) {
        lengths[row + 1] = collect(row, marks, strip, count);
        count += lengths[row + 1];
      }
      return Arrays.copyOf(strip, count);
    }

    private void enter(int simplex) {
      for (int i = simplex * corners; i < (simplex + 1) * corners; i++) {
        simplices[starts[vertices[i] + 1]++] = simplex;
      }
    }

    private int collect(int row, int[] marks, int[] strip, int start) {
      int end = start;
      for (int entry = starts[row]; entry < starts[row + 1]; entry++) {
        int first = simplices[entry] * corners;
        for (int i = first; i < first + corners; i++) {
          int vertex = vertices[i];
          if (marks[vertex] != row + 1) {
            marks[vertex] = row + 1;
            strip[end++] = vertex;
          }
        }
      }
      sort(strip, start, end);
      return end - start;
    }

    // The library's sort is slow until it is compiled, and nearly all rows are short.
    private static void sort(int[] strip, int start, int end) {
      if (end - start > SHORT_ROW) {
        Arrays.sort(strip, start, end);
        return;
      }
      for (int next = start + 1; next < end; next++) {
        int vertex = strip[next];
        int place = next;
        for (; place > start && strip[place - 1] > vertex; place--) {
          strip[place] = strip[place - 1];
        }
        strip[place] = vertex;
      }
    }
  }
}
