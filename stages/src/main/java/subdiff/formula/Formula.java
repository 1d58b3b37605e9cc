package subdiff.formula;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import subdiff.core.InputException;
import subdiff.core.Memory;
import subdiff.core.Numerals;
import subdiff.formula.Node.Constant;
import subdiff.formula.Node.Convolution;
import subdiff.formula.Node.Convolved;
import subdiff.signal.PowerConvolution;
import subdiff.signal.Profile;
import subdiff.signal.Tolerance;

/**
 * A formula in x, y, z, t, u and parameters. It remembers the case key and the text that it came
 * from, for error messages, and so do the formulas made from it. Immutable.
 *
 * <p>Before evaluating one, {@link #bind} its parameters and, if it depends on time, call {@link
 * #until}.
 */
public final class Formula {
  /** Stands in a record for a formula that has been taken out. Its value is 0. */
  public static final Formula ABSENT = constant("", 0);

  public static final Formula ONE = constant("", 1);

  private static final long BYTES_PER_CONVOLVED_PIECE = 1200;

  private final String key;
  private final String text;
  private final Set<String> parameters;
  private final Node root;

  /** The text's names, if the tree is the whole of the text; otherwise null. */
  private final @Nullable Respelling whole;

  // Every run of a sweep asks for these. Threads that race store equal values.
  private @Nullable List<Product> products;
  private @Nullable String canonical;
  private @Nullable String spelling;

  private Formula(
      String key, String text, Set<String> parameters, Node root, @Nullable Respelling whole) {
    this.whole = whole;
    this.key = key;
    this.text = text;
    this.parameters = parameters;
    this.root = root;
  }

  /** Reads the text that a case key such as {@code equation.source} holds. */
  public static Formula parse(String key, String text, Symbols symbols) {
    Parser parser = new Parser(key, text, symbols);
    Node root = parser.formula();
    return new Formula(key, text, parser.usedParameters(), root, new Respelling(symbols, Map.of()));
  }

  /** A number that a case key holds. */
  public static Formula constant(String key, double value) {
    String text = value == (int) value ? Integer.toString((int) value) : Double.toString(value);
    return new Formula(key, text, Set.of(), new Constant(value), null);
  }

  public String key() {
    return key;
  }

  /** What the user wrote. */
  public String text() {
    return text;
  }

  /** The parameters that still need a value, {@code alpha} among them. */
  public Set<String> parameters() {
    return parameters;
  }

  public boolean dependsOnSpace() {
    return root.has(Node.SPACE);
  }

  public boolean dependsOnTime() {
    return root.has(Node.TIME);
  }

  public boolean dependsOnUnknown() {
    return root.has(Node.UNKNOWN);
  }

  /** Whether it depends on t or on u, and so cannot be assembled once. */
  public boolean varies() {
    return root.has(Node.TIME | Node.UNKNOWN);
  }

  /** Whether x (axis 0), y or z occurs. */
  public boolean usesAxis(int axis) {
    return Nodes.uses(root, new Node.Coordinate(axis));
  }

  /** Whether a measured series occurs. */
  public boolean usesSeries() {
    return holds(root, Node.Lookup.class);
  }

  /** Whether a {@code convolve_power} occurs. */
  public boolean hasConvolution() {
    return holds(root, Convolution.class);
  }

  private static boolean holds(Node node, Class<? extends Node> kind) {
    return node instanceof Convolved convolved
        ? holds(convolved.source(), kind)
        : kind.isInstance(node) || node.children().stream().anyMatch(child -> holds(child, kind));
  }

  /** Whether this is the number 0. */
  public boolean isZero() {
    return Nodes.is(root, 0);
  }

  /** Gives every parameter its value. */
  public Formula bind(Map<String, Double> values) {
    if (parameters.isEmpty()) {
      return this;
    }
    Node node = bind(root, values);
    Map<String, Double> used = new HashMap<>(values);
    used.keySet().retainAll(parameters);
    return new Formula(
        key, text, Set.of(), node, whole == null ? null : new Respelling(whole.symbols(), used));
  }

  /** The formula in time that this one is at a point, given by x, y and z. */
  public Formula atPoint(double[] point) {
    return derive(Nodes.atPoint(root, point));
  }

  /** The product with another bound formula, under this one's key. */
  public Formula times(Formula other) {
    return derive(Nodes.multiply(root, other.root));
  }

  /** The convolution in time of t^power with this bound formula. */
  public Formula convolvedWithPower(double power) {
    return derive(new Convolution(new Constant(power), root));
  }

  /** This formula as a sum of products. Zero has none. */
  public List<Product> separate() {
    if (products == null) {
      List<Product> found = new ArrayList<>();
      for (Separation.Summand part : Separation.split(root)) {
        found.add(new Product(derive(part.space()), derive(part.time())));
      }
      products = List.copyOf(found);
    }
    return products;
  }

  /** The surfaces, which may move, off which this formula is smooth in space; inner ones first. */
  public List<Switch> switchesInSpace() {
    List<Switch> switches = new ArrayList<>();
    for (Map.Entry<Node, Switch.Kind> entry : Switches.of(root).entrySet()) {
      if (entry.getKey().has(Node.SPACE)) {
        switches.add(new Switch(entry.getValue(), derive(entry.getKey())));
      }
    }
    return switches;
  }

  /** 0, the times at which this formula may not be smooth everywhere at once, and the end. */
  public double[] breakpoints(double end) {
    return new Breakpoints(this, end).times();
  }

  /** This formula, once {@link #until} has made it ready, as smooth branches up to the end. */
  public Piecewise piecewise(double end) {
    return new Piecewise(this, end);
  }

  /** The power and the signal, if this whole formula is one {@code convolve_power}. */
  public Optional<Convolving> asConvolution() {
    return root instanceof Convolution convolution
        ? Optional.of(new Convolving(powerOf(convolution), derive(convolution.signal())))
        : Optional.empty();
  }

  /** This formula, with its convolutions made ready to evaluate from t = 0 to the end. */
  public Formula until(double end) {
    return derive(until(root, end));
  }

  /** The value at one point and time. It need not be finite. */
  public double at(double x, double y, double z, double time) {
    return Evaluator.value(root, new double[] {x, y, z}, time, 0);
  }

  /** The value at one point, given by x, y and z, at the time {@code origin + offset}. */
  public double at(double[] point, double origin, double offset) {
    return Evaluator.value(root, point, origin, offset);
  }

  /** The value of a formula in time alone, at {@code origin + offset}. */
  public double atTime(double origin, double offset) {
    return Evaluator.value(root, origin, offset);
  }

  /** Bounds over a box of x, y and z, at the time {@code origin + offset}. */
  public Range range(Range[] box, double origin, double offset) {
    return Range.of(root, box, origin, offset);
  }

  /** Bounds over a box of x, y and z, and a range of times. */
  public Range range(Range[] box, Range times) {
    return Range.of(root, box, 0, times.low(), times.high());
  }

  /** A fresh evaluator for many points at once. */
  public Evaluator evaluator() {
    return new Evaluator(root);
  }

  /** A formula in time alone as polynomial pieces, from 0 to the end. */
  public Profile profile(double end) {
    return until(end).piecewise(end).profile();
  }

  /** An error under this formula's key; the complaint goes on from the formula's text. */
  public InputException error(String complaint) {
    return new InputException(key, quoted() + " " + complaint);
  }

  /** A warning that names this formula; the complaint goes on from the formula's text. */
  public String warning(String complaint) {
    return key + ": " + quoted() + " " + complaint;
  }

  /** The formula in one standard spelling, with the values of the parameters that are bound. */
  public String canonical() {
    if (canonical == null) {
      canonical = Printer.print(root);
    }
    return canonical;
  }

  /**
   * The formula for people and for cache keys: as it was written, but whatever its spacing, and
   * with the values of the parameters that are bound. A part of one has the standard spelling.
   */
  public String spelling() {
    if (spelling == null) {
      spelling = whole == null ? canonical() : whole.spell(text, canonical());
    }
    return spelling;
  }

  @Override
  public String toString() {
    return text;
  }

  private String quoted() {
    return "\"" + (text.length() > 120 ? text.substring(0, 117) + "..." : text) + "\"";
  }

  Node root() {
    return root;
  }

  /** Another tree, under this formula's key and text. */
  Formula derive(Node node) {
    Set<String> left = new TreeSet<>(node.has(Node.PARAMETER) ? parameters : Set.of());
    left.removeIf(name -> !Nodes.uses(node, new Node.Symbol(name)));
    return new Formula(key, text, left, node, null);
  }

  private Node bind(Node node, Map<String, Double> values) {
    if (node instanceof Node.Symbol parameter) {
      Double value = values.get(parameter.name());
      if (value == null) {
        throw error("needs a value for " + parameter.name());
      }
      return new Constant(value);
    }
    return node.has(Node.PARAMETER) ? Nodes.map(node, child -> bind(child, values)) : node;
  }

  private Node until(Node node, double end) {
    if (!(node instanceof Convolution convolution)) {
      return node.has(Node.TIME) ? Nodes.map(node, child -> until(child, end)) : node;
    }
    Node sum = Nodes.ZERO;
    for (Separation.Summand part : Separation.split(convolution.signal())) {
      if (!part.isSeparable()) {
        throw error(
            "convolves something that is no sum of products g(x) h(t); such a convolve_power can"
                + " only be a summand of a source or of boundary data, times factors in x or in t");
      }
      Formula signal = derive(part.time()).until(end);
      Profile profile = signal.piecewise(end).profile(Tolerance.SCALAR.deeper());
      Memory.require(
          key,
          BYTES_PER_CONVOLVED_PIECE * profile.pieces().size(),
          "the convolution of " + Numerals.count(profile.pieces().size(), "piece"),
          "shorten the run, or thin out the series");
      Node convolved =
          new Convolved(
              new Convolution(convolution.power(), signal.root),
              new PowerConvolution(powerOf(convolution), profile.pieces()),
              profile.relativeError());
      sum = Nodes.add(sum, Nodes.multiply(part.space(), convolved));
    }
    return sum;
  }

  private double powerOf(Convolution convolution) {
    double power = Evaluator.value(convolution.power(), 0, 0);
    if (!(power > -1)) {
      throw error("is not integrable: convolve_power needs a power above -1, not " + power);
    }
    return power;
  }

  /** The convolution in time of t^power with a signal. */
  public record Convolving(double power, Formula signal) {}
}
