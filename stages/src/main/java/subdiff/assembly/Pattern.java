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
record Pattern(Mesh mesh, int[] rowStarts, int[] columns) {
  private static final int ROWS_PER_TASK = 8192;

  static Pattern ofCells(Mesh mesh) {
    return of(mesh, mesh.cornersPerCell(), mesh.cells());
  }

  static Pattern ofFacets(Mesh mesh, List<Patch> patches) {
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
    if (end - low > 32) {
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

  private static Pattern of(Mesh mesh, int corners, int[] vertices) {
    Incidence incidence = Incidence.of(mesh.vertexCount(), corners, vertices);
    int rows = mesh.vertexCount();
    int[] rowStarts = new int[rows + 1];
    int[][] strips = new int[(rows + ROWS_PER_TASK - 1) / ROWS_PER_TASK][];
    Parallel.forRanges(
        rows,
        ROWS_PER_TASK,
        (from, to) -> strips[from / ROWS_PER_TASK] = incidence.neighbours(from, to, rowStarts));
    for (int row = 0; row < rows; row++) {
      rowStarts[row + 1] = Math.addExact(rowStarts[row + 1], rowStarts[row]);
    }
    int[] columns = new int[rowStarts[rows]];
    for (int strip = 0; strip < strips.length; strip++) {
      int start = rowStarts[strip * ROWS_PER_TASK];
      System.arraycopy(strips[strip], 0, columns, start, strips[strip].length);
    }
    return new Pattern(mesh, rowStarts, columns);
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
      int[] strip = new int[(starts[to] - starts[from]) * corners];
      int count = 0;
      for (int row = from; row < to; row++) {
        lengths[row + 1] = collect(row, strip, count);
        count += lengths[row + 1];
      }
      return Arrays.copyOf(strip, count);
    }

    private void enter(int simplex) {
      for (int i = simplex * corners; i < (simplex + 1) * corners; i++) {
        simplices[starts[vertices[i] + 1]++] = simplex;
      }
    }

    // Insertion keeps the short row sorted and free of repeats.
    private int collect(int row, int[] strip, int start) {
      int end = start;
      for (int entry = starts[row]; entry < starts[row + 1]; entry++) {
        for (int corner = 0; corner < corners; corner++) {
          end = insert(vertices[simplices[entry] * corners + corner], strip, start, end);
        }
      }
      return end - start;
    }

    private static int insert(int vertex, int[] strip, int start, int end) {
      int place = end;
      while (place > start && strip[place - 1] > vertex) {
        place--;
      }
      if (place > start && strip[place - 1] == vertex) {
        return end;
      }
      for (int i = end; i > place; i--) {
        strip[i] = strip[i - 1];
      }
      strip[place] = vertex;
      return end + 1;
    }
  }
}
