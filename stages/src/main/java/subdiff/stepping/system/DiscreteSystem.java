package subdiff.stepping.system;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import subdiff.assembly.TimeDependentRobin;
import subdiff.assembly.quadrature.Integrals;
import subdiff.assembly.quadrature.Integrand;
import subdiff.assembly.quadrature.Patch;
import subdiff.core.Breakdown;
import subdiff.formula.Formula;
import subdiff.kernel.KernelSum;
import subdiff.kernel.MemoryKernel;
import subdiff.kernel.WeightedKernel;
import subdiff.linalg.OperatorMatrix;
import subdiff.linalg.SparseMatrix;
import subdiff.linalg.VectorKernels;
import subdiff.mesh.Mesh;
import subdiff.problem.MemoryPart;
import subdiff.problem.Problem;
import subdiff.stepping.data.SourceTerms;

/**
 * The ordinary equations that are left once space is discrete: {@code sum of M_i D_i u + A u + N(t,
 * u) = loads}, with prescribed values at the Dirichlet vertices.
 *
 * @param problem the continuous one that it comes from
 * @param memory the terms of the sum
 * @param kernel that of the only term. Of several it is the mean, which with the sum M of their
 *     matrices gives the sizes that a check needs.
 * @param operators the matrices, and the work on them that runs share
 * @param robin the part of A that changes with time, if there is one
 * @param varying N, if there is one
 */
public record DiscreteSystem(
    Problem problem,
    List<MemoryTerm> memory,
    MemoryKernel kernel,
    Operators operators,
    @Nullable TimeDependentRobin robin,
    @Nullable VaryingOperator varying,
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
    List<MemoryTerm> memory = new ArrayList<>();
    List<WeightedKernel> shares = new ArrayList<>();
    List<MemoryPart> parts = problem.memory();
    for (int term = 0; term < parts.size(); term++) {
      OperatorMatrix mass = operators.masses().get(term);
      memory.add(new MemoryTerm(parts.get(term).kernel(), mass, initial.ofTerm(term)));
      shares.add(
          new WeightedKernel(
              parts.size() == 1
                  ? 1
                  : Arrays.stream(mass.columnSums()).sum()
                      / Arrays.stream(operators.lumpedMass()).sum(),
              parts.get(term).kernel()));
    }
    shares.removeIf(share -> share.weight() == 0);
    return new DiscreteSystem(
        problem,
        memory,
        KernelSum.of(shares),
        operators,
        problem.timeDependentRobin().isEmpty() ? null : new TimeDependentRobin(mesh, problem, end),
        problem.varying().isEmpty() ? null : new VaryingOperator(operators, problem, end),
        initial,
        SourceTerms.of(mesh, operators.system(), problem, end, resolution),
        SystemProperties.of(problem));
  }

  /** The integral of each vertex's hat function. */
  public double[] volumes() {
    if (!problem.hasCapacity()) {
      return operators.lumpedMass();
    }
    double[] volumes = new double[operators.size()];
    Integrals.linear(Patch.cellsOf(operators.mesh()), Integrand.of(Formula.ONE)).addLoad(volumes);
    return volumes;
  }

  /** Whether M and A say all there is, so that no check needs {@link #frozenAt}. */
  public boolean isFrozen() {
    return varying == null && memory.size() == 1;
  }

  /** The one M and the A that stand for this system at a field and a time, under its kernel. */
  public Operators frozenAt(double[] field, double time) {
    if (isFrozen()) {
      return operators;
    }
    SparseMatrix mass = operators.mass().withValues(new double[operators.mass().values().length]);
    double[] load = new double[field.length];
    for (MemoryTerm term : memory) {
      double weight = term.kernel().scaleAt(time) / kernel.scaleAt(time);
      mass = mass.plus(weight, term.mass().entries());
      VectorKernels.add(load, weight, term.initial().load(), 0, load.length);
    }
    try {
      return operators.with(
          mass,
          varying == null
              ? operators.stiffness()
              : operators.stiffness().plus(1, varying.before(field, time).frozen()),
          load);
    } catch (Breakdown e) {
      // An output may lie just outside the formula's domain, and a check must not end the run.
      return operators.with(mass, operators.stiffness(), load);
    }
  }

  /** The integrals in time or in space that have missed their tolerance so far. */
  public List<String> warnings(double tolerance) {
    List<String> warnings = new ArrayList<>(robin == null ? List.of() : robin.warnings());
    warnings.addAll(varying == null ? List.of() : varying.terms().warnings());
    warnings.addAll(sources.warnings(tolerance));
    return warnings;
  }

  /** A mass matrix times a derivative in time, and the initial value as that matrix weighs it. */
  public record MemoryTerm(MemoryKernel kernel, OperatorMatrix mass, InitialValue initial) {}
}
