package subdiff.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import subdiff.formula.Node.Clock;
import subdiff.formula.Node.Constant;
import subdiff.formula.Node.Convolution;
import subdiff.formula.Node.Lookup;
import subdiff.formula.Node.Operation;

/** Builds trees, folding constants and whatever is linear in time. */
final class Nodes {
  static final Node ZERO = new Constant(0);
  static final Node ONE = new Constant(1);
  static final Node TIME = new Clock(1, 0);

  static final Node UNKNOWN = new Node.Unknown();

  private Nodes() {}

  static boolean is(Node node, double value) {
    return node instanceof Constant constant && constant.value() == value;
  }

  static Node add(Node left, Node right) {
    return of(Operator.ADD, left, right);
  }

  static Node subtract(Node left, Node right) {
    return of(Operator.SUBTRACT, left, right);
  }

  static Node negate(Node node) {
    return multiply(new Constant(-1), node);
  }

  /** A comparison in a product switches the other factor off: {@code (t > 1) * sqrt(t - 1)}. */
  static Node multiply(Node left, Node right) {
    boolean gated = left.has(Node.STEP) || right.has(Node.STEP);
    return of(gated ? Operator.GATE : Operator.MULTIPLY, left, right);
  }

  static Node divide(Node left, Node right) {
    return left.has(Node.STEP)
        ? multiply(left, of(Operator.DIVIDE, ONE, right))
        : of(Operator.DIVIDE, left, right);
  }

  /** The sum, as a balanced tree so that its depth stays small. */
  static Node sum(List<Node> terms) {
    int half = terms.size() / 2;
    return half == 0
        ? terms.get(0)
        : add(sum(terms.subList(0, half)), sum(terms.subList(half, terms.size())));
  }

  static Node lookup(Series series, Node argument) {
    return argument instanceof Constant constant
        ? new Constant(series.at(constant.value(), 0))
        : new Lookup(series, argument);
  }

  static Node of(Operator operator, Node... operands) {
    int flags = operator.isStep() ? Node.STEP : 0;
    long size = 1;
    double[] values = new double[3];
    boolean constant = true;
    for (int i = 0; i < operands.length; i++) {
      flags |= operands[i].flags();
      size += operands[i].size();
      if (operands[i] instanceof Constant known) {
        values[i] = known.value();
      } else {
        constant = false;
      }
    }
    if (constant) {
      return new Constant(operator.apply(values[0], values[1], values[2]));
    }
    Node simpler = operands.length == 2 ? simplify(operator, operands[0], operands[1]) : null;
    return simpler != null ? simpler : new Operation(operator, List.of(operands), flags, size);
  }

  /** The same node over changed children. */
  static Node map(Node node, UnaryOperator<Node> change) {
    List<Node> children = new ArrayList<>();
    for (Node child : node.children()) {
      children.add(change.apply(child));
    }
    if (node instanceof Operation operation) {
      return of(operation.operator(), children.toArray(new Node[0]));
    }
    if (node instanceof Lookup lookup) {
      return lookup(lookup.series(), children.get(0));
    }
    return node instanceof Convolution ? new Convolution(children.get(0), children.get(1)) : node;
  }

  /** The tree with x, y and z replaced by a point. */
  static Node atPoint(Node node, double[] point) {
    return node instanceof Node.Coordinate coordinate
        ? new Constant(point[coordinate.axis()])
        : map(node, child -> atPoint(child, point));
  }

  /** The tree with another in place of a leaf. */
  static Node substitute(Node node, Node leaf, Node other) {
    return node.equals(leaf) ? other : map(node, child -> substitute(child, leaf, other));
  }

  static boolean uses(Node node, Node leaf) {
    return node.equals(leaf) || node.children().stream().anyMatch(child -> uses(child, leaf));
  }

  private static @Nullable Node simplify(Operator operator, Node left, Node right) {
    Node linear = foldClocks(operator, left, right);
    if (linear != null) {
      return linear;
    }
    Node careful = withoutCancellation(operator, left, right);
    if (careful != null) {
      return careful;
    }
    return switch (operator) {
      case ADD -> withoutIdentity(left, right, 0);
      case SUBTRACT -> is(right, 0) ? left : null;
      case MULTIPLY, GATE -> is(left, 0) || is(right, 0) ? ZERO : withoutIdentity(left, right, 1);
      case DIVIDE -> is(right, 1) ? left : null;
      case POWER -> simplifyPower(left, right);
      default -> null;
    };
  }

  // 1 - exp(-t) is a common ramp, and as written it has no correct digit near t = 0.
  private static @Nullable Node withoutCancellation(Operator operator, Node left, Node right) {
    Node other = is(left, 1) ? right : left;
    if (operator != Operator.SUBTRACT
        || !(is(left, 1) || is(right, 1))
        || !(other instanceof Operation operation)
        || operation.operator() != Operator.EXP) {
      return null;
    }
    Node change = of(Operator.EXPM1, operation.first());
    return is(left, 1) ? negate(change) : change;
  }

  private static @Nullable Node withoutIdentity(Node left, Node right, double identity) {
    if (is(left, identity)) {
      return right;
    }
    return is(right, identity) ? left : null;
  }

  private static @Nullable Node simplifyPower(Node base, Node exponent) {
    if (is(exponent, 0)) {
      return ONE;
    }
    if (is(exponent, 2)) {
      return of(Operator.SQUARE, base);
    }
    return is(exponent, 1) ? base : null;
  }

  private static @Nullable Node foldClocks(Operator operator, Node left, Node right) {
    Clock a = asClock(left);
    Clock b = asClock(right);
    if (a == null || b == null) {
      return null;
    }
    return switch (operator) {
      case ADD -> clock(a.slope() + b.slope(), a.intercept() + b.intercept());
      case SUBTRACT -> clock(a.slope() - b.slope(), a.intercept() - b.intercept());
      case MULTIPLY ->
          a.slope() != 0 && b.slope() != 0
              ? null
              : clock(
                  a.slope() * b.intercept() + b.slope() * a.intercept(),
                  a.intercept() * b.intercept());
      case DIVIDE ->
          b.slope() != 0 ? null : clock(a.slope() / b.intercept(), a.intercept() / b.intercept());
      default -> null;
    };
  }

  private static @Nullable Clock asClock(Node node) {
    if (node instanceof Constant constant) {
      return new Clock(0, constant.value());
    }
    return node instanceof Clock clock ? clock : null;
  }

  private static Node clock(double slope, double intercept) {
    return slope == 0 ? new Constant(intercept) : new Clock(slope, intercept + 0.0);
  }
}
