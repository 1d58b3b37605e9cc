package subdiff.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import subdiff.core.Numerals;
import subdiff.formula.Node.Clock;
import subdiff.formula.Node.Constant;
import subdiff.formula.Node.Operation;

/**
 * Writes a tree as people write formulas. The text reads back as a formula with the same values, to
 * the bit, so it can stand for the tree in a cache key. A comment identifies each series.
 */
final class Printer {
  // How tightly a piece of text holds together, as in the parser.
  private static final int OR = 0;
  private static final int AND = 1;
  private static final int COMPARISON = 2;
  private static final int SUM = 3;
  private static final int PRODUCT = 4;
  private static final int SIGNED = 5;
  private static final int ATOM = 6;

  static final String COMMENT = "  # ";

  private final Set<String> series = new TreeSet<>();

  private Printer() {}

  static String print(Node node) {
    Printer printer = new Printer();
    String text = printer.text(node, OR);
    return printer.series.isEmpty() ? text : text + COMMENT + String.join("; ", printer.series);
  }

  /** The text of a node, in brackets unless it binds at least so tightly. */
  private String text(Node node, int binding) {
    return phrase(node).within(binding);
  }

  private Phrase phrase(Node node) {
    if (node instanceof Constant constant) {
      return number(constant.value());
    }
    if (node instanceof Node.Symbol symbol) {
      return new Phrase(symbol.name(), ATOM);
    }
    if (node instanceof Node.Unknown) {
      return new Phrase("u", ATOM);
    }
    if (node instanceof Node.Coordinate coordinate) {
      return new Phrase("xyz".substring(coordinate.axis(), coordinate.axis() + 1), ATOM);
    }
    if (node instanceof Clock clock) {
      return clock(clock);
    }
    if (node instanceof Node.Convolved convolved) {
      return phrase(convolved.source());
    }
    if (node instanceof Node.Lookup lookup) {
      series.add(lookup.series().fingerprint());
      return call(lookup.series().name(), node.children());
    }
    return node instanceof Operation operation
        ? operation(operation)
        : call("convolve_power", node.children());
  }

  private Phrase operation(Operation node) {
    Node first = node.first();
    return switch (node.operator()) {
      case ADD -> sum(node);
      case SUBTRACT -> difference(node);
      case MULTIPLY, GATE -> product(node);
      case DIVIDE -> {
        String dividend = text(first, is(first, Operator.DIVIDE) ? SIGNED : PRODUCT);
        yield new Phrase(dividend + " / " + text(node.second(), SIGNED), PRODUCT);
      }
      case POWER -> new Phrase(text(first, ATOM) + "^" + text(node.second(), SIGNED), SIGNED);
      case SQUARE -> new Phrase(text(first, ATOM) + "^2", SIGNED);
      case POSITIVE -> comparison(first, ">", "<");
      case NOT_NEGATIVE -> comparison(first, ">=", "<=");
      case ZERO -> comparison(first, "==", "==");
      default -> call(node.operator().name().toLowerCase(Locale.ROOT), node.children());
    };
  }

  private Phrase sum(Operation node) {
    Node condition =
        is(node.first(), Operator.GATE) ? tested(node.first().children().get(0)) : null;
    if (condition != null
        && is(node.second(), Operator.GATE)
        && node.second().children().get(0).equals(Nodes.of(Operator.ZERO, condition))) {
      Node then = node.first().children().get(1);
      return call("if", List.of(condition, then, node.second().children().get(1)));
    }
    List<Node> terms = chain(node);
    StringBuilder text = new StringBuilder(leadingTerm(terms.get(0)));
    for (int i = 1; i < terms.size(); i++) {
      // The parser takes a leading difference first, which would change the order of a long sum.
      Node subtracted = i == 1 && terms.size() > 2 ? null : negated(terms.get(i));
      text.append(subtracted == null ? " + " : " - ");
      text.append(text(subtracted == null ? terms.get(i) : subtracted, PRODUCT));
    }
    return new Phrase(text.toString(), SUM);
  }

  private String leadingTerm(Node node) {
    return text(
        node, is(node, Operator.SUBTRACT) && node.size() < Parser.SHORT_TERM ? SUM : PRODUCT);
  }

  private Phrase difference(Operation node) {
    Node tested = tested(node);
    if (tested == null) {
      return new Phrase(leadingTerm(node.first()) + " - " + text(node.second(), PRODUCT), SUM);
    }
    Phrase options = is(tested, Operator.ADD) ? logical(chain(tested), " or ", OR) : null;
    return options != null ? options : comparison(tested, "!=", "!=");
  }

  private Phrase product(Operation node) {
    Node negated = negated(node);
    if (negated != null) {
      return is(negated, Operator.EXPM1)
          ? new Phrase("1 - " + call("exp", negated.children()).text(), SUM)
          : new Phrase("-" + text(negated, SIGNED), SIGNED);
    }
    List<Node> factors = chain(node);
    Phrase conditions = logical(factors, " and ", AND);
    return conditions != null ? conditions : new Phrase(join(factors, " * ", SIGNED), PRODUCT);
  }

  private @Nullable Phrase logical(List<Node> operands, String word, int binding) {
    List<Node> conditions = new ArrayList<>();
    for (Node operand : operands) {
      Node condition = tested(operand);
      if (condition == null) {
        return null;
      }
      conditions.add(condition);
    }
    return new Phrase(join(conditions, word, binding + 1), binding);
  }

  /** {@code level relation 0}, with the level's two sides apart again and a number on the right. */
  private Phrase comparison(Node level, String relation, String mirrored) {
    List<Node> sides = List.of(level, Nodes.ZERO);
    if (is(level, Operator.SUBTRACT)) {
      sides = level.children();
    } else if (level instanceof Clock clock) {
      Node moving = new Clock(Math.abs(clock.slope()), 0);
      sides =
          clock.slope() > 0
              ? List.of(moving, new Constant(0 - clock.intercept()))
              : List.of(new Constant(clock.intercept()), moving);
    }
    return new Phrase(
        sides.get(0) instanceof Constant
            ? join(List.of(sides.get(1), sides.get(0)), " " + mirrored + " ", SUM)
            : join(sides, " " + relation + " ", SUM),
        COMPARISON);
  }

  private Phrase call(String name, List<Node> arguments) {
    return new Phrase(name + "(" + join(arguments, ", ", OR) + ")", ATOM);
  }

  private String join(List<Node> nodes, String separator, int binding) {
    StringJoiner text = new StringJoiner(separator);
    for (Node node : nodes) {
      text.add(text(node, binding));
    }
    return text.toString();
  }

  private static Phrase clock(Clock clock) {
    double speed = Math.abs(clock.slope());
    double period = Math.rint(1 / speed);
    String multiple =
        speed == 1
            ? "t"
            : 1 / period == speed ? "t / " + Numerals.exact(period) : number(speed).text() + " * t";
    if (clock.intercept() == 0) {
      int binding = speed != 1 ? PRODUCT : clock.slope() < 0 ? SIGNED : ATOM;
      return new Phrase((clock.slope() < 0 ? "-" : "") + multiple, binding);
    }
    String offset = number(Math.abs(clock.intercept())).text();
    return new Phrase(
        clock.slope() < 0
            ? number(clock.intercept()).text() + " - " + multiple
            : multiple + (clock.intercept() < 0 ? " - " : " + ") + offset,
        SUM);
  }

  private static Phrase number(double value) {
    if (!Double.isFinite(value)) {
      return new Phrase(Double.isNaN(value) ? "0 / 0" : value > 0 ? "1 / 0" : "-1 / 0", PRODUCT);
    }
    double turns = Math.rint(value / Math.PI);
    if (turns >= 1 && turns <= 100 && turns * Math.PI == value) {
      return turns == 1 ? new Phrase("pi", ATOM) : new Phrase((int) turns + " * pi", PRODUCT);
    }
    return new Phrase(Numerals.exact(value), value < 0 ? SIGNED : ATOM);
  }

  /** The operands that need no brackets, because the parser would group them in this same way. */
  private static List<Node> chain(Node node) {
    List<List<Node>> halves = new ArrayList<>();
    for (Node child : node.children()) {
      boolean continues =
          is(node, Operator.ADD)
              ? is(child, Operator.ADD)
              : isProduct(child) && negated(child) == null;
      halves.add(continues ? chain(child) : List.of(child));
    }
    List<Node> operands = new ArrayList<>(halves.get(0));
    operands.addAll(halves.get(1));
    return halves.get(0).size() == operands.size() / 2 ? operands : node.children();
  }

  /** The b of a node that is {@code -b}. */
  private static @Nullable Node negated(Node node) {
    if (node instanceof Constant constant && constant.value() < 0) {
      return new Constant(-constant.value());
    }
    return isProduct(node) && Nodes.is(node.children().get(0), -1) ? node.children().get(1) : null;
  }

  /** The b of a node that is {@code b != 0}. */
  private static @Nullable Node tested(Node node) {
    return node instanceof Operation operation
            && operation.operator() == Operator.SUBTRACT
            && Nodes.is(operation.first(), 1)
            && is(operation.second(), Operator.ZERO)
        ? operation.second().children().get(0)
        : null;
  }

  private static boolean isProduct(Node node) {
    return is(node, Operator.MULTIPLY) || is(node, Operator.GATE);
  }

  private static boolean is(Node node, Operator operator) {
    return node instanceof Operation operation && operation.operator() == operator;
  }

  private record Phrase(String text, int binding) {
    String within(int needed) {
      return binding < needed ? "(" + text + ")" : text;
    }
  }
}
