package subdiff.formula;

import java.util.List;

/** Differentiates a tree by u. A jump has the slope 0. */
final class Slopes {
  /**
   * The step of a central difference, for the functions that have no derivative in the language.
   */
  private static final double STEP = 1e-5;

  private Slopes() {}

  static Node of(Node node) {
    if (!node.has(Node.UNKNOWN)) {
      return Nodes.ZERO;
    }
    if (node instanceof Node.Lookup lookup) {
      return times(
          of(lookup.argument()), Nodes.lookup(lookup.series().slopes(), lookup.argument()));
    }
    if (!(node instanceof Node.Operation operation)) {
      return Nodes.ONE;
    }
    Node sum = Nodes.ZERO;
    for (int operand = 0; operand < node.children().size(); operand++) {
      Node child = node.children().get(operand);
      if (child.has(Node.UNKNOWN)) {
        sum = Nodes.add(sum, times(of(child), partial(operation, operand)));
      }
    }
    return sum;
  }

  private static Node partial(Node.Operation node, int operand) {
    Node own = node.children().get(operand);
    Node other = node.children().get(node.children().size() == 2 ? 1 - operand : 0);
    return switch (node.operator()) {
      case ADD -> Nodes.ONE;
      case SUBTRACT -> number(1 - 2 * operand);
      case MULTIPLY, GATE -> other;
      case DIVIDE ->
          operand == 0 ? Nodes.divide(Nodes.ONE, other) : Nodes.negate(Nodes.divide(node, own));
      case POWER ->
          operand == 0
              ? times(other, Nodes.of(Operator.POWER, own, Nodes.subtract(other, Nodes.ONE)))
              : times(node, Nodes.of(Operator.LOG, other));
      case POSITIVE, NOT_NEGATIVE, ZERO, FLOOR -> Nodes.ZERO;
      case MIN -> Functions.compare(operand == 0 ? "<=" : "<", own, other);
      case MAX -> Functions.compare(operand == 0 ? ">=" : ">", own, other);
      case ATAN2 ->
          Nodes.divide(
              times(number(1 - 2 * operand), other), Nodes.add(square(own), square(other)));
      case GAMMA, MITTAG_LEFFLER -> difference(node, operand);
      default -> ofFunction(node, own);
    };
  }

  private static Node ofFunction(Node.Operation node, Node a) {
    return switch (node.operator()) {
      case SQUARE -> times(number(2), a);
      case ABS -> Functions.call("sign", List.of(a));
      case SQRT -> over(0.5, node);
      case CBRT -> over(1.0 / 3, square(node));
      case EXP, EXPM1 -> Nodes.of(Operator.EXP, a);
      case LOG -> over(1, a);
      case LOG1P -> over(1, Nodes.add(Nodes.ONE, a));
      case LOG10 -> over(1 / Math.log(10), a);
      case SIN -> Nodes.of(Operator.COS, a);
      case COS -> Nodes.negate(Nodes.of(Operator.SIN, a));
      case TAN -> Nodes.add(Nodes.ONE, square(node));
      case ASIN -> over(1, root(Nodes.subtract(Nodes.ONE, square(a))));
      case ACOS -> over(-1, root(Nodes.subtract(Nodes.ONE, square(a))));
      case ATAN -> over(1, Nodes.add(Nodes.ONE, square(a)));
      case SINH -> Nodes.of(Operator.COSH, a);
      case COSH -> Nodes.of(Operator.SINH, a);
      case TANH -> Nodes.subtract(Nodes.ONE, square(node));
      case ASINH -> over(1, root(Nodes.add(square(a), Nodes.ONE)));
      case ACOSH -> over(1, root(Nodes.subtract(square(a), Nodes.ONE)));
      case ATANH -> over(1, Nodes.subtract(Nodes.ONE, square(a)));
      case ERF, ERFC ->
          times(
              number((node.operator() == Operator.ERF ? 2 : -2) / Math.sqrt(Math.PI)),
              Nodes.of(Operator.EXP, Nodes.negate(square(a))));
      default -> throw new AssertionError(node.operator());
    };
  }

  private static Node difference(Node.Operation node, int operand) {
    Node[] above = node.children().toArray(new Node[0]);
    Node[] below = above.clone();
    above[operand] = Nodes.add(above[operand], number(STEP));
    below[operand] = Nodes.subtract(below[operand], number(STEP));
    return times(
        number(0.5 / STEP),
        Nodes.subtract(Nodes.of(node.operator(), above), Nodes.of(node.operator(), below)));
  }

  // A factor of 0 wins over one that is undefined, as in the slope of sqrt(max(u, 0)).
  private static Node times(Node left, Node right) {
    return Nodes.of(Operator.GATE, left, right);
  }

  private static Node over(double numerator, Node divisor) {
    return Nodes.divide(number(numerator), divisor);
  }

  private static Node square(Node node) {
    return Nodes.of(Operator.SQUARE, node);
  }

  private static Node root(Node node) {
    return Nodes.of(Operator.SQRT, node);
  }

  private static Node number(double value) {
    return new Node.Constant(value);
  }
}
