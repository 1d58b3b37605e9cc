package subdiff.formula;

import static subdiff.formula.Nodes.multiply;
import static subdiff.formula.Nodes.negate;
import static subdiff.formula.Nodes.subtract;

import java.util.List;
import java.util.Locale;
import subdiff.formula.Node.Constant;

/** The functions that formulas can call. */
final class Functions {
  private static final List<String> NAMES =
      List.of(
          ("abs sqrt cbrt exp expm1 log ln log1p log2 log10 sin cos tan asin acos atan atan2 sinh"
                  + " cosh tanh asinh acosh atanh gamma erf erfc floor ceil sign heaviside pow mod"
                  + " hypot min max indicator if mittag_leffler convolve_power")
              .split(" "));

  private Functions() {}

  static List<String> names() {
    return NAMES;
  }

  /** The number of arguments, or -1 for two or more. */
  static int arity(String name) {
    return switch (name) {
      case "min", "max" -> -1;
      case "indicator", "if", "mittag_leffler" -> 3;
      case "atan2", "pow", "mod", "hypot", "convolve_power" -> 2;
      default -> 1;
    };
  }

  static Node call(String name, List<Node> arguments) {
    Node a = arguments.get(0);
    Node b = arguments.get(Math.min(1, arguments.size() - 1));
    Node last = arguments.get(arguments.size() - 1);
    return switch (name) {
      case "ln" -> Nodes.of(Operator.LOG, a);
      case "log2" -> Nodes.divide(Nodes.of(Operator.LOG, a), new Constant(Math.log(2)));
      case "ceil" -> negate(Nodes.of(Operator.FLOOR, negate(a)));
      case "sign" ->
          subtract(Nodes.of(Operator.POSITIVE, a), Nodes.of(Operator.POSITIVE, negate(a)));
      case "heaviside" -> Nodes.of(Operator.NOT_NEGATIVE, a);
      case "pow" -> Nodes.of(Operator.POWER, a, b);
      case "mod" -> subtract(a, multiply(b, Nodes.of(Operator.FLOOR, Nodes.divide(a, b))));
      case "hypot" ->
          Nodes.of(
              Operator.SQRT, Nodes.add(Nodes.of(Operator.SQUARE, a), Nodes.of(Operator.SQUARE, b)));
      case "min" -> extreme(Operator.MIN, arguments);
      case "max" -> extreme(Operator.MAX, arguments);
      case "indicator" -> multiply(compare(">=", a, b), compare("<=", a, last));
      case "if" -> Nodes.add(multiply(isTrue(a), b), multiply(Nodes.of(Operator.ZERO, a), last));
      case "convolve_power" -> new Node.Convolution(a, b);
      default ->
          Nodes.of(Operator.valueOf(name.toUpperCase(Locale.ROOT)), arguments.toArray(new Node[0]));
    };
  }

  /** A comparison, as a step in the difference of its sides. */
  static Node compare(String relation, Node left, Node right) {
    return switch (relation) {
      case ">" -> Nodes.of(Operator.POSITIVE, subtract(left, right));
      case "<" -> Nodes.of(Operator.POSITIVE, subtract(right, left));
      case ">=" -> Nodes.of(Operator.NOT_NEGATIVE, subtract(left, right));
      case "<=" -> Nodes.of(Operator.NOT_NEGATIVE, subtract(right, left));
      case "==" -> Nodes.of(Operator.ZERO, subtract(left, right));
      default -> isTrue(subtract(left, right));
    };
  }

  static Node isTrue(Node node) {
    return subtract(Nodes.ONE, Nodes.of(Operator.ZERO, node));
  }

  private static Node extreme(Operator operator, List<Node> arguments) {
    int half = arguments.size() / 2;
    return half == 0
        ? arguments.get(0)
        : Nodes.of(
            operator,
            extreme(operator, arguments.subList(0, half)),
            extreme(operator, arguments.subList(half, arguments.size())));
  }
}
