package subdiff.stepping.modal;

import java.util.Arrays;
import java.util.List;
import subdiff.linalg.VectorKernels;
import subdiff.stepping.output.Timeline.Blend;
import subdiff.stepping.system.FluxBalance;

/**
 * The reduced solution for one load: its response on a basis of one size.
 *
 * @param amplitudes of the modes, for each blend that is watched
 * @param coordinates the same in the basis
 * @param readings for each row of the observables, at each point of the timeline
 * @param peak a bound on the norm at all points
 */
record ReducedSolution(
    Modes modes, double[][] amplitudes, double[][] coordinates, double[][] readings, double peak) {

  /**
   * Solves every mode up to a point of the timeline.
   *
   * @param basisReadings for each vector of the basis, what each row of the observables reads on it
   */
  static ReducedSolution of(
      Modes modes,
      ModeResponse response,
      int points,
      List<Blend> watched,
      double[][] basisReadings,
      int observables) {
    int size = modes.size();
    double[][] amplitudes = new double[watched.size()][size];
    double[][] readings = new double[observables][points + 1];
    double[] peaks = new double[size];
    for (int first = 0; first < size; first += response.batch()) {
      int count = Math.min(response.batch(), size - first);
      double[][] batch =
          response.ofEach(
              Arrays.copyOfRange(modes.inertias(), first, first + count),
              Arrays.copyOfRange(modes.stiffnesses(), first, first + count),
              points);
      for (int i = 0; i < count; i++) {
        VectorKernels.scale(batch[i], modes.loads()[first + i]);
        peaks[first + i] =
            Math.max(VectorKernels.maxAbs(batch[i]), modes.sizeBefore(response, first + i, points));
        for (int row = 0; row < amplitudes.length; row++) {
          amplitudes[row][first + i] = watched.get(row).of(batch[i]);
        }
      }
      for (int row = 0; row < observables; row++) {
        double[] weights = new double[count];
        for (int i = 0; i < count; i++) {
          for (int vector = 0; vector < size; vector++) {
            weights[i] += modes.shapes()[first + i][vector] * basisReadings[vector][row];
          }
        }
        VectorKernels.addCombination(readings[row], weights, batch, count, 0, points + 1);
      }
    }
    double[][] coordinates = new double[watched.size()][size];
    VectorKernels.addProduct(coordinates, amplitudes, modes.shapes(), 0, size);
    return new ReducedSolution(
        modes, amplitudes, coordinates, readings, VectorKernels.maxAbs(peaks));
  }

  /** Adds, to a row for each point, what some dense rows read on the modes' answer. */
  static void addReadings(
      Modes modes, ModeResponse response, double[][] rows, double multiple, double[][] sums) {
    double[][] onBasis =
        Arrays.stream(modes.basis())
            .map(vector -> FluxBalance.read(rows, vector))
            .toArray(double[][]::new);
    double[][] readings =
        of(modes, response, sums.length - 1, List.of(), onBasis, rows.length).readings();
    for (int row = 0; row < rows.length; row++) {
      for (int point = 1; point < sums.length; point++) {
        sums[point][row] += multiple * readings[row][point];
      }
    }
  }

  /** The field of several loads together, at a blend that is watched. */
  static double[] field(List<ReducedSolution> solutions, int row, int size) {
    double[] field = new double[size];
    solutions.forEach(reduced -> reduced.modes.addField(reduced.coordinates[row], field));
    return field;
  }

  /** The L2 norm at a blend that is watched. */
  double norm(int row) {
    double sum = 0;
    for (int i = 0; i < modes.size() && peak != 0; i++) {
      sum += (amplitudes[row][i] / peak) * (amplitudes[row][i] / peak);
    }
    return peak * Math.sqrt(sum);
  }

  /** At each blend that is watched, the change from a solution on a smaller basis, in L2. */
  double[] changesFrom(ReducedSolution smaller) {
    double[] changes = new double[coordinates.length];
    for (int row = 0; row < coordinates.length && peak != 0; row++) {
      for (int i = 0; i < modes.size(); i++) {
        double before = i < smaller.modes.size() ? smaller.coordinates[row][i] : 0;
        double difference = (coordinates[row][i] - before) / peak;
        changes[row] += difference * difference;
      }
      changes[row] = Math.sqrt(changes[row]) * peak;
    }
    return changes;
  }

  /**
   * Whether a mode that is stiffer than all in the basis is harmless. Two sizes can agree only
   * because neither has reached it, as when Crank-Nicolson leaves such modes ringing.
   *
   * <p>Lanczos interpolates the response at the modes' inertias. Its error is the next basis vector
   * under a divided difference of the response, which this evaluates at the given inertia.
   *
   * @param values that mode's response to a unit load
   */
  boolean covers(double inertia, double[] values, List<Blend> watched, double[] allowed) {
    int last = modes.size() - 1;
    for (int row = 0; row < amplitudes.length; row++) {
      double unseen = watched.get(row).of(values);
      double error = 0;
      for (int i = 0; i <= last; i++) {
        double difference = amplitudes[row][i] - modes.loads()[i] * unseen;
        error += modes.shapes()[i][last] * difference / (modes.inertias()[i] - inertia);
      }
      if (Math.abs(modes.remainder() * error) > allowed[row]) {
        return false;
      }
    }
    return true;
  }
}
