package subdiff.stepping.adaptive;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import subdiff.linalg.VectorKernels;
import subdiff.signal.GaussRule;
import subdiff.signal.Legendre;
import subdiff.stepping.system.RobinPattern;

/** The Robin terms that change with time, on one step: matrices at Gauss's points in time. */
final class SlabRobin {
  private final RobinPattern pattern;
  private final double[][] toNodes;
  private final double[][] fromNodes;
  private final double[][] coefficientsToNodes;

  /** By the index of its boundary, the entries of a matrix at each point. */
  private final Map<Integer, double[][]> entries = new TreeMap<>();

  private final double[] mean;

  /** With enough points to be exact for the product of two polynomials and the coefficient. */
  SlabRobin(RobinPattern pattern, int stages) {
    this.pattern = pattern;
    GaussRule rule = GaussRule.of(moments(stages));
    this.toNodes = Legendre.toNodes(rule, stages);
    this.fromNodes = Legendre.fromNodes(rule, stages);
    this.coefficientsToNodes = Legendre.toNodes(rule, rule.size());
    this.mean = new double[pattern.compact().values().length];
  }

  /** How many moments of a coefficient the products of two polynomials see. */
  static int moments(int stages) {
    return 2 * stages - 1;
  }

  void add(int part, DataTerm.Weighted term) {
    double[][] sums = entries.computeIfAbsent(part, key -> new double[toNodes.length][mean.length]);
    VectorKernels.addProduct(
        sums, VectorKernels.product(coefficientsToNodes, term.weights()), term.vectors());
    VectorKernels.add(
        mean, 1, VectorKernels.combination(term.weights()[0], term.vectors()), 0, mean.length);
  }

  /** The entries of the sum, averaged over the step. */
  double[] mean() {
    return mean;
  }

  Set<Integer> parts() {
    return entries.keySet();
  }

  /** Takes one boundary's term of a polynomial from the means of a load. */
  void subtract(int part, double[][] polynomial, double[][] loads) {
    double[][] values = VectorKernels.product(toNodes, pattern.gather(polynomial));
    double[][] matrices = Objects.requireNonNull(entries.get(part));
    Arrays.setAll(values, node -> pattern.compact().withValues(matrices[node]).times(values[node]));
    pattern.scatter(-1, VectorKernels.product(fromNodes, values), loads);
  }
}
