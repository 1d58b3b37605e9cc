package subdiff.stepping.adaptive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import subdiff.assembly.TermSample;
import subdiff.core.Breakdown;
import subdiff.linalg.OperatorMatrix;
import subdiff.linalg.VectorKernels;
import subdiff.signal.GaussRule;
import subdiff.signal.Legendre;
import subdiff.stepping.data.TimeFactor;
import subdiff.stepping.system.FluxBalance;
import subdiff.stepping.system.VaryingOperator;

/** The terms that depend on t or u, on one step: at Gauss's points in time. */
final class SlabVarying {
  private final VaryingOperator varying;
  private final Slab slab;
  private final GaussRule rule;
  private final double[][] toNodes;
  private final double[][] fromNodes;

  /**
   * For each term and point, its factor in time as projected: that keeps a singular one's moments.
   */
  private final double[][] factors;

  private final VaryingOperator.Linearisation[] samples;

  /** For a polynomial with so many coefficients, and a rule with so many points. */
  SlabVarying(VaryingOperator varying, Slab slab, int stages, int points) {
    this.varying = varying;
    this.slab = slab;
    this.rule = GaussRule.of(points);
    this.toNodes = Legendre.toNodes(rule, stages);
    this.fromNodes = Legendre.fromNodes(rule, stages);
    this.factors = new double[varying.factors().size()][points];
    this.samples = new VaryingOperator.Linearisation[points];
    for (int term = 0; term < factors.length; term++) {
      TimeFactor factor = varying.factors().get(term);
      double[][] means = SlabMoments.of(factor, slab, points).means();
      boolean changes = factor.formula().dependsOnTime();
      Arrays.setAll(
          factors[term],
          node ->
              changes
                  ? VectorKernels.combination(Legendre.at(rule.nodes()[node], points), means)[0]
                  : factor.start());
    }
  }

  /** The points of the rule for a polynomial with so many coefficients. */
  static int pointsFor(int stages) {
    return stages + 2;
  }

  /** The Jacobian at a field, with each factor at its mean. */
  OperatorMatrix jacobianAt(double[] field) {
    return varying
        .at(
            field,
            slab.start(),
            slab.width() / 2,
            term -> VectorKernels.dot(rule.weights(), factors[term]))
        .jacobian();
  }

  /** Takes N of a polynomial from the means of a load. The other methods then refer to that one. */
  void subtractValue(double[][] polynomial, double[][] loads) {
    double[][] fields = VectorKernels.product(toNodes, polynomial);
    VectorKernels.forRows(
        samples.length,
        fields[0].length,
        node ->
            samples[node] =
                varying.at(
                    fields[node],
                    slab.start(),
                    rule.nodes()[node] * slab.width(),
                    term -> factors[term][node]));
    subtract(
        loads,
        (sample, node) -> sample.values(),
        (load, sample, node) -> sample.addValue(-1, load));
  }

  /** Takes the derivative of N in a direction from them. */
  void subtractChange(double[][] direction, double[][] loads) {
    double[][] changes = VectorKernels.product(toNodes, direction);
    subtract(
        loads,
        (sample, node) -> {
          double[] change = factors.length == 1 ? changes[node] : changes[node].clone();
          VectorKernels.multiply(change, 1, sample.slopes());
          return change;
        },
        (load, sample, node) -> sample.addChange(-1, changes[node], load));
  }

  /** The means of what N adds to each flux. */
  double[][] outflows(FluxBalance balance) {
    return VectorKernels.product(
        fromNodes,
        Arrays.stream(samples).map(sample -> sample.outflows(balance)).toArray(double[][]::new));
  }

  /**
   * Loads of about the size of the error in the mean of N: how it differs under a rule with one
   * more point, and what each term hides between the points.
   *
   * @param start the field before the step
   * @throws Breakdown if the step passes a pole
   */
  List<double[]> doubtsOn(
      double[][] polynomial, double[] start, Map<Integer, StateFeatures> features) {
    double[][] own = new double[polynomial.length][polynomial[0].length];
    subtractValue(polynomial, own);
    VectorKernels.scale(own[0], -1);
    new SlabVarying(varying, slab, polynomial.length, rule.size() + 1)
        .subtractValue(polynomial, own);
    List<double[]> doubts = new ArrayList<>(List.<double[]>of(own[0]));
    double[] positions =
        DoubleStream.concat(DoubleStream.of(0, 1), Arrays.stream(rule.nodes())).sorted().toArray();
    double[][] fields =
        VectorKernels.product(
            Arrays.stream(positions)
                .mapToObj(position -> Legendre.at(position, polynomial.length))
                .toArray(double[][]::new),
            polynomial);
    double middle = slab.start() + slab.width() / 2;
    for (int node = 1; node < fields.length; node++) {
      varying.terms().requireNoPoleBetween(start, fields[node], middle);
    }
    fields[0] = start;
    features.forEach(
        (term, feature) -> {
          double[] load = new double[start.length];
          samples[samples.length / 2]
              .term(term)
              .addEffect(feature.hidden(fields, positions, middle), load);
          doubts.add(load);
        });
    return doubts;
  }

  /** A term with a fixed matrix is averaged first, which leaves fewer products with that. */
  private void subtract(
      double[][] loads, BiFunction<TermSample, Integer, double[]> atVertices, Diffusion diffusion) {
    double[][] rows = new double[samples.length][];
    for (int index = 0; index < factors.length; index++) {
      int term = index;
      Optional<OperatorMatrix> matrix = varying.terms().terms().get(term).matrix();
      VectorKernels.forRows(
          rows.length,
          loads[0].length,
          node -> {
            if (matrix.isPresent()) {
              rows[node] = atVertices.apply(samples[node].term(term), node);
            } else {
              rows[node] = new double[loads[0].length];
              diffusion.subtract(rows[node], samples[node].term(term), node);
            }
          });
      if (matrix.isPresent()) {
        double[][] weights = Arrays.stream(fromNodes).map(double[]::clone).toArray(double[][]::new);
        Arrays.stream(weights).forEach(row -> VectorKernels.multiply(row, -1, factors[term]));
        matrix.get().addProducts(VectorKernels.product(weights, rows), loads);
      } else {
        VectorKernels.addProduct(loads, fromNodes, rows);
      }
    }
  }

  /** Takes a diffusion term, which has no fixed matrix, from the load at one point. */
  private interface Diffusion {
    void subtract(double[] load, TermSample sample, int node);
  }
}
