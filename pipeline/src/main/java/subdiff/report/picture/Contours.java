package subdiff.report.picture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * The level lines of an image, by marching squares on a grid of its pixels. So their cost and their
 * size depend on the picture, and not on the mesh.
 */
final class Contours {
  private static final int STRIDE = 3;

  /** More crossings than this, for each sample, make a hatching that would hide the field. */
  private static final double MOST_CROSSINGS = 0.3;

  /** How far a line may stray from a point that it leaves out, in pixels. */
  private static final double TOLERANCE = 0.2;

  private final int[] xs;
  private final int[] ys;
  private final float[] samples;

  /**
   * For the edge to the right of sample k, 2 k, and that below it, 2 k + 1: the edge that the line
   * goes to next, plus one. Lines keep the higher values on one side, so each has a direction.
   */
  private final int[] next;

  private final boolean[] entered;

  /** Takes an image, row by row, with NaN where it shows nothing. */
  Contours(float[] image, int width) {
    xs = grid(width);
    ys = grid(image.length / width);
    samples = new float[xs.length * ys.length];
    for (int row = 0; row < ys.length; row++) {
      for (int column = 0; column < xs.length; column++) {
        samples[row * xs.length + column] = image[ys[row] * width + xs[column]];
      }
    }
    next = new int[2 * samples.length];
    entered = new boolean[next.length];
  }

  /**
   * The lines of each level, or no levels if the image is too rough. A line is x, y, x, y and so
   * on, in pixels from the top left corner.
   */
  List<List<double[]>> at(double[] levels) {
    List<List<double[]>> all = new ArrayList<>();
    int crossings = 0;
    for (double level : levels) {
      List<Integer> starts = new ArrayList<>();
      for (int row = 0; row + 1 < ys.length; row++) {
        linkRow(row * xs.length, level, starts);
      }
      crossings += starts.size();
      if (crossings > MOST_CROSSINGS * samples.length) {
        return List.of();
      }
      all.add(lines(starts, level));
    }
    return all;
  }

  private void linkRow(int first, double level, List<Integer> starts) {
    int columns = xs.length;
    for (int corner = first; corner < first + columns - 1; corner++) {
      float a = samples[corner];
      float b = samples[corner + 1];
      float c = samples[corner + 1 + columns];
      float d = samples[corner + columns];
      int above =
          (a > level ? 1 : 0) | (b > level ? 2 : 0) | (c > level ? 4 : 0) | (d > level ? 8 : 0);
      if (above != 0 && above != 15 && !Float.isNaN(a + b + c + d)) {
        int[] edges = {2 * corner, 2 * corner + 3, 2 * (corner + columns), 2 * corner + 1};
        link(edges, above, (a + b + c + d) / 4 > level, starts);
      }
    }
  }

  /** Joins each side on which the values rise, going clockwise, to one on which they fall. */
  private void link(int[] edges, int above, boolean centreIsAbove, List<Integer> starts) {
    int nextAbove = above >> 1 | (above & 1) << 3;
    for (int side = 0; side < 4; side++) {
      if ((~above & nextAbove & 1 << side) != 0) {
        int exit = side;
        // At a saddle, the centre tells which corners are cut off.
        while ((above & ~nextAbove & 1 << exit) == 0) {
          exit = (exit + (centreIsAbove ? 3 : 1)) % 4;
        }
        next[edges[side]] = edges[exit] + 1;
        entered[edges[exit]] = true;
        starts.add(edges[side]);
      }
    }
  }

  /** Follows the open lines from their beginnings, and then what is left, which is closed. */
  private List<double[]> lines(List<Integer> starts, double level) {
    List<double[]> lines = new ArrayList<>();
    for (boolean closed : new boolean[] {false, true}) {
      for (int start : starts) {
        if (next[start] > 0 && (closed || !entered[start])) {
          lines.add(straightened(follow(start, level)));
        }
      }
    }
    Arrays.fill(entered, false);
    return lines;
  }

  private double[] follow(int start, double level) {
    DoubleStream.Builder points = DoubleStream.builder();
    for (int edge = start; edge >= 0; ) {
      int from = edge / 2;
      int to = from + (edge % 2 == 0 ? 1 : xs.length);
      double share = (level - samples[from]) / (samples[to] - samples[from]);
      points.add(0.5 + (1 - share) * xs[from % xs.length] + share * xs[to % xs.length]);
      points.add(0.5 + (1 - share) * ys[from / xs.length] + share * ys[to / xs.length]);
      int following = next[edge] - 1;
      next[edge] = 0;
      edge = following;
    }
    return points.build().toArray();
  }

  /** Leaves out the points that lie on the chord between their neighbours. */
  private static double[] straightened(double[] line) {
    int kept = 2;
    int anchor = 0;
    double[] result = line.clone();
    for (int point = 2; point < line.length; point += 2) {
      if (point + 2 == line.length || !isStraight(line, anchor, point + 2)) {
        result[kept++] = line[point];
        result[kept++] = line[point + 1];
        anchor = point;
      }
    }
    return Arrays.copyOf(result, kept);
  }

  private static boolean isStraight(double[] line, int from, int to) {
    double dx = line[to] - line[from];
    double dy = line[to + 1] - line[from + 1];
    double allowed = TOLERANCE * Math.sqrt(dx * dx + dy * dy);
    for (int point = from + 2; point < to; point += 2) {
      if (Math.abs((line[point] - line[from]) * dy - (line[point + 1] - line[from + 1]) * dx)
          >= allowed) {
        return false;
      }
    }
    return true;
  }

  /** Every few pixels, and the last. */
  private static int[] grid(int pixels) {
    int[] grid = new int[(pixels + 2 * STRIDE - 2) / STRIDE];
    Arrays.setAll(grid, index -> Math.min(index * STRIDE, pixels - 1));
    return grid;
  }
}
