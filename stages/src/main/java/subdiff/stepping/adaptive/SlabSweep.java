package subdiff.stepping.adaptive;

import java.util.Arrays;
import java.util.List;
import subdiff.linalg.VectorKernels;
import subdiff.stepping.adaptive.Preconditioners.Preconditioner;
import subdiff.stepping.system.Operators;

/**
 * One sweep of the plain iteration on a step: each coefficient is solved for with the factor, and
 * all that the factor lacks stands on the right.
 */
final class SlabSweep {
  private final Operators operators;
  private final RobinPattern pattern;
  private final SlabData data;
  private final List<SlabMemory> memory;
  private final Preconditioner factor;
  private final double[][] known;

  /** For each memory term, its shift less its derivative. */
  private final double[][][] couplings;

  SlabSweep(
      Operators operators,
      RobinPattern pattern,
      SlabData data,
      List<SlabMemory> memory,
      Preconditioner factor) {
    this.operators = operators;
    this.pattern = pattern;
    this.data = data;
    this.memory = memory;
    this.factor = factor;
    this.known = VectorKernels.zeros(data.loads().length, operators.size());
    memory.forEach(term -> term.mass().addProducts(term.past(), known));
    this.couplings = new double[memory.size()][known.length][];
    for (int row = 0; row < known.length; row++) {
      VectorKernels.scale(known[row], -1);
      VectorKernels.add(known[row], 1, data.loads()[row], 0, known[row].length);
      operators.subtractPrescribed(
          operators.stiffness().byColumns(), 1, data.prescribed()[row], known[row]);
      for (int index = 0; index < couplings.length; index++) {
        SlabMemory term = memory.get(index);

        operators.subtractPrescribed(
            term.mass().entries(), factor.shifts()[index], data.prescribed()[row], known[row]);
        couplings[index][row] = term.derivative().matrix()[row].clone();
        VectorKernels.scale(couplings[index][row], -1);
        couplings[index][row][row] += factor.shifts()[index];
      }
    }
  }

  /** The next iterate. */
  double[][] of(double[][] polynomial) {
    double[][] loads =
        linearLoads(
            polynomial,
            Arrays.stream(polynomial)
                .map(row -> operators.withoutDirichlet(row.clone()))
                .toArray(double[][]::new));
    SlabEquation.add(loads, 1, known);
    if (data.varying() != null) {
      data.varying().subtractValue(polynomial, loads);
    }
    SlabEquation.add(solved(loads), 1, data.prescribed());
    return loads;
  }

  /** How that changes with the last polynomial. It is 0 at the Dirichlet vertices. */
  double[][] ofChange(double[][] change) {
    double[][] loads = linearLoads(change, change);
    if (data.varying() != null) {
      data.varying().subtractChange(change, loads);
    }
    return solved(loads);
  }

  /** For a polynomial, and the same without its Dirichlet values. */
  private double[][] linearLoads(double[][] polynomial, double[][] free) {
    double[][] loads = VectorKernels.zeros(known.length, operators.size());
    for (int term = 0; term < couplings.length; term++) {
      memory
          .get(term)
          .mass()
          .addProducts(VectorKernels.product(couplings[term], polynomial), loads);
    }
    if (factor.jacobian() != null) {
      factor.jacobian().addProducts(free, loads);
    }
    SlabRobin robin = data.robin();
    if (!robin.parts().isEmpty()) {
      robin.parts().forEach(part -> robin.subtract(part, polynomial, loads));
      double[][] onBoundary = pattern.gather(free);
      Arrays.setAll(onBoundary, row -> factor.robin().times(onBoundary[row]));
      pattern.scatter(1, onBoundary, loads);
    }
    return loads;
  }

  private double[][] solved(double[][] loads) {
    VectorKernels.forRows(
        loads.length, operators.size(), row -> factor.solver().solve(loads[row], loads[row]));
    return loads;
  }
}
