package subdiff.formula;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import subdiff.formula.Node.Clock;
import subdiff.formula.Node.Constant;
import subdiff.formula.Node.Convolved;
import subdiff.formula.Node.Coordinate;
import subdiff.formula.Node.Lookup;
import subdiff.formula.Node.Operation;

/**
 * Evaluates a formula at many points of one time, an operation at a time, so that arithmetic runs
 * on vector instructions. A few hundred points a call is best. Not safe for several threads.
 */
public final class Evaluator {
  /** The place of u, after the coordinates of a point. */
  public static final int UNKNOWN = 3;

  private static final double[] NO_POINT = new double[3];

  private final Node root;
  private final List<double[]> buffers = new ArrayList<>();
  private double[][] coordinates = new double[0][];
  private double origin;
  private double offset;
  private int count;

  Evaluator(Node root) {
    this.root = root;
  }

  /** Sets the time of later calls to {@code origin + offset}. It starts at 0. */
  public void setTime(double origin, double offset) {
    this.origin = origin;
    this.offset = offset;
  }

  /**
   * Writes the values at the first {@code count} points. They need not be finite.
   *
   * @param coordinates a row each for x, y, z and u; those left out are 0
   */
  public void evaluate(double[][] coordinates, int count, double[] values) {
    this.coordinates = coordinates;
    this.count = count;
    fill(root, values, 0);
  }

  /** The value of a tree that does not depend on space. */
  static double value(Node node, double origin, double offset) {
    return value(node, NO_POINT, origin, offset);
  }

  /** The value of a tree at one point. */
  static double value(Node node, double[] point, double origin, double offset) {
    if (node instanceof Constant constant) {
      return constant.value();
    }
    if (node instanceof Operation operation) {
      List<Node> operands = operation.children();
      double a = value(operands.get(0), point, origin, offset);
      if (a == 0 && operation.operator() == Operator.GATE) {
        return 0;
      }
      return operation
          .operator()
          .apply(
              a,
              operands.size() > 1 ? value(operands.get(1), point, origin, offset) : 0,
              operands.size() > 2 ? value(operands.get(2), point, origin, offset) : 0);
    }
    if (node instanceof Clock clock) {
      return clock.at(origin) + clock.slope() * offset;
    }
    if (node instanceof Coordinate coordinate) {
      return point[coordinate.axis()];
    }
    if (node instanceof Node.Unknown) {
      return point[UNKNOWN];
    }
    if (node instanceof Lookup lookup) {
      return lookup.argument() instanceof Clock clock
          ? lookup.series().at(clock.at(origin), clock.slope() * offset)
          : lookup.series().at(value(lookup.argument(), point, origin, offset), 0);
    }
    if (node instanceof Convolved convolved) {
      double[] result = new double[1];
      convolved.values().sample(origin, offset, result);
      return result[0];
    }
    throw new IllegalStateException("call bind and until before evaluating " + node);
  }

  private void fill(Node node, double[] values, int depth) {
    if (!node.has(Node.SPACE | Node.UNKNOWN)) {
      Arrays.fill(values, 0, count, value(node, origin, offset));
    } else if (node instanceof Node.Unknown) {
      System.arraycopy(coordinates[UNKNOWN], 0, values, 0, count);
    } else if (node instanceof Coordinate coordinate) {
      if (coordinate.axis() < coordinates.length) {
        System.arraycopy(coordinates[coordinate.axis()], 0, values, 0, count);
      } else {
        Arrays.fill(values, 0, count, 0);
      }
    } else if (node instanceof Lookup lookup) {
      fill(lookup.argument(), values, depth);
      for (int i = 0; i < count; i++) {
        values[i] = lookup.series().at(values[i], 0);
      }
    } else if (node instanceof Operation operation) {
      List<Node> operands = operation.children();
      fill(operands.get(0), values, depth);
      double[] second = operands.size() > 1 ? operand(operands.get(1), depth) : values;
      double[] third = operands.size() > 2 ? operand(operands.get(2), depth + 1) : values;
      Loops.apply(operation.operator(), values, second, third, count);
    } else {
      throw new IllegalStateException("call until before evaluating " + node);
    }
  }

  private double[] operand(Node node, int depth) {
    if (buffers.size() == depth) {
      buffers.add(new double[count]);
    } else if (buffers.get(depth).length < count) {
      buffers.set(depth, new double[count]);
    }
    double[] buffer = buffers.get(depth);
    fill(node, buffer, depth + 1);
    return buffer;
  }
}
