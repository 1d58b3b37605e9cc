package subdiff.formula;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import subdiff.signal.Chebyshev;
import subdiff.signal.Signal;

/**
 * A signal that is made from a formula in space and time, such as its load, with the formula's
 * enclosures to show where a feature could hide.
 *
 * <p>Each part of the formula is enclosed over boxes in space, at the nodes of a span and over the
 * whole span. If the latter reaches much farther, branch and bound finds the time at which it does,
 * and the signal is checked there.
 *
 * @param boxes the first holds every point at which the formula is used
 */
public record FieldSignal(Signal samples, Piecewise formula, List<Range[]> boxes)
    implements Signal {
  /** Enclosures that only overestimate shrink slowly, and a search among them ends here. */
  private static final int MOST_SPANS = 2000;

  @Override
  public int width() {
    return samples.width();
  }

  @Override
  public void sample(double origin, double offset, double[] values) {
    samples.sample(origin, offset, values);
  }

  @Override
  public void sampleAll(double origin, double[] offsets, double[][] rows) {
    samples.sampleAll(origin, offsets, rows);
  }

  @Override
  public boolean isLinear(double origin, double from, double to) {
    Node branch = formula.branchAt(origin, (from + to) / 2);
    return !branch.has(Node.TIME) || Range.of(branch, boxes.get(0), origin, from, to).isPoint();
  }

  @Override
  public double cycles() {
    return formula.cycles();
  }

  @Override
  public boolean passesBetweenNodes(
      Chebyshev nodes, double origin, double from, double to, double size, SpotCheck check) {
    List<Node> parts = new ArrayList<>();
    addParts(formula.branchAt(origin, (from + to) / 2), parts);
    Set<Double> checked = new LinkedHashSet<>();
    for (Node part : parts) {
      for (Range[] box : part.has(Node.SPACE) ? boxes : boxes.subList(0, 1)) {
        PeakSearch search = new PeakSearch(part, box, origin, to - from);
        search.run(nodes, from, to);
        if (search.extremeWidth > 0
            && checked.add(search.extreme)
            && !check.passes(search.extreme, search.extremeWidth)) {
          return false;
        }
      }
    }
    return true;
  }

  // A sum or a multiple has no feature that its operands lack.
  private static void addParts(Node node, List<Node> parts) {
    if (!node.has(Node.TIME) || node instanceof Node.Clock) {
      return;
    }
    boolean linear =
        node instanceof Node.Operation operation
            && switch (operation.operator()) {
              case ADD, SUBTRACT -> true;
              case MULTIPLY, GATE ->
                  !operation.first().has(Node.TIME) || !operation.second().has(Node.TIME);
              default -> false;
            };
    if (!linear) {
      parts.add(node);
    }
    node.children().forEach(child -> addParts(child, parts));
  }

  /** The search for the time at which one part, over one box, strays most from what was seen. */
  private static final class PeakSearch {
    private final Node part;
    private final Range[] box;
    private final double origin;
    private final double narrowest;
    private double low = Double.POSITIVE_INFINITY;
    private double high = Double.NEGATIVE_INFINITY;
    private int spansLeft = MOST_SPANS;
    private double extreme;
    private double extremeWidth;

    PeakSearch(Node part, Range[] box, double origin, double width) {
      this.part = part;
      this.box = box;
      this.origin = origin;
      this.narrowest = Math.max(0x1p-48 * width, 0x1p-46 * origin);
    }

    void run(Chebyshev nodes, double from, double to) {
      see(from + nodes.node(0) * (to - from));
      see(from + nodes.node(nodes.size() - 1) * (to - from));
      if (excess(from, to) > 0) {
        for (int i = 1; i < nodes.size() - 1; i++) {
          see(from + nodes.node(i) * (to - from));
        }
        descend(from, to);
      }
    }

    private void descend(double from, double to) {
      double middle = (from + to) / 2;
      if (to - from <= narrowest || spansLeft-- <= 0) {
        return;
      }
      if (excess(middle, middle) > 0) {
        extreme = middle;
        extremeWidth = to - from;
        see(middle);
      }
      double left = excess(from, middle);
      double right = excess(middle, to);
      if (left > 0 && left >= right) {
        descend(from, middle);
      }
      if (right > 0 && excess(middle, to) > 0) {
        descend(middle, to);
      }
      if (left > 0 && left < right && excess(from, middle) > 0) {
        descend(from, middle);
      }
    }

    private void see(double offset) {
      Range range = Range.of(part, box, origin, offset, offset);
      low = Math.min(low, range.low());
      high = Math.max(high, range.high());
    }

    /** How far the enclosure of a span reaches past what was seen, and some slack. */
    private double excess(double from, double to) {
      Range range = Range.of(part, box, origin, from, to);
      double slack = (high - low) / 2 + 1e-3 * Math.max(-low, high);
      return Math.max(range.high() - high, low - range.low()) - slack;
    }
  }
}
