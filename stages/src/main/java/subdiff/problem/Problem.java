package subdiff.problem;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import subdiff.core.Records;
import subdiff.formula.Formula;
import subdiff.formula.Product;
import subdiff.problem.Term.Role;

/**
 * The data of {@code D u - div(K grad u) + c u = f}. Each list starts with its one {@link
 * Selection.Rest}; where others overlap, the later one holds. Its formulas may hold parameters, and
 * must then be {@linkplain #bind bound} before anything is computed.
 */
public record Problem(
    Derivative derivative, List<Region> regions, List<Boundary> boundaries, MassMatrix massMatrix) {
  public Problem(Derivative derivative, List<Region> regions, List<Boundary> boundaries) {
    this(derivative, regions, boundaries, MassMatrix.CONSISTENT);
  }

  /** This problem, with a value for every parameter. */
  public Problem bind(Map<String, Double> values) {
    return Records.replace(this, Formula.class, formula -> formula.bind(values));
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
      addTerms(terms, Role.SOURCE, part, material.source());
      addTerms(terms, Role.SOURCE, part, derivative.sourceFor(material.injection()));
    }
    for (int part = 0; part < boundaries.size(); part++) {
      BoundaryCondition condition = boundaries.get(part).condition();
      Role role = condition instanceof BoundaryCondition.Dirichlet ? Role.DIRICHLET : Role.NEUMANN;
      addTerms(terms, role, part, condition.data());
      if (condition instanceof BoundaryCondition.Neumann neumann) {
        addTerms(terms, role, part, derivative.sourceFor(neumann.inflow()));
      }
    }
    return terms;
  }

  /** This problem at order 1, where a rate of mass is a source as it was written. */
  public Problem withPlainRates() {
    return new Problem(
        new Derivative.Caputo(Formula.constant("", 1)), regions, boundaries, massMatrix);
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

  private static void addTerms(List<Term> terms, Role role, int part, Formula formula) {
    for (Product product : formula.separate()) {
      terms.add(new Term(role, part, product));
    }
  }
}
