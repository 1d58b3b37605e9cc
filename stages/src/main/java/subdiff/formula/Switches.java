package subdiff.formula;

import java.util.LinkedHashMap;
import java.util.Map;
import subdiff.formula.Node.Constant;
import subdiff.formula.Node.Operation;
import subdiff.formula.Switch.Kind;

/** Finds the levels at whose zeros a tree is not smooth. */
final class Switches {
  private Switches() {}

  /** The levels, each after those that it holds. */
  static Map<Node, Kind> of(Node root) {
    Map<Node, Kind> levels = new LinkedHashMap<>();
    collect(root, levels);
    return levels;
  }

  private static void collect(Node node, Map<Node, Kind> levels) {
    for (Node child : node.children()) {
      collect(child, levels);
    }
    if (node instanceof Node.Lookup lookup && lookup.has(Node.SPACE)) {
      // Each row is a kink. One stands for all, so that callers see that it is not smooth.
      Node row = new Constant(lookup.series().times()[1]);
      add(levels, Nodes.subtract(lookup.argument(), row), Kind.KINK);
    }
    if (!(node instanceof Operation operation)) {
      return;
    }
    Node first = operation.first();
    switch (operation.operator()) {
      case POSITIVE, NOT_NEGATIVE -> add(levels, first, Kind.JUMP);
      case FLOOR ->
          add(
              levels,
              Nodes.of(Operator.SIN, Nodes.multiply(new Constant(Math.PI), first)),
              Kind.JUMP);
      case ATAN2 -> add(levels, first, Kind.JUMP);
      case ABS -> add(levels, first, Kind.KINK);
      case MIN, MAX -> add(levels, Nodes.subtract(first, operation.second()), Kind.KINK);
      case SQRT, CBRT, LOG, LOG10 -> add(levels, first, Kind.SINGULARITY);
      case TAN -> add(levels, Nodes.of(Operator.COS, first), Kind.SINGULARITY);
      case LOG1P -> add(levels, Nodes.add(first, Nodes.ONE), Kind.SINGULARITY);
      case ASIN, ACOS, ACOSH, ATANH -> {
        add(levels, Nodes.add(first, Nodes.ONE), Kind.SINGULARITY);
        add(levels, Nodes.subtract(first, Nodes.ONE), Kind.SINGULARITY);
      }
      case DIVIDE -> add(levels, operation.second(), Kind.SINGULARITY);
      case POWER -> {
        if (!isWholeNumber(operation.second())) {
          add(levels, first, Kind.SINGULARITY);
        }
      }
      default -> {}
    }
  }

  private static boolean isWholeNumber(Node node) {
    return node instanceof Constant constant
        && constant.value() >= 0
        && constant.value() == Math.rint(constant.value());
  }

  private static void add(Map<Node, Kind> levels, Node level, Kind kind) {
    if (level instanceof Operation operation
        && (operation.operator() == Operator.ABS || operation.operator() == Operator.SQUARE)) {
      add(levels, operation.first(), kind);
    } else if (level.has(Node.SPACE | Node.TIME | Node.UNKNOWN)
        && levels.get(level) != Kind.SINGULARITY) {
      levels.merge(level, kind, (known, added) -> added == Kind.KINK ? known : added);
    }
  }
}
