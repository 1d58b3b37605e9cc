package subdiff.report.picture;

import java.util.Arrays;

/**
 * Finds the cell at the centre of each pixel. Coordinates are in pixels, with y downwards and z
 * towards the viewer. On a triangle, and on a plane through a tetrahedron, each barycentric
 * coordinate is affine in x and y, so the cell meets a row of pixels in one span.
 */
final class Rasteriser {
  private static final double TOLERANCE = 1e-9;
  private static final double SAME_DEPTH = 1e-3;
  private static final double SMALLEST_OUTLINED = 3;
  private static final double FULLY_OUTLINED = 12;

  private final int width;
  private final int height;
  private final int[] cells;
  private final int corners;
  private final double[] xs;
  private final double[] ys;
  private final double[] zs;
  private final Raster raster;
  private float[] depths = new float[0];

  // The current cell's barycentric coordinates are perX (x - x0) + perY (y - y0) + atOrigin.
  private final double[] perX = new double[4];
  private final double[] perY = new double[4];
  private final double[] atOrigin = new double[4];
  private final double[] altitudes = new double[4];
  private double edgeStrength;

  private Rasteriser(int width, int height, int[] cells, int corners, double[][] coordinates) {
    this.width = width;
    this.height = height;
    this.cells = cells;
    this.corners = corners;
    this.xs = coordinates[0];
    this.ys = coordinates[1];
    this.zs = coordinates[coordinates.length - 1];
    int pixels = width * height;
    float[] weights = new float[pixels * (corners - 1)];
    this.raster = new Raster(width, cells, corners, new int[pixels], weights, new byte[pixels]);
    Arrays.fill(raster.cellAt(), Raster.OUTSIDE);
  }

  /** Triangles in the plane, given x and y. */
  static Raster flat(int width, int height, int[] triangles, double[][] coordinates) {
    return new Rasteriser(width, height, triangles, 3, coordinates).scan();
  }

  /** The section z = 0 through tetrahedra, given x, y and z. */
  static Raster section(int width, int height, int[] tetrahedra, double[][] coordinates) {
    return new Rasteriser(width, height, tetrahedra, 4, coordinates).scan();
  }

  /** The nearest of triangles in space, given x, y and z. Of two in one place, the later shows. */
  static Raster nearest(int width, int height, int[] triangles, double[][] coordinates) {
    Rasteriser rasteriser = new Rasteriser(width, height, triangles, 3, coordinates);
    rasteriser.depths = new float[width * height];
    Arrays.fill(rasteriser.depths, Float.NEGATIVE_INFINITY);
    return rasteriser.scan();
  }

  private Raster scan() {
    for (int cell = 0; cell < cells.length / corners; cell++) {
      scanCell(cell);
    }
    return raster;
  }

  private void scanCell(int cell) {
    int first = cell * corners;
    if (corners == 4 && !(least(zs, first) <= 0 && greatest(zs, first) > 0)) {
      return;
    }
    int top = firstCentre(least(ys, first));
    int bottom = lastCentre(greatest(ys, first), height);
    int left = firstCentre(least(xs, first));
    int right = lastCentre(greatest(xs, first), width);
    if (top <= bottom && left <= right && findGradients(first)) {
      boolean large =
          bottom - top + 1 >= SMALLEST_OUTLINED && right - left + 1 >= SMALLEST_OUTLINED;
      edgeStrength = large ? findAltitudes() : 0;
      for (int row = top; row <= bottom; row++) {
        scanRow(cell, row, left, right);
      }
    }
  }

  /** Returns false for a triangle that is seen edge on. */
  private boolean findGradients(int first) {
    int origin = cells[first];
    double ax = xs[cells[first + 1]] - xs[origin];
    double ay = ys[cells[first + 1]] - ys[origin];
    double bx = xs[cells[first + 2]] - xs[origin];
    double by = ys[cells[first + 2]] - ys[origin];
    double determinant = ax * by - ay * bx;
    if (corners == 3) {
      setGradient(1, by, -bx, 0, determinant);
      setGradient(2, -ay, ax, 0, determinant);
    } else {
      double az = zs[cells[first + 1]] - zs[origin];
      double bz = zs[cells[first + 2]] - zs[origin];
      double cx = xs[cells[first + 3]] - xs[origin];
      double cy = ys[cells[first + 3]] - ys[origin];
      double cz = zs[cells[first + 3]] - zs[origin];
      double z = -zs[origin];
      double volume = cx * (ay * bz - az * by) + cy * (az * bx - ax * bz) + cz * determinant;
      setGradient(1, by * cz - bz * cy, bz * cx - bx * cz, z * (bx * cy - by * cx), volume);
      setGradient(2, cy * az - cz * ay, cz * ax - cx * az, z * (cx * ay - cy * ax), volume);
      setGradient(3, ay * bz - az * by, az * bx - ax * bz, z * determinant, volume);
    }
    perX[0] = -(perX[1] + perX[2] + perX[3]);
    perY[0] = -(perY[1] + perY[2] + perY[3]);
    atOrigin[0] = 1 - (atOrigin[1] + atOrigin[2] + atOrigin[3]);
    return Math.abs(perX[0]) + Math.abs(perY[0]) < Double.POSITIVE_INFINITY;
  }

  private void setGradient(int corner, double x, double y, double constant, double divisor) {
    double scale = 1 / divisor;
    perX[corner] = x * scale;
    perY[corner] = y * scale;
    atOrigin[corner] = constant * scale;
  }

  /** Returns how dark the cell's edges are: they fade as they come too close to tell apart. */
  private double findAltitudes() {
    double shortest = Double.POSITIVE_INFINITY;
    for (int corner = 0; corner < corners; corner++) {
      altitudes[corner] = 1 / Math.sqrt(perX[corner] * perX[corner] + perY[corner] * perY[corner]);
      shortest = Math.min(shortest, altitudes[corner]);
    }
    double size = (shortest - SMALLEST_OUTLINED) / (FULLY_OUTLINED - SMALLEST_OUTLINED);
    return size > 0 ? Math.min(1, 0.3 + size) : 0;
  }

  private void scanRow(int cell, int row, int left, int right) {
    double x0 = xs[cells[cell * corners]];
    double y = row + 0.5 - ys[cells[cell * corners]];
    double from = left + 0.5 - x0;
    double to = right + 0.5 - x0;
    for (int corner = 0; corner < corners; corner++) {
      double slack = perY[corner] * y + atOrigin[corner] + TOLERANCE;
      if (perX[corner] * from + slack < 0) {
        if (perX[corner] * to + slack < 0) {
          return;
        }
        from = -slack / perX[corner];
      } else if (perX[corner] * to + slack < 0) {
        to = -slack / perX[corner];
      }
    }
    int last = lastCentre(x0 + to, width);
    for (int column = firstCentre(x0 + from); column <= last; column++) {
      fill(row * width + column, cell, column + 0.5 - x0, y);
    }
  }

  private void fill(int pixel, int cell, double x, double y) {
    if (depths.length > 0 && !comesToFront(pixel, cell, x, y)) {
      return;
    }
    raster.cellAt()[pixel] = cell;
    float[] weights = raster.weights();
    for (int corner = 1; corner < corners; corner++) {
      weights[pixel * (corners - 1) + corner - 1] = (float) barycentric(corner, x, y);
    }
    raster.edgeInk()[pixel] = edgeStrength > 0 ? edgeInk(x, y) : 0;
  }

  private boolean comesToFront(int pixel, int cell, double x, double y) {
    double depth = 0;
    for (int corner = 0; corner < corners; corner++) {
      depth += barycentric(corner, x, y) * zs[cells[cell * corners + corner]];
    }
    if (depth < depths[pixel] - SAME_DEPTH) {
      return false;
    }
    depths[pixel] = (float) depth;
    return true;
  }

  private byte edgeInk(double x, double y) {
    double nearest = 1;
    for (int corner = 0; corner < corners; corner++) {
      // A face that lies in the section has no altitude there, and is no edge.
      if (altitudes[corner] < 1 / TOLERANCE) {
        nearest = Math.min(nearest, Math.abs(barycentric(corner, x, y)) * altitudes[corner]);
      }
    }
    return (byte) (Raster.FULL_INK * edgeStrength * (1 - nearest) + 0.5);
  }

  private double barycentric(int corner, double x, double y) {
    return perX[corner] * x + perY[corner] * y + atOrigin[corner];
  }

  private double least(double[] values, int first) {
    double least = values[cells[first]];
    for (int corner = 1; corner < corners; corner++) {
      double value = values[cells[first + corner]];
      least = value < least ? value : least;
    }
    return least;
  }

  private double greatest(double[] values, int first) {
    double greatest = values[cells[first]];
    for (int corner = 1; corner < corners; corner++) {
      double value = values[cells[first + corner]];
      greatest = value > greatest ? value : greatest;
    }
    return greatest;
  }

  /** The first pixel whose centre is not before the position, which is not negative. */
  private static int firstCentre(double position) {
    return (int) (position + 0.5 - TOLERANCE);
  }

  private static int lastCentre(double position, int count) {
    return Math.min(count, (int) (position + 0.5 + TOLERANCE)) - 1;
  }
}
