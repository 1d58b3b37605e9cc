package subdiff.stepping.system;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import subdiff.assembly.TimeDependentRobin;
import subdiff.kernel.MemoryKernel;
import subdiff.linalg.SparseMatrix;
import subdiff.mesh.Mesh;
import subdiff.problem.Problem;
import subdiff.stepping.data.SourceTerms;

/**
 * The ordinary equations that are left once space is discrete: {@code sum of M_i D_i u + A u =
 * loads}, with prescribed values at the Dirichlet vertices.
 *
 * @param problem the continuous one that it comes from
 * @param memory the terms of the sum
 * @param operators the matrices, and the work on them that runs share
 * @param robin the part of A that changes with time, if there is one
 */
public record DiscreteSystem(
    Problem problem,
    List<MemoryTerm> memory,
    Operators operators,
    @Nullable TimeDependentRobin robin,
    InitialValue initial,
    SourceTerms sources,
    SystemProperties properties) {

  /**
   * The system of a problem whose part in space has been assembled, from t = 0 to the end.
   *
   * @param resolution the shortest time that the integrator resolves
   */
  public static DiscreteSystem of(
      Problem problem, Operators operators, InitialValue initial, double end, double resolution) {
    Mesh mesh = operators.mesh();
    return new DiscreteSystem(
        problem,
        List.of(new MemoryTerm(problem.derivative().kernel(), operators.mass())),
        operators,
        problem.timeDependentRobin().isEmpty() ? null : new TimeDependentRobin(mesh, problem, end),
        initial,
        SourceTerms.of(mesh, operators.system(), problem, end, resolution),
        SystemProperties.of(problem));
  }

  /** The memory as one term, for the methods that can take no more. */
  public MemoryTerm singleMemory() {
    if (memory.size() != 1) {
      throw new IllegalStateException("the system has " + memory.size() + " memory terms");
    }
    return memory.get(0);
  }

  /** The integrals in time or in space that have missed their tolerance so far. */
  public List<String> warnings(double tolerance) {
    List<String> warnings = new ArrayList<>(robin == null ? List.of() : robin.warnings());
    warnings.addAll(sources.warnings(tolerance));
    return warnings;
  }

  /** A mass matrix times a derivative in time. */
  public record MemoryTerm(MemoryKernel kernel, SparseMatrix mass) {}
}
