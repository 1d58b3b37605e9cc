package subdiff.formula;

/** Formulas made of bound ones. Each keeps the key and the text of its first operand. */
public final class Algebra {
  private Algebra() {}

  public static Formula difference(Formula left, Formula right) {
    return left.derive(Nodes.subtract(left.root(), right.root()));
  }

  /** {@code 1 / (formula + shift)}. */
  public static Formula reciprocal(Formula formula, double shift) {
    Node divisor = Nodes.add(formula.root(), new Node.Constant(shift));
    return formula.derive(Nodes.divide(Nodes.ONE, divisor));
  }

  /** 1 where a condition holds, and 0 elsewhere. */
  public static Formula holds(Formula condition) {
    return condition.derive(Functions.isTrue(condition.root()));
  }

  /** 0 where a condition holds, and 1 elsewhere. */
  public static Formula fails(Formula condition) {
    return condition.derive(Nodes.of(Operator.ZERO, condition.root()));
  }

  public static Formula sum(Formula left, Formula right) {
    return left.derive(Nodes.add(left.root(), right.root()));
  }

  /** A coordinate less a value. */
  public static Formula distance(int axis, double from) {
    return Formula.ONE.derive(Nodes.subtract(new Node.Coordinate(axis), new Node.Constant(from)));
  }

  /** The formula with t in place of a parameter, which need not be bound. */
  public static Formula inTime(Formula formula, String parameter) {
    return formula.derive(Nodes.substitute(formula.root(), new Node.Symbol(parameter), Nodes.TIME));
  }
}
