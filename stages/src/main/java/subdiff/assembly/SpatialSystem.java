package subdiff.assembly;

import java.util.List;
import subdiff.linalg.OperatorMatrix;
import subdiff.linalg.SparseMatrix;

/**
 * What time stepping needs from space. Matrices and vectors run over all vertices.
 *
 * @param mass weighted by the capacity; the sum of the parts if there are any
 * @param stiffness the matrix A, in the pattern of the mass matrix: diffusion, advection, reaction
 *     and Robin terms, as far as they depend on neither t nor u
 * @param dirichletVertices the vertices with a prescribed value, in increasing order
 * @param neumannComponents for each vertex, the number (from 0) of its connected component of the
 *     mesh if that has no Dirichlet condition, reaction or Robin term and its mean can be set
 *     aside; otherwise -1
 * @param initialLoad the integrals of the initial value against the hat functions, weighted as the
 *     mass is
 * @param parts one for each {@link subdiff.problem.MemoryPart}, unless there is only one
 * @param termVectors one for each separable term of the problem, in their order: the load of its
 *     factor in space or, for a prescribed value, that factor at the vertices that it fixes
 * @param warnings integrals that missed their tolerance, and the like
 */
public record SpatialSystem(
    SparseMatrix mass,
    OperatorMatrix stiffness,
    int[] dirichletVertices,
    int[] neumannComponents,
    double[] initialLoad,
    List<double[]> termVectors,
    List<MassPart> parts,
    List<String> warnings) {
  /** A mass matrix, and the initial value's load under the same weight. */
  public record MassPart(SparseMatrix mass, double[] initialLoad) {}
}
