package subdiff.importer.raw;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import subdiff.importer.scan.Capacity;
import subdiff.linalg.VectorKernels;
import subdiff.mesh.ConnectedComponents;

/**
 * Finds equal items in about linear time. Each result gives, for each item, the first that equals
 * it.
 */
public final class Repeats {
  private static final double ROUNDING = 4e-15;

  /** Close points are found by sorting along this direction, which no grid follows. */
  private static final double[] UP = {0.4015738, 0.3289601, 0.2694661};

  /** Bounds the work on a cloud of points that all lie at one height. */
  private static final int MOST_TRIED = 200;

  private Repeats() {}

  private interface Equality {
    boolean holds(int first, int second);
  }

  /** Points of three coordinates that are equal but for rounding, as sin(0) and sin(2 pi) are. */
  public static int[] ofPoints(double[] points) {
    double rounding = ROUNDING * VectorKernels.maxAbs(points);
    return ofPoints(points, point -> rounding);
  }

  /** The same for points that differ along no axis by more than the reach of either. */
  public static int[] ofPoints(double[] points, IntToDoubleFunction reach) {
    int[] first = ofEqualPoints(points);
    double[] heights = new double[first.length];
    Arrays.setAll(
        heights,
        point ->
            UP[0] * (points[3 * point] - points[0])
                + UP[1] * (points[3 * point + 1] - points[1])
                + UP[2] * (points[3 * point + 2] - points[2]));
    double quantum = VectorKernels.maxAbs(heights) / 0x1p30 + Double.MIN_NORMAL;
    long[] byHeight =
        IntStream.range(0, first.length)
            .filter(point -> first[point] == point)
            .mapToLong(point -> Math.round(heights[point] / quantum) << 32 | point)
            .sorted()
            .toArray();
    for (int i = 0; i < byHeight.length; i++) {
      int point = (int) byHeight[i];
      double own = reach.applyAsDouble(point);
      for (int j = i + 1;
          j < Math.min(byHeight.length, i + MOST_TRIED)
              && (byHeight[j] >> 32) - (byHeight[i] >> 32) <= 1 + own / quantum;
          j++) {
        int other = (int) byHeight[j];
        if (distance(points, point, other) <= Math.min(own, reach.applyAsDouble(other))) {
          int left = ConnectedComponents.root(first, point);
          int right = ConnectedComponents.root(first, other);
          first[Math.max(left, right)] = Math.min(left, right);
        }
      }
    }
    Arrays.setAll(first, point -> first[first[point]]);
    return first;
  }

  private static double distance(double[] points, int first, int second) {
    double largest = 0;
    for (int axis = 0; axis < 3; axis++) {
      largest = Math.max(largest, Math.abs(points[3 * first + axis] - points[3 * second + axis]));
    }
    return largest;
  }

  private static int[] ofEqualPoints(double[] points) {
    return firstEqual(
        points.length / 3,
        point ->
            (bits(points[3 * point]) * 0x9E3779B1L + bits(points[3 * point + 1])) * 0x85EBCA6BL
                + bits(points[3 * point + 2]),
        (first, second) ->
            points[3 * first] == points[3 * second]
                && points[3 * first + 1] == points[3 * second + 1]
                && points[3 * first + 2] == points[3 * second + 2]);
  }

  /** Cells with the same corners, in any order. */
  public static int[] ofCells(int[] cells, int corners) {
    return firstEqual(
        cells.length / corners,
        cell -> cellHash(cells, cell * corners, corners),
        (first, second) ->
            covers(cells, first * corners, second * corners, corners)
                && covers(cells, second * corners, first * corners, corners));
  }

  static int scramble(long key) {
    long mixed = (key ^ key >>> 32) * 0x9E3779B97F4A7C15L;
    return (int) (((mixed ^ (mixed >>> 29)) * 0xBF58476D1CE4E5B9L) >>> 32);
  }

  private static int[] firstEqual(int count, IntToLongFunction hash, Equality equality) {
    Capacity.require(20L * count);
    int[] slots = new int[4 * Integer.highestOneBit(Math.max(1, count))];
    int[] first = new int[count];
    for (int item = 0; item < count; item++) {
      first[item] = insert(slots, item, scramble(hash.applyAsLong(item)), equality);
    }
    return first;
  }

  private static int insert(int[] slots, int item, int hash, Equality equality) {
    int slot = hash & (slots.length - 1);
    while (slots[slot] != 0) {
      if (equality.holds(slots[slot] - 1, item)) {
        return slots[slot] - 1;
      }
      slot = (slot + 1) & (slots.length - 1);
    }
    slots[slot] = item + 1;
    return item;
  }

  // Adding zero turns -0 into 0.
  private static long bits(double coordinate) {
    return scramble(Double.doubleToRawLongBits(coordinate + 0.0));
  }

  private static long cellHash(int[] cells, int from, int corners) {
    long hash = 0;
    for (int corner = from; corner < from + corners; corner++) {
      hash += scramble(cells[corner]);
    }
    return hash;
  }

  private static boolean covers(int[] cells, int first, int second, int corners) {
    for (int wanted = second; wanted < second + corners; wanted++) {
      int corner = first;
      while (corner < first + corners && cells[corner] != cells[wanted]) {
        corner++;
      }
      if (corner == first + corners) {
        return false;
      }
    }
    return true;
  }
}
