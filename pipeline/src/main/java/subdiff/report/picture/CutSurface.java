package subdiff.report.picture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import subdiff.mesh.Mesh;

/**
 * The faces of a solid from which the corner towards the viewer is taken away: what is left of its
 * outside, and the three faces of the cut. Each corner of its triangles is a vertex of the mesh or
 * lies between two earlier corners, so a field that is linear on each cell is exact on it.
 */
final class CutSurface {
  private final int vertices;

  /** By axis, how far each corner lies beyond the plane of the cut, towards the viewer. */
  private final double[][] beyond = new double[3][];

  private final List<Between> added = new ArrayList<>();
  private final IntStream.Builder corners = IntStream.builder();
  private final int[] triangles;

  private record Between(int from, int to, double share) {
    double of(double[] values) {
      return values[from] + share * (values[to] - values[from]);
    }
  }

  /**
   * Takes, by axis, each vertex's distance from the plane of the cut; positive on the open side.
   */
  CutSurface(Mesh mesh, int[] facets, double[][] distances) {
    vertices = mesh.vertexCount();
    Arrays.setAll(beyond, axis -> distances[axis]);

    for (int first = 0; first < facets.length; first += 3) {
      addOutside(Arrays.copyOfRange(facets, first, first + 3));
    }
    for (int first = 0; first < mesh.cells().length; first += 4) {
      addSections(mesh.cells(), first);
    }
    triangles = corners.build().toArray();
  }

  int[] triangles() {
    return triangles;
  }

  /** The values at all corners, from those at the mesh's vertices. */
  double[] extend(double[] values) {
    double[] all = Arrays.copyOf(values, vertices + added.size());
    for (int corner = vertices; corner < all.length; corner++) {
      all[corner] = added.get(corner - vertices).of(all);
    }
    return all;
  }

  /** Adds what the cut leaves of a facet, in up to three convex pieces. */
  private void addOutside(int[] facet) {
    int[] rest = facet;
    for (int axis = 0; axis < 3 && rest.length > 0; axis++) {
      add(clip(rest, axis, false));
      rest = clip(rest, axis, true);
    }
  }

  private void addSections(int[] cells, int first) {
    if (countBeyond(cells, first, 0) == 0 || countBeyond(cells, first, 1) == 0) {
      return;
    }
    for (int axis = 0; axis < 3; axis++) {
      int count = countBeyond(cells, first, axis);
      if (count > 0 && count < 4) {
        int[] section = section(cells, first, axis, count);
        add(clip(clip(section, (axis + 1) % 3, true), (axis + 2) % 3, true));
      }
    }
  }

  private int countBeyond(int[] cells, int first, int axis) {
    int count = 0;
    for (int corner = first; corner < first + 4; corner++) {
      count += beyond[axis][cells[corner]] > 0 ? 1 : 0;
    }
    return count;
  }

  /** The polygon in which a plane meets a cell that has so many vertices beyond it. */
  private int[] section(int[] cells, int first, int axis, int count) {
    int[] sorted = new int[4];
    for (int corner = first, nextOpen = 0, nextKept = count; corner < first + 4; corner++) {
      sorted[beyond[axis][cells[corner]] > 0 ? nextOpen++ : nextKept++] = cells[corner];
    }
    int[] polygon = new int[count * (4 - count)];
    int size = 0;
    for (int open = 0; open < count; open++) {
      for (int kept = count; kept < 4; kept++) {
        // Every other row runs backwards, so that a quadrilateral does not cross itself.
        polygon[size++] =
            crossing(sorted[open], sorted[open % 2 == 0 ? kept : 3 + count - kept], axis);
      }
    }
    return polygon;
  }

  /** The part of a convex polygon on one side of a plane, by Sutherland and Hodgman's method. */
  private int[] clip(int[] polygon, int axis, boolean openSide) {
    int[] clipped = new int[2 * polygon.length];
    int size = 0;
    for (int index = 0; index < polygon.length; index++) {
      int from = polygon[index];
      int to = polygon[(index + 1) % polygon.length];
      if ((beyond[axis][from] > 0) == openSide) {
        clipped[size++] = from;
      }
      if ((beyond[axis][from] > 0) != (beyond[axis][to] > 0)) {
        clipped[size++] = crossing(from, to, axis);
      }
    }
    return Arrays.copyOf(clipped, size);
  }

  private int crossing(int from, int to, int axis) {
    Between point =
        new Between(from, to, beyond[axis][from] / (beyond[axis][from] - beyond[axis][to]));
    int corner = vertices + added.size();
    added.add(point);
    for (int other = 0; other < 3; other++) {
      if (corner == beyond[other].length) {
        beyond[other] = Arrays.copyOf(beyond[other], corner + corner / 2);
      }
      beyond[other][corner] = point.of(beyond[other]);
    }
    return corner;
  }

  private void add(int[] polygon) {
    for (int corner = 2; corner < polygon.length; corner++) {
      corners.add(polygon[0]).add(polygon[corner - 1]).add(polygon[corner]);
    }
  }
}
