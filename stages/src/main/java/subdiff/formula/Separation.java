package subdiff.formula;

import static subdiff.formula.Nodes.ONE;
import static subdiff.formula.Nodes.multiply;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import subdiff.formula.Node.Clock;
import subdiff.formula.Node.Constant;
import subdiff.formula.Node.Convolution;
import subdiff.formula.Node.Operation;

/** Splits a tree into a sum of products of a factor in space and a factor in time. */
final class Separation {
  /** Past this, multiplying out costs more than it saves. */
  static final int MOST_PARTS = 32;

  private Separation() {}

  /** The summands, with distinct factors in space. None is zero. */
  static List<Summand> split(Node node) {
    Map<Node, List<Node>> timesBySpace = new LinkedHashMap<>();
    for (Summand part : parts(node)) {
      if (!Nodes.is(part.time(), 0)) {
        timesBySpace.computeIfAbsent(part.space(), space -> new ArrayList<>()).add(part.time());
      }
    }
    List<Summand> merged = new ArrayList<>();
    timesBySpace.forEach((space, times) -> merged.add(new Summand(space, Nodes.sum(times))));
    return merged;
  }

  private static List<Summand> parts(Node node) {
    if (!node.has(Node.SPACE)) {
      return List.of(new Summand(ONE, node));
    }
    if (node instanceof Convolution convolution) {
      return convolved(convolution);
    }
    if (!(node instanceof Operation operation)) {
      return whole(node);
    }
    Operator operator = operation.operator();
    if (operator == Operator.MULTIPLY || operator == Operator.GATE) {
      return product(operation.first(), operation.second());
    }
    if (operator == Operator.DIVIDE) {
      return quotient(operation);
    }
    if (!node.has(Node.TIME)) {
      return whole(node);
    }
    return switch (operator) {
      case ADD -> joined(split(operation.first()), split(operation.second()));
      case SUBTRACT -> joined(split(operation.first()), split(Nodes.negate(operation.second())));
      case SQUARE -> square(operation);
      case SQRT -> power(operation, new Constant(0.5));
      case POWER -> power(operation, operation.second());
      case EXP, SIN, COS -> ofSum(operation);
      case EXPM1 ->
          separableOrWhole(
              node,
              joined(parts(Nodes.of(Operator.EXP, operation.first())), parts(new Constant(-1))));
      default -> whole(node);
    };
  }

  private static List<Summand> product(Node left, Node right) {
    return product(multiply(left, right), asFactor(left, right), asFactor(right, left));
  }

  // Split once only, or nested squares would take exponential time.
  private static List<Summand> square(Operation node) {
    List<Summand> base = asFactor(node.first(), node.first());
    return separableOrWhole(node, product(node, base, base));
  }

  private static List<Summand> product(Node node, List<Summand> lefts, List<Summand> rights) {
    if (lefts.size() * rights.size() > Math.max(MOST_PARTS, lefts.size() + rights.size())) {
      return whole(node);
    }
    List<Summand> products = new ArrayList<>();
    for (Summand a : lefts) {
      for (Summand b : rights) {
        products.add(a.times(b));
      }
    }
    return products;
  }

  // In (exp(x t) - 1) / t the sum must stay whole: its summands alone are not integrable.
  private static List<Summand> asFactor(Node node, Node cofactor) {
    List<Summand> parts = split(node);
    boolean scaled = !cofactor.has(Node.SPACE | Node.TIME);
    return scaled || parts.size() == 1 ? parts : separableOrWhole(node, parts);
  }

  private static List<Summand> quotient(Operation quotient) {
    List<Summand> divisors = split(quotient.second());
    Summand divisor = divisors.size() == 1 ? divisors.get(0) : new Summand(quotient.second(), ONE);
    List<Summand> quotients = new ArrayList<>();
    for (Summand part : asFactor(quotient.first(), quotient.second())) {
      quotients.add(
          new Summand(
                  Nodes.divide(part.space(), divisor.space()),
                  Nodes.divide(part.time(), divisor.time()))
              .gated());
    }
    return quotients;
  }

  private static List<Summand> power(Operation node, Node exponent) {
    List<Summand> bases = split(node.first());
    if (bases.size() != 1 || !(exponent instanceof Constant constant)) {
      return whole(node);
    }
    Summand base = bases.get(0);
    boolean wholePower = constant.value() == Math.rint(constant.value());
    return wholePower || sign(base.time()) > 0
        ? List.of(
            new Summand(
                Nodes.of(Operator.POWER, base.space(), exponent),
                Nodes.of(Operator.POWER, base.time(), exponent)))
        : whole(node);
  }

  // exp, sin and cos of a(x) + b(t).
  private static List<Summand> ofSum(Operation node) {
    Node space = Nodes.ZERO;
    Node time = Nodes.ZERO;
    for (Summand part : split(node.first())) {
      Node summand = multiply(part.time(), part.space());
      if (!summand.has(Node.TIME)) {
        space = Nodes.add(space, summand);
      } else if (summand.has(Node.SPACE) || summand.size() > node.size()) {
        return whole(node);
      } else {
        time = Nodes.add(time, summand);
      }
    }
    if (time instanceof Clock clock) {
      space = Nodes.add(space, new Constant(clock.intercept()));
      time = new Clock(clock.slope(), 0);
    }
    if (node.operator() == Operator.EXP) {
      // A growing exponential could overflow where the whole does not, as in exp(900 (t - x)).
      return sign(time) < 0
          ? List.of(new Summand(Nodes.of(Operator.EXP, space), Nodes.of(Operator.EXP, time)))
          : whole(node);
    }
    Node cosine = Nodes.of(Operator.COS, time);
    Node sine = Nodes.of(Operator.SIN, time);
    boolean isSine = node.operator() == Operator.SIN;
    return List.of(
        new Summand(Nodes.of(Operator.SIN, space), isSine ? cosine : Nodes.negate(sine)),
        new Summand(Nodes.of(Operator.COS, space), isSine ? sine : cosine));
  }

  private static List<Summand> convolved(Convolution convolution) {
    List<Summand> parts = new ArrayList<>();
    for (Summand part : split(convolution.signal())) {
      parts.add(
          part.isSeparable()
              ? new Summand(part.space(), new Convolution(convolution.power(), part.time()))
              : new Summand(
                  new Convolution(convolution.power(), multiply(part.time(), part.space())), ONE));
    }
    return parts;
  }

  /** 1 if a tree is plainly never negative for t >= 0, -1 if never positive, and otherwise 0. */
  private static int sign(Node node) {
    if (node instanceof Constant constant) {
      return constant.value() < 0 ? -1 : 1;
    }
    if (node instanceof Clock clock) {
      return clock.slope() * clock.intercept() < 0 ? 0 : (int) Math.signum(clock.slope());
    }
    if (!(node instanceof Operation operation)) {
      return 0;
    }
    int first = sign(operation.first());
    return switch (operation.operator()) {
      case SQUARE, ABS, EXP, SQRT, POSITIVE, NOT_NEGATIVE -> 1;
      case POWER -> Math.max(first, 0);
      case MULTIPLY, GATE, DIVIDE -> first * sign(operation.second());
      case ADD -> first == sign(operation.second()) ? first : 0;
      default -> 0;
    };
  }

  private static List<Summand> separableOrWhole(Node node, List<Summand> parts) {
    for (Summand part : parts) {
      if (!part.isSeparable() || part.space().size() + part.time().size() > 4 * node.size()) {
        return whole(node);
      }
    }
    return parts;
  }

  private static List<Summand> joined(List<Summand> left, List<Summand> right) {
    List<Summand> parts = new ArrayList<>(left);
    parts.addAll(right);
    return parts;
  }

  private static List<Summand> whole(Node node) {
    return List.of(new Summand(node, ONE));
  }

  /** A summand. Its factor in space depends on time too if it does not separate. */
  record Summand(Node space, Node time) {
    boolean isSeparable() {
      return !space.has(Node.TIME);
    }

    Summand times(Summand other) {
      return new Summand(spaceProduct(space, other.space), multiply(time, other.time)).gated();
    }

    /** Keeps the factor in space switched off while the factor in time is. */
    Summand gated() {
      return isSeparable() || !time.has(Node.STEP) || space instanceof Convolution
          ? this
          : new Summand(multiply(gateOf(time), space), time);
    }

    // Only the factors that switch: a series beside them would cut the fit at each of its rows.
    private static Node gateOf(Node time) {
      if (time instanceof Operation product && product.operator() == Operator.GATE) {
        return multiply(gateOf(product.first()), gateOf(product.second()));
      }
      return time.has(Node.STEP) ? Functions.isTrue(time) : ONE;
    }

    // A factor in space alone moves inside a convolution in time.
    private static Node spaceProduct(Node left, Node right) {
      if (left instanceof Convolution convolution && !right.has(Node.TIME)) {
        return new Convolution(convolution.power(), multiply(right, convolution.signal()));
      }
      return right instanceof Convolution && !left.has(Node.TIME)
          ? spaceProduct(right, left)
          : multiply(left, right);
    }
  }
}
