package subdiff.observable;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import subdiff.assembly.RegionPartition;
import subdiff.assembly.SpatialSystem;
import subdiff.assembly.quadrature.Integrals;
import subdiff.assembly.quadrature.Integrand;
import subdiff.assembly.quadrature.Patch;
import subdiff.formula.Formula;
import subdiff.linalg.ConjugateGradients;
import subdiff.linalg.VectorKernels;
import subdiff.mesh.Mesh;
import subdiff.problem.Point;
import subdiff.problem.Problem;
import subdiff.problem.Term;

/**
 * A release within a few cells has a projection with wiggles, whose variance is too small by about
 * h^2 / 6 an axis and may be negative. Diffusion adds the right variance to that, so the error
 * stays as it began, and is taken off.
 */
final class NarrowRelease {
  /** A release is narrow below this many times the variance of a hat function. */
  private static final double NARROW = 12;

  private NarrowRelease() {}

  /** The release is the initial value or, if that is zero, the first separable load. */
  static MeanSquaredDisplacement correct(
      MeanSquaredDisplacement spread, Mesh mesh, Problem problem, SpatialSystem system) {
    List<Term> terms =
        problem.terms().stream().filter(term -> term.product().isSeparable()).toList();
    boolean initial = VectorKernels.maxAbs(system.initialLoad()) > 0;
    if (!initial && (terms.isEmpty() || terms.get(0).isOnBoundary())) {
      return spread;
    }
    double[] load = initial ? system.initialLoad() : system.termVectors().get(0);
    double mass = Arrays.stream(load).sum();
    double[] centre = centre(mesh, load, mass);
    double[] variances = variances(spread, mesh, load, mass, centre);
    boolean oneSign = Arrays.stream(load).map(Math::abs).sum() <= 1.001 * Math.abs(mass);
    if (!(oneSign && variances[0] < NARROW * variances[1])) {
      return spread;
    }
    double truth = spread.value(trueMoments(mesh, problem, initial ? null : terms.get(0), centre));
    double[] field = new double[load.length];
    new ConjugateGradients(system.mass(), new int[0]).solve(load, field);
    double shown =
        spread.value(
            spread.functionals().stream().mapToDouble(moment -> moment.on(field)).toArray());
    return new MeanSquaredDisplacement(spread.functionals(), spread.extent(), truth - shown);
  }

  /** The variance of the load as point masses at the vertices, and that of their hat functions. */
  private static double[] variances(
      MeanSquaredDisplacement spread, Mesh mesh, double[] load, double mass, double[] centre) {
    double[] variances = new double[2];
    double[] moments = new double[spread.functionals().size()];
    for (int vertex = 0; vertex < load.length; vertex++) {
      for (int axis = 0; axis < centre.length; axis++) {
        double distance = mesh.coordinate(vertex, axis) - centre[axis];
        variances[0] += load[vertex] / mass * distance * distance;
      }
      for (int i = 0; i < moments.length; i++) {
        moments[i] = spread.functionals().get(i).weights()[vertex];
      }
      variances[1] += load[vertex] / mass * spread.value(moments);
    }
    return variances;
  }

  /** The load's centre of mass, which lies on the axis of a radial body. */
  private static double[] centre(Mesh mesh, double[] load, double mass) {
    double[] centre = new double[mesh.axes()];
    for (int index = 0; index < mesh.points().length; index++) {
      centre[index % centre.length] += load[index / centre.length] / mass * mesh.points()[index];
    }
    centre[0] = mesh.geometry().isRadial() ? 0 : centre[0];
    return centre;
  }

  /** Those of a term as it was written, or else of the initial value. */
  private static double[] trueMoments(
      Mesh mesh, Problem problem, @Nullable Term term, double[] centre) {
    List<Formula> monomials = MeanSquaredDisplacement.monomials(mesh, centre);
    List<Formula> densities = MeanSquaredDisplacement.densities(problem);
    List<Patch> regions = RegionPartition.of(mesh, problem);
    double[] moments = new double[monomials.size()];
    for (int i = 0; i < moments.length; i++) {
      double[] load = new double[mesh.vertexCount()];
      for (int part = 0; part < regions.size(); part++) {
        Formula density =
            term == null
                ? problem.regions().get(part).material().initial().times(densities.get(part))
                : term.role() == Term.Role.SOURCE && term.part() == part
                    ? term.product().space()
                    : Formula.ABSENT;
        Integrals.linear(regions.get(part), Integrand.of(density.times(monomials.get(i))))
            .addLoad(load);
      }
      moments[i] = Arrays.stream(load).sum();
      for (int part = 0; part < problem.points().size(); part++) {
        Point point = problem.points().get(part);
        double amount =
            term == null
                ? point.initial().atTime(0, 0)
                : term.role() == Term.Role.POINT && term.part() == part ? 1 : 0;
        moments[i] += amount * monomials.get(i).at(Arrays.copyOf(point.position(), 3), 0, 0);
      }
    }
    return moments;
  }
}
