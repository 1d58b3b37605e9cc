package subdiff.stepping.adaptive;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import subdiff.core.Parallel;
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
    this.known = new double[data.loads().length][];
    this.couplings = new double[memory.size()][known.length][];
    for (int row = 0; row < known.length; row++) {
      known[row] = data.loads()[row].clone();
      operators.subtractPrescribed(
          operators.stiffness().byColumns(), 1, data.prescribed()[row], known[row]);
      for (int index = 0; index < couplings.length; index++) {
        SlabMemory term = memory.get(index);
        VectorKernels.add(
            known[row], -1, term.mass().times(term.past()[row]), 0, known[row].length);
        operators.subtractPrescribed(
            term.mass(), factor.shifts()[index], data.prescribed()[row], known[row]);
        couplings[index][row] = term.derivative().matrix()[row].clone();
        VectorKernels.scale(couplings[index][row], -1);
        couplings[index][row][row] += factor.shifts()[index];
      }
    }
  }

  /** The next iterate. */
  double[][] of(double[][] polynomial) {
    double[][] loads = linearLoads(polynomial);
    SlabEquation.add(loads, 1, known);
    if (data.varying() != null) {
      data.varying().subtractValue(polynomial, loads);
    }
    SlabEquation.add(solved(loads), 1, data.prescribed());
    return loads;
  }

  /** How that changes with the last polynomial. It is 0 at the Dirichlet vertices. */
  double[][] ofChange(double[][] change) {
    double[][] loads = linearLoads(change);
    if (data.varying() != null) {
      data.varying().subtractChange(change, loads);
    }
    return solved(loads);
  }

  private double[][] linearLoads(double[][] polynomial) {
    double[][][] coupled =
        Arrays.stream(couplings)
            .map(coupling -> VectorKernels.product(coupling, polynomial))
            .toArray(double[][][]::new);
    double[][] loads = new double[known.length][];
    forRows(
        row -> {
          loads[row] = memory.get(0).mass().times(coupled[0][row]);
          for (int term = 1; term < coupled.length; term++) {
            VectorKernels.add(
                loads[row],
                1,
                memory.get(term).mass().times(coupled[term][row]),
                0,
                loads[row].length);
          }
          if (factor.jacobian() != null) {
            VectorKernels.add(
                loads[row],
                1,
                factor.jacobian().times(operators.withoutDirichlet(polynomial[row].clone())),
                0,
                loads[row].length);
          }
        });
    SlabRobin robin = data.robin();
    if (!robin.parts().isEmpty()) {
      robin.parts().forEach(part -> robin.subtract(part, polynomial, loads));
      double[][] free =
          pattern.gather(
              Arrays.stream(polynomial)
                  .map(row -> operators.withoutDirichlet(row.clone()))
                  .toArray(double[][]::new));
      Arrays.setAll(free, row -> factor.robin().times(free[row]));
      pattern.scatter(1, free, loads);
    }
    return loads;
  }

  private double[][] solved(double[][] loads) {
    forRows(row -> factor.solver().solve(loads[row], loads[row]));
    return loads;
  }

  private void forRows(IntConsumer action) {
    Parallel.forRanges(
        known.length,
        operators.size() < SlabEquation.PARALLEL_SIZE ? known.length : 1,
        (from, to) -> IntStream.range(from, to).forEach(action));
  }
}
