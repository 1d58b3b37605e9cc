package subdiff.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import subdiff.core.InputException;
import subdiff.core.Limits;
import subdiff.core.Numerals;
import subdiff.core.Spelling;
import subdiff.formula.Node.Constant;

/** Reads a formula by recursive descent, with the precedence of mathematics. */
final class Parser {
  private static final Set<String> RELATIONS = Set.of("<", "<=", ">", ">=", "==", "!=");
  private static final int MOST_NODES = 10 * Limits.FORMULA_LENGTH;

  /** A leading term with fewer nodes takes the next difference into itself. */
  static final int SHORT_TERM = 16;

  private final Lexer lexer;
  private final Symbols symbols;
  private final Set<String> usedParameters = new TreeSet<>();
  private int nesting;

  Parser(String key, String text, Symbols symbols) {
    if (text.length() > Limits.FORMULA_LENGTH) {
      throw new InputException(
          key,
          "the formula has "
              + text.length()
              + " characters, and the limit is "
              + Limits.FORMULA_LENGTH
              + "; put measured data in a [series]");
    }
    this.lexer = new Lexer(key, text);
    this.symbols = symbols;
  }

  Node formula() {
    Node node = disjunction();
    if (!lexer.token().isEmpty()) {
      throw unexpected("an operator");
    }
    return node;
  }

  Set<String> usedParameters() {
    return usedParameters;
  }

  private Node disjunction() {
    List<Node> options = new ArrayList<>(List.of(conjunction()));
    while (lexer.skip("or")) {
      options.add(conjunction());
    }
    if (options.size() == 1) {
      return options.get(0);
    }
    options.replaceAll(Functions::isTrue);
    return Functions.isTrue(Nodes.sum(options));
  }

  private Node conjunction() {
    List<Node> conditions = new ArrayList<>(List.of(comparison()));
    while (lexer.skip("and")) {
      conditions.add(comparison());
    }
    if (conditions.size() > 1) {
      conditions.replaceAll(Functions::isTrue);
    }
    return balancedProduct(conditions);
  }

  // 0 < x < 1 means that both comparisons hold.
  private Node comparison() {
    if (lexer.skip("not")) {
      descend();
      return ascend(Nodes.of(Operator.ZERO, comparison()));
    }
    Node left = sum();
    List<Node> links = new ArrayList<>();
    while (RELATIONS.contains(lexer.token())) {
      String relation = lexer.token();
      lexer.advance();
      Node right = sum();
      links.add(Functions.compare(relation, left, right));
      left = right;
    }
    return links.isEmpty() ? left : balancedProduct(links);
  }

  private Node sum() {
    List<Node> terms = new ArrayList<>(List.of(product()));
    while (true) {
      if (lexer.skip("+")) {
        terms.add(product());
      } else if (lexer.skip("-")) {
        // The leading difference is taken first, as in x - 5e6 + y, where it cancels exactly.
        int last = terms.size() - 1;
        if (last == 0 && terms.get(0).size() < SHORT_TERM) {
          terms.set(0, Nodes.subtract(terms.get(0), product()));
        } else {
          terms.add(Nodes.negate(product()));
        }
      } else {
        return Nodes.sum(terms);
      }
    }
  }

  private Node product() {
    List<Node> factors = new ArrayList<>(List.of(signed()));
    List<Node> divisors = new ArrayList<>();
    while (true) {
      if (lexer.skip("*")) {
        factors.add(signed());
      } else if (lexer.skip("/")) {
        divisors.add(signed());
      } else {
        Node product = balancedProduct(factors);
        return divisors.isEmpty() ? product : Nodes.divide(product, balancedProduct(divisors));
      }
    }
  }

  private Node signed() {
    descend();
    if (lexer.skip("-")) {
      return ascend(Nodes.negate(signed()));
    }
    if (lexer.skip("+")) {
      return ascend(signed());
    }
    Node base = atom();
    return ascend(lexer.skip("^") ? Nodes.of(Operator.POWER, base, signed()) : base);
  }

  private Node atom() {
    String token = lexer.token();
    int position = lexer.position();
    if (lexer.atNumber()) {
      double value = Double.parseDouble(token);
      if (Double.isInfinite(value)) {
        throw lexer.error(position, "the number is too large; the limit is 1.8e308");
      }
      lexer.advance();
      return new Constant(value);
    }
    if (lexer.skip("(")) {
      Node inner = disjunction();
      close();
      return inner;
    }
    if (!Lexer.isName(token)) {
      throw unexpected("a number, a name or (");
    }
    lexer.advance();
    return lexer.skip("(") ? call(token, position) : variable(token, position);
  }

  private Node variable(String name, int position) {
    if (name.equals("alpha") || symbols.parameters().contains(name)) {
      usedParameters.add(name);
      return new Node.Symbol(name);
    }
    if (name.equals("u") && !symbols.series().containsKey(name)) {
      return Nodes.UNKNOWN;
    }
    return switch (name) {
      case "x", "y", "z" -> new Node.Coordinate(name.charAt(0) - 'x');
      case "t" -> Nodes.TIME;
      case "pi" -> new Constant(Math.PI);
      case "e" -> new Constant(Math.E);
      default -> throw lexer.error(position, unknownVariable(name));
    };
  }

  private String unknownVariable(String name) {
    if (Functions.names().contains(name) || symbols.series().containsKey(name)) {
      return name + " is a function; write " + name + "(...)";
    }
    Set<String> known = new TreeSet<>(symbols.parameters());
    known.addAll(List.of("x", "y", "z", "t", "alpha", "pi"));
    return "unknown name "
        + name
        + Spelling.nearest(name, known).map(near -> " (did you mean " + near + "?)").orElse("")
        + "; use one of "
        + String.join(", ", known)
        + ", or define it under [parameters]";
  }

  private Node call(String name, int position) {
    Series series = symbols.series().get(name);
    if (series == null && !Functions.names().contains(name)) {
      throw lexer.error(position, unknownFunction(name));
    }
    List<Node> arguments = new ArrayList<>(List.of(disjunction()));
    while (lexer.skip(",")) {
      arguments.add(disjunction());
    }
    close();
    int arity = series == null ? Functions.arity(name) : 1;
    if (arity < 0 ? arguments.size() < 2 : arguments.size() != arity) {
      throw lexer.error(
          position,
          name
              + " takes "
              + (arity < 0 ? "2 or more arguments" : Numerals.count(arity, "argument"))
              + ", not "
              + arguments.size()
              + "; separate arguments with commas, and write decimals with a point");
    }
    if (name.equals("convolve_power") && arguments.get(0).has(Node.SPACE | Node.TIME)) {
      throw lexer.error(position, "the power in convolve_power must not hold x, y, z or t");
    }
    if (name.equals("convolve_power")
        && arguments.stream().anyMatch(part -> part.has(Node.UNKNOWN))) {
      throw lexer.error(
          position,
          "convolve_power must not hold u; give a memory of u as a [derivative.NAME] table");
    }
    return series == null
        ? Functions.call(name, arguments)
        : Nodes.lookup(series, arguments.get(0));
  }

  private String unknownFunction(String name) {
    if (List.of("delta", "dirac", "diracdelta").contains(name.toLowerCase(Locale.ROOT))) {
      return "there is no delta function; for an amount at a point in space, add a table"
          + " [point.NAME] with at = [x, y] and initial, source or injection. For a dose at"
          + " an instant, give a short pulse";
    }
    if (name.equals("u")
        || Symbols.RESERVED.contains(name)
        || symbols.parameters().contains(name)) {
      return name + " is not a function; write " + name + " * (...) for a product";
    }
    Set<String> known = new TreeSet<>(Functions.names());
    known.addAll(symbols.series().keySet());
    return "unknown function "
        + name
        + Spelling.nearest(name, known)
            .map(near -> "; did you mean " + near + "?")
            .orElse("; define it as a [series], or use one of " + String.join(", ", known));
  }

  private void close() {
    if (!lexer.skip(")")) {
      throw unexpected(")");
    }
  }

  private void descend() {
    if (nesting++ > Limits.FORMULA_NESTING) {
      throw lexer.error(
          lexer.position(),
          "the formula nests deeper than the limit of " + Limits.FORMULA_NESTING + "; flatten it");
    }
  }

  private Node ascend(Node node) {
    nesting--;
    if (node.size() > MOST_NODES) {
      throw lexer.error(
          lexer.position(),
          "the formula expands past the limit of " + MOST_NODES + " operations; flatten it");
    }
    return node;
  }

  private InputException unexpected(String expected) {
    String token = lexer.token();
    String found = token.isEmpty() ? "the formula ends" : "found " + token;
    return lexer.error(lexer.position(), "expected " + expected + " but " + found + hint(token));
  }

  private String hint(String token) {
    if (token.equals("(") || lexer.atNumber() || Lexer.isName(token)) {
      return "; write * between factors";
    }
    return switch (token) {
      case "," -> "; write decimals with a point";
      case "=" -> "; write == to compare";
      case "|" -> "; write abs(...) or \"or\"";
      case "[", "]", "{", "}" -> "; use round brackets";
      default -> "";
    };
  }

  private static Node balancedProduct(List<Node> factors) {
    int half = factors.size() / 2;
    return half == 0
        ? factors.get(0)
        : Nodes.multiply(
            balancedProduct(factors.subList(0, half)),
            balancedProduct(factors.subList(half, factors.size())));
  }
}
