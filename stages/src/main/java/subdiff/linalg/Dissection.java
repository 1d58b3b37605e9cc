package subdiff.linalg;

import subdiff.core.Parallel;

/** Nested dissection: each region is ordered as its two sides, then the separator between them. */
final class Dissection {
  private static final int PARALLEL_SIZE = 10_000;

  private final Regions regions;
  private final Sweeps sweeps;
  private final Separator separator;
  private final int[] tally = new int[2 * Sweep.MAX_BUCKETS];

  private Dissection(Regions regions, Sweeps sweeps) {
    this.regions = regions;
    this.sweeps = sweeps;
    separator = new Separator(regions);
  }

  /** The vertices in an order of elimination that makes little fill. */
  static int[] order(Graph graph, double[] points, int axes) {
    Regions regions = new Regions(graph);
    if (graph.size() > 0) {
      Sweeps sweeps = new Sweeps(regions, graph.rows(), points, axes);
      new Dissection(regions, sweeps).dissectInParallel(0, graph.size());
    }
    return regions.order;
  }

  private void dissectInParallel(int from, int to) {
    if (to - from < PARALLEL_SIZE) {
      dissect(from, to);
      return;
    }
    findSeparator(from, to);
    int[] bounds = separator.split(from, to);
    Dissection[] workers = {this, new Dissection(regions, sweeps)};
    Parallel.forEach(2, side -> workers[side].dissectInParallel(bounds[side], bounds[side + 1]));
  }

  // A recursive method would grow hot, and compiling all its callees again costs more than it runs.
  private void dissect(int first, int end) {
    MinimumDegree minimumDegree = new MinimumDegree(regions);
    IntStack pending = new IntStack();
    pending.push(first);
    pending.push(end);
    while (pending.size() > 0) {
      int to = pending.pop();
      int from = pending.pop();
      if (to - from <= MinimumDegree.MAX_SIZE) {
        minimumDegree.order(from, to);
      } else {
        findSeparator(from, to);
        int[] bounds = separator.split(from, to);
        for (int side = 0; side < 2; side++) {
          pending.push(bounds[side]);
          pending.push(bounds[side + 1]);
        }
      }
    }
  }

  private void findSeparator(int from, int to) {
    Sweep.Cut cut = sweeps.bestCut(from, to, tally);
    if (cut == null) {
      sweeps.measureDistances(from, to);
      cut = sweeps.bestCut(from, to, tally);
    }
    if (cut == null) {
      separator.halve(from, to);
    } else {
      separator.cut(from, to, cut);
    }
    separator.refine();
  }
}
