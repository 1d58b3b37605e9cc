package subdiff.api;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import subdiff.core.Limits;
import subdiff.formula.Formula;
import subdiff.formula.Symbols;
import subdiff.model.Evaluation;
import subdiff.model.Model;
import subdiff.observable.CurveRequests;
import subdiff.problem.Boundary;
import subdiff.problem.BoundaryCondition;
import subdiff.problem.Derivative;
import subdiff.problem.Diffusivity;
import subdiff.problem.Material;
import subdiff.problem.Problem;
import subdiff.problem.Region;
import subdiff.problem.Selection;
import subdiff.special.MittagLeffler;
import subdiff.stepping.TimeIntegrators;
import subdiff.stepping.run.CurveTimes;
import subdiff.stepping.run.Engine;
import subdiff.stepping.run.Run;

/**
 * The problem {@code D_t^alpha u - div(K grad u) + c u = f}, {@code u(0) = u0}, with the Caputo
 * derivative. Formulas are written as in a case file. Unless set, K is 1, and c, f, u0 and the
 * boundary values are 0.
 *
 * <p>Setters change this object and return it. Wrong input throws {@link IllegalArgumentException},
 * with the cause and the remedy.
 */
public final class Subdiffusion {
  private static final String DEFAULT_SIDE = "default";

  private final Domain domain;
  private final double alpha;
  private final Map<String, BoundaryCondition> sides = new LinkedHashMap<>();
  private Formula diffusivity = Formula.constant("diffusivity", 1);
  private Formula reaction = Formula.constant("reaction", 0);
  private Formula initial = Formula.constant("initial", 0);
  private Formula source = Formula.constant("source", 0);

  private Subdiffusion(Domain domain, double alpha) {
    this.domain = domain;
    this.alpha = alpha;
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
   * @param formula in space, positive
   * @return this problem
   */
  public Subdiffusion diffusivity(String formula) {
    diffusivity = inSpace("diffusivity", formula);
    return this;
  }

  /**
   * Sets c.
   *
   * @param formula in space
   * @return this problem
   */
  public Subdiffusion reaction(String formula) {
    reaction = inSpace("reaction", formula);
    return this;
  }

  /**
   * Sets u0.
   *
   * @param formula in space; it may jump
   * @return this problem
   */
  public Subdiffusion initial(String formula) {
    initial = inSpace("initial", formula);
    return this;
  }

  /**
   * Sets f, which for alpha below 1 is not a rate of mass.
   *
   * @param formula in space and time; it may jump, or be singular like {@code t^-0.5}
   * @return this problem
   */
  public Subdiffusion source(String formula) {
    source = parse("source", formula);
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
    sides.put(side, new BoundaryCondition.Dirichlet(parse("value", formula)));
    return this;
  }

  /**
   * Prescribes {@code K grad u . n} on a side, where n is the outward normal: a Neumann condition.
   *
   * @param side as in {@link #value}
   * @param formula in space and time
   * @return this problem
   */
  public Subdiffusion flux(String side, String formula) {
    sides.put(side, new BoundaryCondition.Neumann(parse("flux", formula)));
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
        new BoundaryCondition.Robin(parse("transfer", coefficient), parse("ambient", ambient)));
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
    Material material = new Material(Diffusivity.scalar(diffusivity), reaction, initial, source);
    return new Problem(
        Derivative.Caputo.OF_ALPHA,
        List.of(new Region(new Selection.Rest(), material)),
        boundaries);
  }

  private Formula inSpace(String key, String text) {
    Formula formula = parse(key, text);
    Inputs.require(!formula.dependsOnTime(), key + " must not depend on t");
    return formula;
  }

  private Formula parse(String key, String text) {
    return Inputs.checked(
        () -> Formula.parse(key, text, Symbols.NONE).bind(Map.of("alpha", alpha)));
  }
}
