package subdiff.stepping;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import subdiff.assembly.VaryingTransfer;
import subdiff.core.Parallel;
import subdiff.linalg.Cholesky;
import subdiff.linalg.NotPositiveDefiniteException;
import subdiff.linalg.Rows;
import subdiff.linalg.SparseMatrix;

/** Solves one step of a scheme for the field at every vertex. */
final class StepEquation {
  private static final int GRAIN = 2 * Rows.STRIP;

  private final Operators operators;
  private final SparseMatrix mass;
  private final SparseMatrix stiffness;
  private final @Nullable VaryingTransfer transfer;
  private final Run run;
  private final double scale;
  private final double firstWeight;
  private final double lag;
  private final double[] rightSide;
  private final double[] walls;
  private final double[] stencilled;
  private double[] factoredTransfer = new double[0];
  private Cholesky factor;
  private Cholesky.Workspace workspace;

  StepEquation(
      Operators operators,
      Discretization discretization,
      double firstWeight,
      @Nullable VaryingTransfer transfer) {
    this.operators = operators;
    this.mass = operators.system().mass();
    this.stiffness = operators.system().stiffness();
    this.transfer = transfer;
    this.run = discretization.run();
    this.scale = discretization.scale();
    this.firstWeight = firstWeight;
    this.lag = discretization.lag();
    this.rightSide = new double[operators.size()];
    this.walls = new double[operators.size()];
    this.stencilled = new double[operators.size()];
    try {
      this.factor = operators.factor(scale * firstWeight, 1 - lag);
    } catch (NotPositiveDefiniteException e) {
      throw discretization.indefiniteStep();
    }
    this.workspace = factor.workspace();
  }

  /**
   * Solves a step.
   *
   * @param field holds the history's sum on entry, and the step's solution on return
   * @param previous the step before
   */
  void solve(
      int step, double[] field, double[] previous, Combination loads, Combination prescribed) {
    int size = field.length;
    boolean walled = !prescribed.isEmpty();
    double[] lagged = walled ? stencilled : previous;
    if (walled) {
      Parallel.forRanges(
          size, GRAIN, (from, to) -> addWalls(prescribed, field, previous, from, to));
    }
    double stiffnessWeight = walled ? 1 : lag;
    Parallel.forRanges(
        size,
        GRAIN,
        (from, to) -> {
          loads.evaluate(rightSide, from, to);
          if (stiffnessWeight == 0) {
            subtractMass(field, from, to);
          } else {
            subtractBoth(field, stiffnessWeight, lagged, from, to);
          }
        });
    if (transfer != null) {
      applyTransfer(transfer, step, previous, walled);
    }
    double[] masses = operators.closed().isEmpty() ? null : balance(field, loads);
    factor.solve(rightSide, field, workspace);
    if (masses != null) {
      operators.closed().setMasses(field, masses);
    }
    for (int i = 0; walled && i < operators.system().fixedVertices().length; i++) {
      int vertex = operators.system().fixedVertices()[i];
      field[vertex] = walls[vertex];
    }
  }

  private void addWalls(Combination prescribed, double[] sum, double[] previous, int from, int to) {
    prescribed.evaluate(walls, from, to);
    Rows.add(sum, firstWeight, walls, from, to);
    for (int i = from; i < to; i++) {
      stencilled[i] = (1 - lag) * walls[i] + lag * previous[i];
    }
  }

  private void subtractMass(double[] sum, int from, int to) {
    for (int row = from; row < to; row++) {
      rightSide[row] -= scale * mass.rowTimes(row, sum);
    }
  }

  // The matrices share their pattern, so one pass reads it for both.
  private void subtractBoth(double[] sum, double weight, double[] lagged, int from, int to) {
    int[] starts = mass.rowStarts();
    int[] columns = mass.columns();
    double[] masses = mass.values();
    double[] stiffnesses = stiffness.values();
    for (int row = from; row < to; row++) {
      double inertia = 0;
      double flow = 0;
      for (int entry = starts[row]; entry < starts[row + 1]; entry++) {
        inertia += masses[entry] * sum[columns[entry]];
        flow += stiffnesses[entry] * lagged[columns[entry]];
      }
      rightSide[row] -= scale * inertia + weight * flow;
    }
  }

  // The step's equation summed over a closed piece, in which K drops out exactly.
  private double[] balance(double[] sum, Combination loads) {
    loads.evaluate(stencilled, 0, stencilled.length);
    double[] masses = operators.closed().totals(stencilled);
    Rows.add(masses, -scale, operators.closed().masses(sum), 0, masses.length);
    Rows.scale(masses, 1 / (scale * firstWeight));
    return masses;
  }

  private void applyTransfer(VaryingTransfer varying, int step, double[] previous, boolean walled) {
    SparseMatrix now = varying.at(run.timeOf(step));
    if (step > 1 && lag != 0) {
      Rows.add(rightSide, -lag, varying.at(run.timeOf(step - 1)).times(previous), 0, walls.length);
    }
    if (walled) {
      Rows.add(rightSide, lag - 1, now.times(walls), 0, walls.length);
    }
    if (!Arrays.equals(now.values(), factoredTransfer)) {
      SparseMatrix matrix = mass.combine(scale * firstWeight, 1 - lag, stiffness);
      addInto(matrix, 1 - lag, now);
      factor = Cholesky.factor(operators.elimination(), matrix);
      workspace = factor.workspace();
      factoredTransfer = now.values().clone();
    }
  }

  private static void addInto(SparseMatrix sum, double weight, SparseMatrix part) {
    int[] starts = sum.rowStarts();
    for (int row = 0; row < part.rowCount(); row++) {
      for (int entry = part.rowStarts()[row]; entry < part.rowStarts()[row + 1]; entry++) {
        int place =
            Arrays.binarySearch(sum.columns(), starts[row], starts[row + 1], part.columns()[entry]);
        sum.values()[place] += weight * part.values()[entry];
      }
    }
  }
}
