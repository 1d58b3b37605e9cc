package subdiff.assembly;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import subdiff.assembly.form.BilinearForm;
import subdiff.assembly.form.DiffusionForm;
import subdiff.linalg.OperatorMatrix;
import subdiff.linalg.SparseMatrix;
import subdiff.linalg.VectorKernels;

/** A {@link VaryingTerm} and its derivative, at one field and one time. */
public final class TermSample {
  private final BilinearForm form;
  private final OperatorMatrix matrix;
  private final double[] field;
  private final double factor;
  private final double[] values;
  private final Supplier<double[]> differentiation;
  private double @Nullable [] knownSlopes;

  TermSample(
      BilinearForm form,
      OperatorMatrix matrix,
      double[] field,
      double factor,
      double[] values,
      Supplier<double[]> differentiation) {
    this.form = form;
    this.matrix = matrix;
    this.field = field;
    this.factor = factor;
    this.values = values;
    this.differentiation = differentiation;
  }

  /** The factor r at each vertex. */
  public double[] values() {
    return values;
  }

  /** Its derivative by u, which is worked out only if it is asked for. */
  public double[] slopes() {
    if (knownSlopes == null) {
      knownSlopes = differentiation.get();
    }
    return knownSlopes;
  }

  /** What it carries out through some facets, if it acts on the boundary. */
  public double outflow(FluxBoundary boundary) {
    return factor * VectorKernels.dot(boundary.columnSums(form), values);
  }

  /** Adds a multiple of the term to a load. */
  public void addValue(double multiple, double[] load) {
    if (form instanceof DiffusionForm) {
      addDiffusion(multiple * factor, field, new double[field.length], load);
    } else {
      VectorKernels.add(load, multiple * factor, matrix.times(values), 0, load.length);
    }
  }

  /** Adds a multiple of its derivative in a direction. */
  public void addChange(double multiple, double[] direction, double[] load) {
    double[] slopes = slopes();
    double[] changes = new double[slopes.length];
    for (int vertex = 0; vertex < changes.length; vertex++) {
      changes[vertex] = slopes[vertex] * direction[vertex];
    }
    addChange(multiple, direction, changes, load);
  }

  /** Adds what it gains from these changes in r alone. */
  public void addEffect(double[] changes, double[] load) {
    addChange(1, new double[changes.length], changes, load);
  }

  private void addChange(double multiple, double[] direction, double[] changes, double[] load) {
    if (form instanceof DiffusionForm) {
      addDiffusion(multiple * factor, direction, changes, load);
    } else {
      VectorKernels.add(load, multiple * factor, matrix.times(changes), 0, load.length);
    }
  }

  /** Adds the column sums of its derivative. */
  public void addColumnSums(double[] sums) {
    double[] slopes = slopes();
    for (int column = 0; column < sums.length; column++) {
      sums[column] += factor * matrix.columnSums()[column] * slopes[column];
    }
  }

  /**
   * That derivative as a matrix.
   *
   * @param frozen whether to leave out how a diffusivity changes with u
   */
  public OperatorMatrix jacobian(boolean frozen) {
    double[] slopes = slopes();
    SparseMatrix entries = matrix.entries();
    double[] scaled = new double[entries.values().length];
    double[] sums = new double[slopes.length];
    addColumnSums(sums);
    boolean diffuses = form instanceof DiffusionForm;
    for (int row = 0; row < sums.length; row++) {

      for (int entry = entries.rowStarts()[row]; entry < entries.rowStarts()[row + 1]; entry++) {
        int column = entries.columns()[entry];
        double rise = frozen ? 0 : slopes[column] * (field[column] - field[row]);
        scaled[entry] =
            factor
                * entries.values()[entry]
                * (diffuses ? (values[row] + values[column] + rise) / 2 : slopes[column]);
      }
    }
    return OperatorMatrix.unsymmetric(entries.withValues(scaled), sums);
  }

  // The mean of r times the difference of one field, and that of its change times the solution's.
  private void addDiffusion(double multiple, double[] other, double[] changes, double[] load) {
    int[] starts = matrix.entries().rowStarts();
    int[] columns = matrix.entries().columns();
    double[] entries = matrix.entries().values();
    for (int row = 0; row < load.length; row++) {
      double sum = 0;
      for (int entry = starts[row]; entry < starts[row + 1]; entry++) {
        int column = columns[entry];
        sum +=
            entries[entry]
                * ((values[row] + values[column]) * (other[column] - other[row])
                    + (changes[row] + changes[column]) * (field[column] - field[row]));
      }
      load[row] += multiple * sum / 2;
    }
  }
}
