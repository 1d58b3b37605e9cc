package subdiff.assembly;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import subdiff.assembly.form.BilinearForm;
import subdiff.assembly.form.RobinForm;
import subdiff.assembly.quadrature.Integrals;
import subdiff.assembly.quadrature.Integrand;
import subdiff.assembly.quadrature.Patch;
import subdiff.mesh.Mesh;
import subdiff.problem.Problem;
import subdiff.problem.Term;

/**
 * Where a term acts.
 *
 * @param prescribed whether the patch is a set of vertices at which the term gives the value
 * @param matrix for a Robin coefficient, what makes its form the entries of a matrix
 */
record Support(
    Patch patch, boolean prescribed, @Nullable Function<BilinearForm, double[]> matrix, int width) {
  Support(Patch patch, boolean prescribed) {
    this(patch, prescribed, null, patch.mesh().vertexCount());
  }

  static Support onBoundary(Mesh mesh, Problem problem, Term term, BoundaryPartition boundaries) {
    Patch facets = boundaries.facets().get(term.part());
    if (term.role() == Term.Role.ROBIN) {
      SparsityPattern pattern = TimeDependentRobin.patternOf(mesh, problem, boundaries.facets());
      return new Support(
          facets,
          false,
          form -> TimeDependentRobin.matrixOf(form, pattern, problem).entries().values(),
          pattern.columns().length);
    }
    return term.role() == Term.Role.DIRICHLET
        ? new Support(new Patch(mesh, 1, boundaries.fixed().get(term.part())), true)
        : new Support(facets, false);
  }

  /** Writes a factor's load or prescribed values, over all vertices, and returns any warning. */
  Optional<String> fill(Integrand factor, double[] vector) {
    Arrays.fill(vector, 0);
    if (matrix != null) {
      Integrals integrals = Integrals.quadratic(patch, factor);
      System.arraycopy(matrix.apply(new RobinForm(integrals)), 0, vector, 0, width);
      return integrals.warning();
    }
    if (!prescribed) {
      Integrals integrals = Integrals.linear(patch, factor);
      integrals.addLoad(vector);
      return integrals.warning();
    }
    double[] corner = {1};
    for (int i = 0; i < patch.size(); i++) {
      double[] point = patch.point(i, corner);
      double value = factor.at(point);
      if (!Double.isFinite(value)) {
        throw factor
            .formula()
            .error(
                (Double.isNaN(value) ? "is not a number (NaN)" : "is infinite")
                    + " at the vertex "
                    + factor.describe(point, patch.mesh().axes())
                    + "; a prescribed value must be finite at every vertex of its boundary, so"
                    + " give the limit there with if(condition, limit, formula)");
      }
      vector[patch.vertex(i, 0)] = value;
    }
    return Optional.empty();
  }
}
