package subdiff.linalg;

import java.util.List;
import subdiff.core.Parallel;

/** Nested dissection: each region is ordered as its two sides, then the separator between them. */
final class Dissection {
  private static final int PARALLEL_SIZE = 4000;
  private static final int TRIES = Integer.getInteger("tries", 1);
  private static final int TRYSIZE = Integer.getInteger("trysize", 1000);
  private static final int REMEASURE = Integer.getInteger("re", 100);

  private final Regions regions;
  private final Sweeps sweeps;
  private final Separator separator;
  private final MinimumDegree minimumDegree;
  private final int[] tally = new int[2 * Sweep.MAX_BUCKETS];

  private Dissection(Regions regions, Sweeps sweeps) {
    this.regions = regions;
    this.sweeps = sweeps;
    separator = new Separator(regions);
    minimumDegree = new MinimumDegree(regions);
  }

  /** The vertices in an order of elimination that makes little fill. */
  static int[] order(Graph graph, double[] points, int axes) {
    Regions regions = new Regions(graph);
    if (graph.size() > 0) {
      Sweeps sweeps = new Sweeps(regions, graph.rows(), points, axes);
      new Dissection(regions, sweeps).dissect(0, graph.size(), 0);
    }
    return regions.order;
  }

  private void dissect(int from, int to, int depth) {
    if (to - from <= MinimumDegree.MAX_SIZE) {
      minimumDegree.order(from, to);
      return;
    }
    if (depth > 0 && depth % REMEASURE == 0) {
      sweeps.measureDistances(from, to);
    }
    findSeparator(from, to);
    int middle = from + separator.count(Regions.LEFT);
    int end = middle + separator.count(Regions.RIGHT);
    regions.split(from, to, middle - from, end - middle);
    if (to - from < PARALLEL_SIZE) {
      dissect(from, middle, depth + 1);
      dissect(middle, end, depth + 1);
    } else {
      Parallel.forEach(
          2,
          side -> {
            if (side == 0) {
              dissect(from, middle, depth + 1);
            } else {
              new Dissection(regions, sweeps).dissect(middle, end, depth + 1);
            }
          });
    }
  }

  private void findSeparator(int from, int to) {
    List<Sweep.Cut> cuts = sweeps.cuts(from, to, tally);
    if (cuts.isEmpty()) {
      sweeps.measureDistances(from, to);
      cuts = sweeps.cuts(from, to, tally);
    }
    if (cuts.isEmpty()) {
      separator.halve(from, to);
      separator.refine();
      return;
    }
    int tries = to - from < TRYSIZE ? 1 : Math.min(TRIES, cuts.size());
    int best = 0;
    double bestCost = Double.POSITIVE_INFINITY;
    for (int index = tries - 1; index >= 0; index--) {
      separator.cut(from, to, cuts.get(index));
      separator.refine();
      if (separator.cost() <= bestCost) {
        bestCost = separator.cost();
        best = index;
      }
    }
    if (best != 0) {
      separator.cut(from, to, cuts.get(best));
      separator.refine();
    }
  }
}
