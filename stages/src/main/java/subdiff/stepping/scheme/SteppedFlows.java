package subdiff.stepping.scheme;

import java.util.List;
import subdiff.history.History;
import subdiff.history.StepWeights;
import subdiff.linalg.VectorKernels;
import subdiff.observable.Flow;
import subdiff.stepping.system.FluxBalance;

/**
 * The {@link Flow}s of a run with steps. The outflow is the residual of the scheme's own equation,
 * and the released mass R solves {@code D R = outflow} under the same weights.
 */
public final class SteppedFlows {
  /** A row of the history holds these four for each flux. */
  private static final int STORED = 0;

  private static final int RELEASED = 1;
  private static final int CARRIED = 2;
  private static final int RESIDUAL = 3;
  private static final int KINDS = 4;

  private final FluxBalance balance;
  private final Discretization scheme;
  private final Forcing forcing;
  private final StepWeights weights;
  private final History history;
  private final List<double[]> loadShares;
  private final int size;

  public SteppedFlows(FluxBalance balance, Discretization scheme, Forcing forcing) {
    this.balance = balance;
    this.scheme = scheme;
    this.forcing = forcing;
    this.weights = scheme.scalarWeights();
    this.history = weights.history(KINDS * balance.count());
    this.loadShares = forcing.loads().stream().map(load -> load.outflows().apply(balance)).toList();
    this.size = balance.carried()[0].length;
  }

  public FluxBalance balance() {
    return balance;
  }

  /** See {@link History#state}. */
  public List<double[]> state(int step) {
    return history.state(step);
  }

  /**
   * The flows at a step. Every step is asked for, in order.
   *
   * @param carried the balance's readings of the field as the engine has it
   * @param stored likewise
   * @param robin the outflows through Robin terms that change with time
   */
  public double[] next(int step, double[] carried, double[] stored, double[] robin) {
    double[] loads = loadsAt(step);
    double theta = scheme.theta();
    double own = weights.own(step);
    double[] row = history.sumBefore(step);
    double[] before = step == 1 ? new double[row.length] : history.at(step - 1);
    double[] flows = new double[Flow.PER_FLUX * loads.length];
    for (int flux = 0; flux < loads.length; flux++) {
      int at = KINDS * flux;
      double residual =
          loads[flux]
              + robin[flux]
              + (1 - theta) * carried[flux]
              + theta * before[at + CARRIED]
              - scheme.scale() * (own * stored[flux] + row[at + STORED]);
      row[at + STORED] = stored[flux];
      row[at + RELEASED] = (residual / scheme.scale() - row[at + RELEASED]) / own;
      row[at + CARRIED] = carried[flux];
      row[at + RESIDUAL] = residual;
      flows[Flow.PER_FLUX * flux] = residual + lead(step) * (residual - before[at + RESIDUAL]);
      flows[Flow.PER_FLUX * flux + 1] = row[at + RELEASED];
      flows[Flow.PER_FLUX * flux + 2] = slope(step, at + RELEASED);
    }
    return flows;
  }

  private double[] loadsAt(int step) {
    double[] sums = new double[balance.count()];
    for (int load = 0; load < loadShares.size(); load++) {
      VectorKernels.add(
          sums, forcing.loads().get(load).sequence()[step], loadShares.get(load), 0, sums.length);
    }
    for (NonSeparableStream stream : forcing.streams()) {
      if (!stream.term().isDirichlet()) {
        double[] load = new double[size];
        stream.latest().evaluate(load, 0, size);
        VectorKernels.add(sums, 1, balance.ofLoad(load, stream.term().term()), 0, sums.length);
      }
    }
    return sums;
  }

  /** A residual stands for a time before its step. Undoing the theta average instead would ring. */
  private double lead(int step) {
    double time = scheme.equationTime(step);
    return step == 1
        ? 0
        : (scheme.grid().timeOf(step) - time) / (time - scheme.equationTime(step - 1));
  }

  /** The backward difference of the scheme's order, of one entry of the history. */
  private double slope(int step, int entry) {
    StepGrid grid = scheme.grid();
    int first = Math.max(0, step - scheme.scheme().order());
    double now = grid.timeOf(step);
    double slope = 0;
    for (int node = first; node < step; node++) {
      double weight = 1 / (grid.timeOf(node) - now);
      for (int other = first; other < step; other++) {
        weight *=
            other == node
                ? 1
                : (now - grid.timeOf(other)) / (grid.timeOf(node) - grid.timeOf(other));
      }
      slope += weight * ((node == 0 ? 0 : history.at(node)[entry]) - history.at(step)[entry]);
    }
    return slope;
  }
}
