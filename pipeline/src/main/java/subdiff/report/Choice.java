package subdiff.report;

import java.util.ArrayList;
import java.util.List;
import subdiff.artifact.RunsFile.Row;

/** Picks what to show when there is too much. */
final class Choice {
  private Choice() {}

  /** At most so many indices below the count, evenly spread and increasing; always the last. */
  static List<Integer> spread(int count, int most) {
    List<Integer> indices = new ArrayList<>();
    int chosen = Math.min(count, most);
    for (int rank = 1; rank <= chosen; rank++) {
      double fraction = chosen == 1 ? 1 : (rank - 1.0) / (chosen - 1);
      indices.add((int) Math.round(fraction * (count - 1)));
    }
    return indices;
  }

  static <T> List<T> spread(List<T> items, int most) {
    List<T> chosen = new ArrayList<>();
    for (int index : spread(items.size(), most)) {
      chosen.add(items.get(index));
    }
    return chosen;
  }

  /** The items in an order of which every beginning is well spread: last, first, middle, ... */
  static <T> List<T> coarseToFine(List<T> items) {
    int last = items.size() - 1;
    List<T> order = new ArrayList<>(List.of(items.get(last)));
    if (last > 0) {
      order.add(items.get(0));
    }
    for (int stride = Integer.highestOneBit(last); stride > 0; stride /= 2) {
      for (int index = stride; index < last; index += 2 * stride) {
        order.add(items.get(index));
      }
    }
    return order;
  }

  /** Of the runs that differ only in their mesh and steps, the last, which is the finest. */
  static List<Row> finest(List<Row> runs) {
    List<Row> finest = new ArrayList<>();
    // Fits give each mesh other parameters, and so a series of its own.
    int refine = runs.get(runs.size() - 1).refine();
    for (int index = 0; index < runs.size(); index++) {
      if (runs.get(index).refine() == refine
          && (index + 1 == runs.size() || !isSameSeries(runs.get(index), runs.get(index + 1)))) {
        finest.add(runs.get(index));
      }
    }
    return finest;
  }

  /** Says which runs are shown, unless all are. */
  static void explain(Page page, List<Row> runs, int shown) {
    int series = finest(runs).size();
    if (shown == runs.size()) {
      return;
    }
    String which = shown + " of the " + runs.size() + " runs, spread over the sweep";
    if (series == 1) {
      which = "the finest of the " + runs.size() + " runs";
    } else if (series < runs.size()) {
      which =
          "the finest run of "
              + (shown < series ? shown : "each")
              + " of the "
              + series
              + " series";
    }
    page.note("This shows " + which + ". The files hold every run.");
  }

  private static boolean isSameSeries(Row first, Row second) {
    return first.scheme().equals(second.scheme())
        && Double.compare(first.alpha(), second.alpha()) == 0
        && first.parameters().equals(second.parameters());
  }
}
