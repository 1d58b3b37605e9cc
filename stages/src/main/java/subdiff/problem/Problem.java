package subdiff.problem;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import subdiff.core.Records;
import subdiff.formula.Formula;
import subdiff.formula.Product;
import subdiff.formula.StateProduct;
import subdiff.kernel.KernelSum;
import subdiff.kernel.MemoryKernel;
import subdiff.kernel.WeightedKernel;
import subdiff.problem.Term.Role;

/**
 * The data of {@code sum of w D u + div(v u - K grad u) + c u = f}. Each list starts with its one
 * {@link Selection.Rest}; where others overlap, the later one holds. Its formulas may hold
 * parameters, and must then be {@linkplain #bind bound} before anything is computed.
 */
public record Problem(
    List<Region> regions, List<Boundary> boundaries, List<Point> points, MassMatrix massMatrix) {
  public Problem(List<Region> regions, List<Boundary> boundaries) {
    this(regions, boundaries, List.of(), MassMatrix.CONSISTENT);
  }

  /** This problem, with a value for every parameter. */
  public Problem bind(Map<String, Double> values) {
    Problem bound = Records.replace(this, Formula.class, formula -> formula.bind(values));
    return Records.replace(bound, Material.class, Material::withLinearReaction);
  }

  /** Every formula that it holds. */
  public List<Formula> formulas() {
    List<Formula> formulas = new ArrayList<>();
    Records.replace(
        this,
        Formula.class,
        formula -> {
          formulas.add(formula);
          return formula;
        });
    return formulas;
  }

  /** The sources and boundary data, as a sum of products. Data that are zero give no term. */
  public List<Term> terms() {
    List<Term> terms = new ArrayList<>();
    for (int part = 0; part < regions.size(); part++) {
      Material material = regions.get(part).material();
      addTerms(terms, Role.SOURCE, part, StateProduct.known(material.source()));
      addTerms(terms, Role.SOURCE, part, sourceFor(material.injection()));
    }
    for (int part = 0; part < boundaries.size(); part++) {
      BoundaryCondition condition = boundaries.get(part).condition();
      Role role = condition instanceof BoundaryCondition.Dirichlet ? Role.DIRICHLET : Role.NEUMANN;
      addTerms(terms, role, part, condition.data());
      if (condition instanceof BoundaryCondition.Neumann neumann) {
        addTerms(terms, role, part, sourceFor(neumann.inflow()));
      }
    }
    for (int part = 0; part < points.size(); part++) {
      addTerms(terms, Role.POINT, part, points.get(part).source());
      addTerms(terms, Role.POINT, part, sourceFor(points.get(part).injection()));
    }
    return terms;
  }

  /** The derivatives in time, grouped by their mass matrices. */
  public List<MemoryPart> memory() {
    return MemoryPart.of(regions);
  }

  /** The sum of those groups' kernels, which has the order and the kind of the whole. */
  public MemoryKernel kernel() {
    return KernelSum.of(
        memory().stream().map(part -> new WeightedKernel(1, part.kernel())).toList());
  }

  /** Whether one kernel holds everywhere. The mass is then the integral of capacity times u. */
  public boolean hasOneDerivative() {
    return MemoryPart.byKernel(regions).size() == 1;
  }

  /** Whether that is Caputo's, as rates of mass need. */
  public boolean hasOneOrder() {
    return hasOneDerivative() && kernel().isPowerLaw();
  }

  /** Whether there is more than one mass matrix, or one with a weight. */
  public boolean hasCapacity() {
    return memory().size() > 1
        || !memory().get(0).capacities().stream().map(Formula::canonical).allMatch("1"::equals);
  }

  public boolean flows() {
    return regions.stream().anyMatch(region -> region.material().flows());
  }

  /** Whether a source or a flux holds u. */
  public boolean hasGainInUnknown() {
    return gains().anyMatch(Formula::dependsOnUnknown);
  }

  /** Whether the terms in u of all of those vanish at u = 0, so that u keeps its sign. */
  public boolean gainsVanishWithUnknown() {
    return gains().allMatch(gain -> StateProduct.atZero(StateProduct.unknown(gain)).isZero());
  }

  /** The formulas that make the operator depend on t or on u, other than Robin coefficients. */
  public List<Formula> varying() {
    List<Formula> formulas = new ArrayList<>();
    for (Region region : regions) {
      Material material = region.material();
      formulas.addAll(material.diffusivity().entries());
      formulas.add(material.reaction());
      formulas.addAll(material.velocity());
    }
    gains().map(StateProduct::unknown).forEach(formulas::add);
    formulas.removeIf(formula -> !formula.varies());
    return formulas;
  }

  /** This problem with one derivative in place of each of its own. */
  public Problem under(Derivative derivative) {
    return Records.replace(this, Derivative.class, any -> derivative);
  }

  /** The Robin coefficients that change with time, by the index of their boundary. */
  public Map<Integer, Formula> timeDependentRobin() {
    Map<Integer, Formula> coefficients = new TreeMap<>();
    for (int part = 0; part < boundaries.size(); part++) {
      if (boundaries.get(part).condition() instanceof BoundaryCondition.Robin robin
          && robin.coefficient().dependsOnTime()) {
        coefficients.put(part, robin.coefficient());
      }
    }
    return coefficients;
  }

  /** The part that is assembled once. Problems that agree in it share their matrices and loads. */
  public SpatialProblem inSpace() {
    return SpatialProblem.of(this);
  }

  /** The source that makes the mass grow at this rate: the rate, convolved with the kernel. */
  private Formula sourceFor(Formula rate) {
    if (rate.isZero()) {
      return rate;
    }
    if (!hasOneOrder()) {
      throw rate.error(
          "is a rate of mass, which needs a single derivative with one order and no"
              + " tempering; give source, or on a boundary flux or total_flux, in its place");
    }
    MemoryKernel kernel = kernel();
    return kernel.order() == 1
        ? rate
        : rate.convolvedWithPower(-kernel.order()).times(Formula.constant("", kernel.valueAt(1)));
  }

  private static void addTerms(List<Term> terms, Role role, int part, Formula formula) {
    for (Product product : formula.separate()) {
      terms.add(new Term(role, part, product));
    }
  }

  private Stream<Formula> gains() {
    return Stream.concat(
        regions.stream().map(region -> region.material().source()),
        boundaries.stream()
            .flatMap(
                side ->
                    side.condition() instanceof BoundaryCondition.Neumann neumann
                        ? Stream.of(neumann.flux())
                        : Stream.empty()));
  }
}
