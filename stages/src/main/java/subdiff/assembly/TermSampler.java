package subdiff.assembly;

import java.util.List;
import java.util.Optional;
import subdiff.assembly.quadrature.Integrand;
import subdiff.assembly.quadrature.Patch;
import subdiff.assembly.quadrature.SimplexRule;
import subdiff.formula.Formula;
import subdiff.linalg.VectorKernels;
import subdiff.mesh.Mesh;
import subdiff.problem.Problem;
import subdiff.problem.Term;
import subdiff.signal.Signal;

/**
 * The vector of a term whose factor depends on space and time together. A sample depends on its
 * time alone, and is smooth in it to about 1e-10 of its largest entry. Safe for several threads.
 */
public final class TermSampler implements Signal {
  private final Support support;
  private final Integrand factor;
  private final LatestWarning warning = new LatestWarning();

  private TermSampler(Support support, Integrand factor) {
    this.support = support;
    this.factor = factor;
  }

  /** Samples {@code factor}, which is ready to evaluate, where the term acts. */
  public static TermSampler of(Mesh mesh, Problem problem, Term term, Formula factor) {
    Support support =
        term.role() == Term.Role.SOURCE
            ? new Support(RegionPartition.of(mesh, problem).get(term.part()), false)
            : Support.onBoundary(mesh, problem, term, BoundaryPartition.of(mesh, problem));
    return new TermSampler(support, Integrand.of(factor));
  }

  @Override
  public int width() {
    return support.width();
  }

  /** Writes the vector; a factor that is NaN, infinite or not integrable is an input error. */
  @Override
  public void sample(double origin, double offset, double[] values) {
    Optional<String> inexact = support.fill(factor.atTime(origin, offset), values);
    warning.note(origin + offset, VectorKernels.maxAbs(values), inexact);
  }

  @Override
  public void sampleAll(double origin, double[] offsets, double[][] rows) {
    VectorKernels.forRows(
        offsets.length, support.patch().size(), i -> sample(origin, offsets[i], rows[i]));
  }

  /** What the samples so far have to report. */
  public List<String> warnings() {
    return warning.asList();
  }

  /** The x, y and z of so many points, spread over where the term acts; none if that is nowhere. */
  public double[][] somePoints(int count) {
    Patch patch = support.patch();
    double[][] nodes = SimplexRule.ofDegree(patch.corners(), patch.corners() == 1 ? 1 : 7).nodes();
    double[][] points = new double[patch.size() == 0 ? 0 : count][];
    for (int i = 0; i < points.length; i++) {
      points[i] = patch.point(patch.scattered(i), nodes[i % nodes.length]);
    }
    return points;
  }
}
