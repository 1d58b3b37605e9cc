package subdiff.formula;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * One summand {@code s(x) h(t) r(x, t, u)} of a bound formula. The first two factors take all that
 * they can, since they are integrated as they are, while r is known only at the vertices.
 *
 * @param time holds the constants as well
 */
public record StateProduct(Formula space, Formula time, Formula state) {

  /** The formula u. */
  public static final Formula UNKNOWN = Formula.ONE.derive(Nodes.UNKNOWN);

  /** All summands. Zero has none. */
  public static List<StateProduct> of(Formula formula) {
    Map<List<Node>, Node> states = new LinkedHashMap<>();
    for (Factored part : expand(formula.root())) {
      for (Separation.Summand free : Separation.split(part.free())) {
        boolean apart = free.isSeparable();
        states.merge(
            List.of(apart ? free.space() : Nodes.ONE, free.time()),
            apart ? part.state() : Nodes.multiply(free.space(), part.state()),
            Nodes::add);
      }
    }
    List<StateProduct> products = new ArrayList<>();
    states.forEach(
        (free, state) ->
            products.add(
                new StateProduct(
                    formula.derive(free.get(0)),
                    formula.derive(free.get(1)),
                    formula.derive(state))));
    return products;
  }

  /** The summands that hold no u, as far as they can be told from the rest. */
  public static Formula known(Formula formula) {
    return formula.dependsOnUnknown() ? sumOf(formula, false) : formula;
  }

  /** The rest. */
  public static Formula unknown(Formula formula) {
    return sumOf(formula, true);
  }

  /** A formula at u = 0. */
  public static Formula atZero(Formula formula) {
    return formula.derive(Nodes.substitute(formula.root(), Nodes.UNKNOWN, Nodes.ZERO));
  }

  /** The factor on u, if a formula holds u and is a straight line in it. */
  public static Optional<Formula> linearFactor(Formula formula) {
    Node slope = Slopes.of(formula.root());
    return formula.dependsOnUnknown() && !slope.has(Node.UNKNOWN) && !jumpsInUnknown(formula.root())
        ? Optional.of(formula.derive(slope))
        : Optional.empty();
  }

  /** The derivative of r by u. */
  public Formula slope() {
    return state.derive(Slopes.of(state.root()));
  }

  /** The largest parts of r that depend on t and not on u. They show where r changes quickly. */
  public List<Formula> timeParts() {
    List<Formula> timeParts = new ArrayList<>();
    addTimeParts(state.root(), timeParts);
    return timeParts;
  }

  /** The formulas in u at whose zeros r may be infinite. */
  public List<Formula> poles() {
    List<Formula> poles = new ArrayList<>();
    Switches.of(state.root())
        .forEach(
            (level, kind) -> {
              if (kind == Switch.Kind.SINGULARITY && level.has(Node.UNKNOWN)) {
                poles.add(state.derive(level));
              }
            });
    return poles;
  }

  /** r at one point and time, as a formula in t, which stands for the excess of u over a value. */
  public Formula alongUnknown(double[] point, double time, double from) {
    return state.derive(along(Nodes.atPoint(state.root(), point), time, from));
  }

  /** Whether r jumps across a surface that does not depend on u. */
  public boolean jumpsInSpace() {
    return state.switchesInSpace().stream()
        .anyMatch(
            change -> change.kind() == Switch.Kind.JUMP && !change.level().dependsOnUnknown());
  }

  private void addTimeParts(Node node, List<Formula> timeParts) {
    if (node.has(Node.UNKNOWN)) {
      node.children().forEach(child -> addTimeParts(child, timeParts));
    } else if (node.has(Node.TIME)) {
      timeParts.add(state.derive(node));
    }
  }

  private static Node along(Node node, double time, double from) {
    if (!node.has(Node.UNKNOWN)) {
      return new Node.Constant(Evaluator.value(node, time, 0));
    }
    return node instanceof Node.Unknown
        ? new Node.Clock(1, from)
        : Nodes.map(node, child -> along(child, time, from));
  }

  private static boolean jumpsInUnknown(Node node) {
    return node.has(Node.UNKNOWN)
        && ((node instanceof Node.Operation operation
                && (operation.operator().isStep() || operation.operator() == Operator.FLOOR))
            || node.children().stream().anyMatch(StateProduct::jumpsInUnknown));
  }

  private static Formula sumOf(Formula formula, boolean withUnknown) {
    Node sum = Nodes.ZERO;
    for (Factored part : expand(formula.root())) {
      if (part.state().has(Node.UNKNOWN) == withUnknown) {
        sum = Nodes.add(sum, Nodes.multiply(part.free(), part.state()));
      }
    }
    return formula.derive(sum);
  }

  private static List<Factored> expand(Node node) {
    if (!node.has(Node.UNKNOWN)) {
      return List.of(new Factored(node, Nodes.ONE));
    }
    List<Factored> whole = List.of(new Factored(Nodes.ONE, node));
    if (!node.has(Node.SPACE | Node.TIME) || !(node instanceof Node.Operation operation)) {
      return whole;
    }
    List<Factored> parts =
        switch (operation.operator()) {
          case ADD -> joined(operation.first(), operation.second());
          case SUBTRACT -> joined(operation.first(), Nodes.negate(operation.second()));
          case MULTIPLY, GATE -> product(expand(operation.first()), expand(operation.second()));
          case DIVIDE ->
              product(expand(operation.first()), List.of(reciprocal(operation.second())));
          default -> whole;
        };
    return parts.size() > Separation.MOST_PARTS ? whole : parts;
  }

  private static List<Factored> joined(Node left, Node right) {
    return Stream.concat(expand(left).stream(), expand(right).stream()).toList();
  }

  private static List<Factored> product(List<Factored> lefts, List<Factored> rights) {
    return lefts.stream()
        .flatMap(
            left ->
                rights.stream()
                    .map(
                        right ->
                            new Factored(
                                Nodes.multiply(left.free(), right.free()),
                                Nodes.multiply(left.state(), right.state()))))
        .toList();
  }

  private static Factored reciprocal(Node divisor) {
    List<Factored> parts = expand(divisor);
    Factored part = parts.size() == 1 ? parts.get(0) : new Factored(Nodes.ONE, divisor);
    return new Factored(
        Nodes.divide(Nodes.ONE, part.free()), Nodes.divide(Nodes.ONE, part.state()));
  }

  /** A factor without u, times one that is 1 or holds u. */
  private record Factored(Node free, Node state) {}
}
