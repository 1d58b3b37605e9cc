package subdiff.api;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import subdiff.core.Limits;
import subdiff.formula.Formula;
import subdiff.model.Evaluation;
import subdiff.model.Model;
import subdiff.observable.CurveRequests;
import subdiff.problem.Boundary;
import subdiff.problem.BoundaryCondition;
import subdiff.problem.Derivative;
import subdiff.problem.Diffusivity;
import subdiff.problem.MassMatrix;
import subdiff.problem.Material;
import subdiff.problem.Point;
import subdiff.problem.Problem;
import subdiff.problem.Region;
import subdiff.problem.Selection;
import subdiff.problem.Storage;
import subdiff.special.MittagLeffler;
import subdiff.stepping.TimeIntegrators;
import subdiff.stepping.run.CurveTimes;
import subdiff.stepping.run.Engine;
import subdiff.stepping.run.Run;

/**
 * The problem {@code w D_t^alpha u + div(v u - K grad u) + c u = f}, {@code u(0) = u0}, with the
 * Caputo derivative. Formulas are written as in a case file. Unless set, w and K are 1, and v, c,
 * f, u0 and the boundary values are 0.
 *
 * <p>Setters change this object and return it. Wrong input throws {@link IllegalArgumentException},
 * with the cause and the remedy.
 */
public final class Subdiffusion {
  private static final String DEFAULT_SIDE = "default";

  private final Domain domain;
  private final double alpha;
  private final FormulaReader formulas;
  private final Map<String, BoundaryCondition> sides = new LinkedHashMap<>();
  private Formula diffusivity = Formula.constant("diffusivity", 1);
  private Formula reaction = Formula.constant("reaction", 0);
  private Formula initial = Formula.constant("initial", 0);
  private Formula source = Formula.constant("source", 0);

  private Formula capacity = Formula.constant("capacity", 1);
  private Formula tempering = Formula.ABSENT;
  private List<Formula> velocity = List.of();
  private final List<Storage> further = new ArrayList<>();
  private final List<Point> points = new ArrayList<>();

  private Subdiffusion(Domain domain, double alpha) {
    this.domain = domain;
    this.alpha = alpha;
    this.formulas = new FormulaReader(alpha);
    sides.put(DEFAULT_SIDE, new BoundaryCondition.Dirichlet(Formula.constant("value", 0)));
  }

  /**
   * Starts a problem.
   *
   * @param domain where it is posed
   * @param alpha the order of the derivative, above 0 and at most 1
   * @return a problem whose solution is still zero
   */
  public static Subdiffusion on(Domain domain, double alpha) {
    Inputs.require(alpha > 0 && alpha <= 1, "alpha is " + alpha + ", but must lie in (0, 1]");
    return new Subdiffusion(domain, alpha);
  }

  /**
   * The Mittag-Leffler function, the sum over k of {@code z^k / Gamma(a k + b)}, to about 1e-12
   * relative or 1e-16 absolute.
   *
   * @param a above 0
   * @param b any real number up to 1e4 in size
   * @param z any real number
   * @return the value, or NaN for arguments out of range
   */
  public static double mittagLeffler(double a, double b, double z) {
    return MittagLeffler.value(a, b, z);
  }

  /**
   * Sets K.
   *
   * @param formula in space, time and u; positive
   * @return this problem
   */
  public Subdiffusion diffusivity(String formula) {
    diffusivity = formulas.inUnknown("diffusivity", formula);
    return this;
  }

  /**
   * Sets c.
   *
   * @param formula in space, time and u
   * @return this problem
   */
  public Subdiffusion reaction(String formula) {
    reaction = formulas.inUnknown("reaction", formula);
    return this;
  }

  /**
   * Sets v.
   *
   * @param components a formula in space and time for each axis
   * @return this problem
   */
  public Subdiffusion velocity(String... components) {
    velocity = Arrays.stream(components).map(text -> formulas.parse("velocity", text)).toList();
    return this;
  }

  /**
   * Sets w.
   *
   * @param formula in space, never negative
   * @return this problem
   */
  public Subdiffusion capacity(String formula) {
    capacity = formulas.inSpace("capacity", formula);
    return this;
  }

  /**
   * Tempers the derivative: its symbol becomes {@code (s + rate)^alpha - rate^alpha}.
   *
   * @param rate 0 or more
   * @return this problem
   */
  public Subdiffusion tempering(double rate) {
    tempering = Formula.constant("tempering", rate);
    return this;
  }

  /**
   * Adds a further derivative in time to the left side.
   *
   * @param order above 0 and at most 1
   * @param weight its capacity: a formula in space, never negative
   * @return this problem
   */
  public Subdiffusion addDerivative(double order, String weight) {
    further.add(
        new Storage(
            new Derivative.Caputo(Formula.constant("order", order), Formula.ABSENT),
            formulas.inSpace("capacity", weight)));
    return this;
  }

  /**
   * Adds the integral of derivatives over their order, from 0 to 1. With a {@link #capacity} of 0
   * it stands alone.
   *
   * @param density a formula in {@code order}, never negative
   * @return this problem
   */
  public Subdiffusion addDistributedOrder(String density) {
    further.add(
        new Storage(
            new Derivative.Distributed(formulas.inOrder(density), Formula.ABSENT), Formula.ONE));
    return this;
  }

  /**
   * Adds an amount and a source at a point.
   *
   * @param at its coordinates
   * @param amount the mass there at t = 0
   * @param strength of the source: a formula in time
   * @return this problem
   */
  public Subdiffusion addPoint(double[] at, double amount, String strength) {
    Formula formula = formulas.parse("source", strength);
    Inputs.require(!formula.dependsOnSpace(), "a point's source must not hold x, y or z");
    points.add(
        new Point(
            "point",
            Arrays.stream(at).mapToObj(value -> Formula.constant("at", value)).toList(),
            Formula.constant("amount", amount),
            formula,
            Formula.ABSENT));
    return this;
  }

  /**
   * Sets u0.
   *
   * @param formula in space; it may jump
   * @return this problem
   */
  public Subdiffusion initial(String formula) {
    initial = formulas.inSpace("initial", formula);
    return this;
  }

  /**
   * Sets f, which for alpha below 1 is not a rate of mass.
   *
   * @param formula in space, time and u; it may jump, or be singular like {@code t^-0.5}
   * @return this problem
   */
  public Subdiffusion source(String formula) {
    source = formulas.inUnknown("source", formula);
    return this;
  }

  /**
   * Prescribes u on a side: a Dirichlet condition.
   *
   * @param side its name, or {@code default} for all that have no condition of their own
   * @param formula in space and time
   * @return this problem
   */
  public Subdiffusion value(String side, String formula) {
    sides.put(side, new BoundaryCondition.Dirichlet(formulas.parse("value", formula)));
    return this;
  }

  /**
   * Prescribes {@code K grad u . n} on a side, where n is the outward normal: a Neumann condition.
   *
   * @param side as in {@link #value}
   * @param formula in space, time and u
   * @return this problem
   */
  public Subdiffusion flux(String side, String formula) {
    sides.put(side, new BoundaryCondition.Neumann(formulas.inUnknown("flux", formula)));
    return this;
  }

  /**
   * Prescribes {@code (K grad u - v u) . n} on a side. With 0 it is a wall that the flow cannot
   * cross.
   *
   * @param side as in {@link #value}
   * @param formula in space, time and u
   * @return this problem
   */
  public Subdiffusion totalFlux(String side, String formula) {
    sides.put(
        side,
        new BoundaryCondition.Neumann(
            formulas.inUnknown("totalFlux", formula), Formula.ABSENT, true));
    return this;
  }

  /**
   * Prescribes {@code K grad u . n = coefficient * (ambient - u)} on a side: a Robin condition.
   *
   * @param side as in {@link #value}
   * @param coefficient a formula in space and time, never negative
   * @param ambient a formula in space and time
   * @return this problem
   */
  public Subdiffusion transfer(String side, String coefficient, String ambient) {
    sides.put(
        side,
        new BoundaryCondition.Robin(
            formulas.parse("transfer", coefficient), formulas.parse("ambient", ambient)));
    return this;
  }

  /**
   * Solves the problem on the cheapest engine that is accurate.
   *
   * @param scheme as in a case file, such as {@code cn2}, {@code bdf4} or {@code exact}
   * @param end the time of the solution, above 0
   * @param steps the number of uniform steps, which {@code exact} and {@code adaptive} ignore
   * @return the field at the end
   */
  public Solution solve(String scheme, double end, int steps) {
    boolean stepped = Inputs.checked(() -> TimeIntegrators.named(scheme)).takesSteps();
    Inputs.require(end > 0 && Double.isFinite(end), "end is " + end + ", but must be above 0");
    Inputs.require(
        !stepped || (steps >= 1 && steps <= Limits.STEPS),
        "steps is " + steps + ", but must lie between 1 and " + Limits.STEPS);
    return solve(new Run(scheme, stepped ? steps : 0, Engine.AUTO, new double[] {end}));
  }

  /**
   * Solves the problem to a tolerance, with no steps to choose.
   *
   * @param end the time of the solution, above 0
   * @param tolerance of the relative error in time, above 0 and below 1; 1e-6 suits most work
   * @return the field at the end, with a warning if the tolerance was not reached
   */
  public Solution solve(double end, double tolerance) {
    Inputs.require(end > 0 && Double.isFinite(end), "end is " + end + ", but must be above 0");
    Inputs.require(
        tolerance > 0 && tolerance < 1, "tolerance is " + tolerance + ", but must lie in (0, 1)");
    String scheme =
        Inputs.checked(() -> TimeIntegrators.toTolerance(problem().bind(Map.of("alpha", alpha))))
            .name();
    return solve(
        new Run(
            scheme,
            0,
            1,
            tolerance,
            Engine.AUTO,
            new double[] {end},
            CurveTimes.OF_INTEGRATOR,
            new double[0]));
  }

  private Solution solve(Run run) {
    Model model = new Model(domain.mesh(), problem(), CurveRequests.NONE);
    Evaluation result = Inputs.checked(() -> model.evaluate(Map.of("alpha", alpha), run));
    return new Solution(domain.mesh(), result.snapshots().get(0), result.warnings());
  }

  private Problem problem() {
    List<Boundary> boundaries = new ArrayList<>();
    sides.forEach(
        (side, condition) ->
            boundaries.add(
                new Boundary(
                    side.equals(DEFAULT_SIDE)
                        ? new Selection.Rest()
                        : new Selection.Named("side", side),
                    condition)));
    List<Storage> storage = new ArrayList<>(further);
    storage.add(
        0,
        new Storage(
            new Derivative.Caputo(Derivative.Caputo.OF_ALPHA.order(), tempering), capacity));
    Material material =
        new Material(
            Diffusivity.scalar(diffusivity),
            reaction,
            initial,
            source,
            Formula.ABSENT,
            velocity,
            storage);
    return new Problem(
        List.of(new Region(new Selection.Rest(), material)),
        boundaries,
        points,
        MassMatrix.CONSISTENT);
  }
}
