package subdiff.stepping.data;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import subdiff.assembly.SpatialSystem;
import subdiff.assembly.TermSampler;
import subdiff.formula.Product;
import subdiff.linalg.VectorKernels;
import subdiff.mesh.Mesh;
import subdiff.problem.Problem;
import subdiff.problem.Term;

/**
 * A problem's sources and boundary data in continuous time.
 *
 * @param loads the separable sources and Neumann data
 * @param dirichletData the separable prescribed values
 * @param breakpoints 0, the times at which the data may not be smooth, and the end
 */
public record SourceTerms(
    List<SeparableTerm> loads,
    List<SeparableTerm> dirichletData,
    List<NonSeparableTerm> nonSeparable,
    double[] breakpoints) {

  /**
   * Terms with the same factor in time are merged.
   *
   * @param resolution the shortest time that the integrator resolves
   */
  public static SourceTerms of(
      Mesh mesh, SpatialSystem system, Problem problem, double end, double resolution) {
    Map<String, SeparableTerm> loads = new LinkedHashMap<>();
    Map<String, SeparableTerm> dirichletData = new LinkedHashMap<>();
    List<NonSeparableTerm> nonSeparable = new ArrayList<>();
    Iterator<double[]> vectors = system.termVectors().iterator();
    double[] breakpoints = {0, end};
    int index = 0;
    for (Term term : problem.terms()) {
      if (term.product().isSeparable()) {
        TimeFactor factor = TimeFactor.of(term.product().time(), end);
        SeparableTerm separable =
            new SeparableTerm("term " + index++, vectors.next(), factor, List.of(term));
        Map<String, SeparableTerm> kind =
            term.role() == Term.Role.DIRICHLET ? dirichletData : loads;
        kind.merge(term.product().time().canonical(), separable, SeparableTerm::plus);
        breakpoints = Times.union(breakpoints, factor.breakpoints());
      } else {
        NonSeparableTerm whole = new NonSeparableTerm(mesh, problem, term, end, resolution);
        nonSeparable.add(whole);
        breakpoints = Times.union(breakpoints, whole.breakpoints());
      }
    }
    return new SourceTerms(
        List.copyOf(loads.values()),
        List.copyOf(dirichletData.values()),
        nonSeparable,
        breakpoints);
  }

  /** The Robin coefficients that change with time, as if they were loads: see {@link Term.Role}. */
  public static SourceTerms ofRobin(Mesh mesh, Problem problem, double end, double resolution) {
    SourceTerms terms =
        new SourceTerms(new ArrayList<>(), List.of(), new ArrayList<>(), new double[] {0, end});
    problem
        .timeDependentRobin()
        .forEach(
            (part, coefficient) -> {
              for (Product product : coefficient.separate()) {
                Term term = new Term(Term.Role.ROBIN, part, product);
                if (product.isSeparable()) {
                  TermSampler sampler = TermSampler.of(mesh, problem, term, product.space());
                  double[] entries = new double[sampler.width()];
                  sampler.sample(0, 0, entries);
                  terms.loads.add(
                      new SeparableTerm(
                          "", entries, TimeFactor.of(product.time(), end), List.of(term)));
                } else {
                  terms.nonSeparable.add(
                      new NonSeparableTerm(mesh, problem, term, end, resolution));
                }
              }
            });
    return terms;
  }

  /** The prescribed values just before a time, or just after t = 0; 0 at other vertices. */
  public void addDirichlet(double time, double[] field) {
    for (SeparableTerm dirichlet : dirichletData) {
      VectorKernels.add(
          field, dirichlet.factor().before(time), dirichlet.vector(), 0, field.length);
    }
    addNonSeparableDirichlet(time, field);
  }

  /** The same, for the terms that do not separate. */
  public void addNonSeparableDirichlet(double time, double[] field) {
    for (NonSeparableTerm term : nonSeparable) {
      if (term.isDirichlet()) {
        VectorKernels.add(field, 1, term.before(time), 0, field.length);
      }
    }
  }

  /** Integrals in time or in space that missed their own tolerance and the run's, so far. */
  public List<String> warnings(double tolerance) {
    List<String> warnings = new ArrayList<>();
    for (SeparableTerm separable : separable()) {
      TimeFactor factor = separable.factor();
      TimeFactor.warnIfInexact(
          factor.formula(), factor.profile().relativeError(), tolerance, warnings);
    }
    for (NonSeparableTerm term : nonSeparable) {
      warnings.addAll(term.warnings(tolerance));
    }
    return warnings;
  }

  /** Whether the data jump less than {@code span} before a time. Cheap enough for every step. */
  public boolean jumpShortlyBefore(double time, double span) {
    for (SeparableTerm separable : separable()) {
      if (separable.factor().jumpShortlyBefore(time, span)) {
        return true;
      }
    }
    for (NonSeparableTerm term : nonSeparable) {
      if (term.jumpShortlyBefore(time, span)) {
        return true;
      }
    }
    return false;
  }

  private List<SeparableTerm> separable() {
    List<SeparableTerm> all = new ArrayList<>(loads);
    all.addAll(dirichletData);
    return all;
  }

  /**
   * A vector times a factor in time.
   *
   * @param key the same for the same vector, in all runs of a system
   * @param summands the problem's terms that it is the sum of
   */
  public record SeparableTerm(String key, double[] vector, TimeFactor factor, List<Term> summands) {
    private SeparableTerm plus(SeparableTerm other) {
      double[] sum = vector.clone();
      VectorKernels.add(sum, 1, other.vector, 0, sum.length);
      return new SeparableTerm(
          key + " + " + other.key,
          sum,
          factor,
          Stream.concat(summands.stream(), other.summands.stream()).toList());
    }
  }
}
