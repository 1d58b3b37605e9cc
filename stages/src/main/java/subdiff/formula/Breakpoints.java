package subdiff.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import subdiff.formula.Node.Clock;
import subdiff.formula.Node.Convolved;
import subdiff.formula.Node.Lookup;
import subdiff.formula.Node.Operation;

/** Finds the times at which a tree jumps, kinks, blows up or peaks, whatever the place. */
final class Breakpoints {
  private static final int SCAN_POINTS = 8192;

  private final double end;
  private final NavigableSet<Double> times = new TreeSet<>();

  private Breakpoints(double end) {
    this.end = end;
    times.add(0.0);
    times.add(end);
  }

  /** The times in increasing order, from 0 to the end. */
  static double[] of(Node root, double end) {
    Breakpoints found = new Breakpoints(end);
    found.collect(root);
    double[] sorted = new double[found.times.size()];
    int count = 0;
    for (double time : found.times) {
      sorted[count++] = time;
    }
    return sorted;
  }

  private void collect(Node root) {
    addLandmarks(root);
    for (Node level : Switches.of(root).keySet()) {
      if (level instanceof Clock clock) {
        add(-clock.intercept() / clock.slope());
      } else if (!level.has(Node.SPACE)) {
        scan(level);
      }
    }
  }

  // Rows of a series, and the centre of a pulse such as exp(-(t - 1)^2 / 1e-9).
  private void addLandmarks(Node node) {
    if (node instanceof Convolved convolved) {
      collect(convolved.source().signal());
    } else if (node instanceof Lookup lookup && lookup.argument() instanceof Clock clock) {
      for (double row : lookup.series().times()) {
        add((row - clock.intercept()) / clock.slope());
      }
    } else if (node instanceof Operation operation && operation.first() instanceof Clock clock) {
      switch (operation.operator()) {
        case SQUARE, POWER, TANH, COSH, ERF, ERFC, ATAN -> add(-clock.intercept() / clock.slope());
        default -> {}
      }
    }
    for (Node child : node.children()) {
      addLandmarks(child);
    }
  }

  // Inner levels came first, so this one is continuous between the times that are known.
  private void scan(Node level) {
    List<Double> known = new ArrayList<>(times);
    for (int i = 1; i < known.size(); i++) {
      double start = known.get(i - 1);
      double width = known.get(i) - start;
      int points = 4 + (int) (SCAN_POINTS * width / end);
      double left = start + 1e-12 * end;
      for (int point = 1; point <= points; point++) {
        double right = start + width * point / points - (point == points ? 1e-12 * end : 0);
        if (right > left) {
          addRoot(level, left, right);
          left = right;
        }
      }
    }
  }

  private void addRoot(Node level, double from, double to) {
    boolean startsPositive = Evaluator.value(level, from, 0) > 0;
    if (startsPositive == Evaluator.value(level, to, 0) > 0) {
      return;
    }
    double left = from;
    double right = to;
    for (double middle = (left + right) / 2;
        middle > left && middle < right;
        middle = (left + right) / 2) {
      if (startsPositive == Evaluator.value(level, middle, 0) > 0) {
        left = middle;
      } else {
        right = middle;
      }
    }
    add(startsPositive ? right : left);
  }

  private void add(double time) {
    double rounding = 0x1p-49 * time;
    if (time > 0
        && time < end
        && times.subSet(time - rounding, true, time + rounding, true).isEmpty()) {
      times.add(time);
    }
  }
}
