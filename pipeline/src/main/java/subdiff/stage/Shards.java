package subdiff.stage;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import subdiff.stage.Plan.RunItem;
import subdiff.stepping.Solver;

/** Divides a sweep between shards. The division follows from the case alone. */
final class Shards {
  /** About what a factorisation costs, in steps. */
  private static final int STEPS_PER_FACTORISATION = 40;

  private Shards() {}

  /** The runs in groups that share a factorisation, system by system, the longest run first. */
  static List<List<RunItem>> bySharing(List<RunItem> runs) {
    Map<String, Map<String, List<RunItem>>> bySystem = new LinkedHashMap<>();
    for (RunItem run : runs) {
      bySystem
          .computeIfAbsent(run.system().file(), file -> new LinkedHashMap<>())
          .computeIfAbsent(
              Solver.sharingKey(run.problem(), run.spec().run()), key -> new ArrayList<>())
          .add(run);
    }
    List<List<RunItem>> groups = new ArrayList<>();
    for (Map<String, List<RunItem>> ofSystem : bySystem.values()) {
      groups.addAll(ofSystem.values());
    }
    for (List<RunItem> group : groups) {
      group.sort(Comparator.comparingInt(run -> -run.spec().run().steps()));
    }
    return groups;
  }

  /**
   * The runs of each shard. Groups are kept whole, unless one exceeds a shard's fair share or a
   * shard would stay idle.
   */
  static List<List<RunItem>> divide(List<RunItem> runs, int count) {
    List<List<RunItem>> pieces = new ArrayList<>();
    double share = cost(runs) / count;
    for (List<RunItem> group : bySharing(runs)) {
      pieces.addAll(spread(singly(group), (int) Math.ceil(cost(group) / share - 1e-9)));
    }
    while (pieces.size() < Math.min(count, runs.size())) {
      pieces.sort(Comparator.comparingInt(piece -> -piece.size()));
      pieces.addAll(spread(singly(pieces.remove(0)), 2));
    }
    List<List<RunItem>> shards = spread(pieces, count);
    while (shards.size() < count) {
      shards.add(List.of());
    }
    return shards;
  }

  /** In steps on the unrefined mesh, taking that to be a surface. */
  static double cost(RunItem run) {
    return Math.scalb(
        (double) run.spec().run().steps() + STEPS_PER_FACTORISATION, 2 * run.spec().refine());
  }

  static double cost(List<RunItem> runs) {
    double sum = 0;
    for (RunItem run : runs) {
      sum += cost(run);
    }
    return sum;
  }

  // Each piece, the costliest first, joins the lightest of at most `count` heaps. None is empty.
  private static List<List<RunItem>> spread(List<List<RunItem>> pieces, int count) {
    List<List<RunItem>> heaps = new ArrayList<>();
    PriorityQueue<Load> lightest =
        new PriorityQueue<>(Comparator.comparingDouble(Load::cost).thenComparingInt(Load::heap));
    for (int heap = 0; heap < Math.min(Math.max(1, count), pieces.size()); heap++) {
      heaps.add(new ArrayList<>());
      lightest.add(new Load(heap, 0));
    }
    List<List<RunItem>> sorted = new ArrayList<>(pieces);
    sorted.sort(Comparator.comparingDouble(piece -> -cost(piece)));
    for (List<RunItem> piece : sorted) {
      Load load = lightest.remove();
      heaps.get(load.heap()).addAll(piece);
      lightest.add(new Load(load.heap(), load.cost() + cost(piece)));
    }
    return heaps;
  }

  private static List<List<RunItem>> singly(List<RunItem> runs) {
    return runs.stream().map(List::of).toList();
  }

  private record Load(int heap, double cost) {}
}
