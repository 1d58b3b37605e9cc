package subdiff.stepping.scheme;

import java.util.ArrayList;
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
  /** A row of the history holds these three for each flux. */
  private static final int RELEASED = 0;

  private static final int CARRIED = 1;
  private static final int RESIDUAL = 2;
  private static final int KINDS = 3;

  private final FluxBalance balance;
  private final Discretization scheme;
  private final Forcing forcing;
  private final StepWeights weights;
  private final History history;
  private final List<StoredMass> storage = new ArrayList<>();
  private final List<double[]> loadShares;
  private final int size;

  /** For the scheme under each memory term. The released mass takes the first. */
  public SteppedFlows(FluxBalance balance, List<Discretization> terms, Forcing forcing) {
    this.balance = balance;
    this.scheme = terms.get(0);
    this.forcing = forcing;
    this.weights = scheme.scalarWeights();
    this.history = weights.history(KINDS * balance.count());
    for (Discretization term : terms) {
      StepWeights own = storage.isEmpty() ? weights : term.scalarWeights();
      storage.add(new StoredMass(term.scale(), own, own.history(balance.count())));
    }
    this.loadShares = forcing.loads().stream().map(load -> load.outflows().apply(balance)).toList();
    this.size = balance.carried()[0].length;
  }

  public FluxBalance balance() {
    return balance;
  }

  /** See {@link History#state}. */
  public List<double[]> state(int step) {
    List<double[]> state = new ArrayList<>(history.state(step));
    storage.forEach(term -> state.addAll(term.history().state(step)));
    return state;
  }

  /**
   * The flows at a step. Every step is asked for, in order.
   *
   * @param carried the balance's readings of the field as the engine has it
   * @param stored likewise, for each memory term
   * @param varying the outflows of the terms that change with time or with u
   */
  public double[] next(int step, double[] carried, double[][] stored, double[] varying) {
    double[] loads = loadsAt(step);
    for (int term = 0; term < stored.length; term++) {
      storage.get(term).subtractDerivative(step, stored[term], loads);
    }
    double theta = scheme.theta();
    double own = weights.own(step);
    double[] row = history.sumBefore(step);
    double[] before = step == 1 ? new double[row.length] : history.at(step - 1);
    double[] flows = new double[Flow.PER_FLUX * loads.length];
    for (int flux = 0; flux < loads.length; flux++) {
      int at = KINDS * flux;
      double residual =
          loads[flux] + varying[flux] + (1 - theta) * carried[flux] + theta * before[at + CARRIED];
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

  /** The past of the mass that the balance reads under one memory term. */
  private record StoredMass(double scale, StepWeights weights, History history) {
    void subtractDerivative(int step, double[] stored, double[] sums) {
      double[] row = history.sumBefore(step);
      VectorKernels.add(row, weights.own(step), stored, 0, row.length);
      VectorKernels.add(sums, -scale, row, 0, row.length);
      System.arraycopy(stored, 0, row, 0, row.length);
    }
  }
}
