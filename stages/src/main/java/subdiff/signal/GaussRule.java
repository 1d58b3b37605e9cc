package subdiff.signal;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/** The Gauss-Legendre rule on [0, 1]. */
public record GaussRule(double[] nodes, double[] weights) {
  private static final GaussIntegratorFactory FACTORY = new GaussIntegratorFactory();
  private static final Map<Integer, GaussRule> RULES = new ConcurrentHashMap<>();

  /** The rule that is exact up to degree {@code 2 * points - 1}. */
  public static GaussRule of(int points) {
    return RULES.computeIfAbsent(points, GaussRule::compute);
  }

  public int size() {
    return nodes.length;
  }

  private static GaussRule compute(int points) {
    GaussIntegrator rule = FACTORY.legendre(points, 0, 1);
    double[] nodes = new double[points];
    double[] weights = new double[points];
    for (int i = 0; i < points; i++) {
      nodes[i] = rule.getPoint(i);
      weights[i] = rule.getWeight(i);
    }
    return new GaussRule(nodes, weights);
  }
}
