package subdiff.assembly;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import subdiff.assembly.form.BilinearForm;
import subdiff.assembly.form.DiffusionForm;
import subdiff.assembly.quadrature.Patch;
import subdiff.assembly.quadrature.Places;
import subdiff.core.Breakdown;
import subdiff.core.InputException;
import subdiff.core.Numerals;
import subdiff.formula.Evaluator;
import subdiff.formula.Formula;
import subdiff.formula.StateProduct;
import subdiff.linalg.OperatorMatrix;
import subdiff.linalg.SparseMatrix;
import subdiff.linalg.VectorKernels;
import subdiff.mesh.Mesh;

/**
 * One summand {@code s(x) h(t) r(x, t, u)} of an operator that depends on t or u. Its matrix S is
 * assembled once, with s as the coefficient, and r is taken at the vertices: the product
 * approximation , which is of second order. The term is {@code h S r}; for diffusion each entry of
 * S takes the mean of r at its two vertices.
 */
public final class VaryingTerm {
  private static final int BATCH = 512;

  /** The rise of r, at a zero of its divisor, that shows a pole. */
  private static final double POLE = 100;

  private final StateProduct product;
  private final Formula state;
  private final Formula slope;
  private final List<Formula> poles;
  private final BilinearForm form;
  private final OperatorMatrix matrix;

  private final int[] vertices;

  /** For a form that has the product's factor in space, and times up to the end. */
  VaryingTerm(StateProduct product, BilinearForm form, double end) {
    this.product = new StateProduct(product.space(), product.time(), product.state().until(end));
    this.state = this.product.state();
    this.slope = product.slope().until(end);
    this.poles = this.product.poles();
    this.form = form;
    Patch domain = form.domain();
    this.matrix =
        new MatrixAssembler(SparsityPattern.of(domain.mesh(), domain.corners(), domain.vertices()))
            .add(form)
            .matrix();
    SparseMatrix columns = matrix.byColumns();
    this.vertices =
        IntStream.range(0, columns.rowCount())
            .filter(
                row ->
                    Arrays.stream(
                            columns.values(),
                            columns.rowStarts()[row],
                            columns.rowStarts()[row + 1])
                        .anyMatch(entry -> entry != 0))
            .toArray();
  }

  public StateProduct product() {
    return product;
  }

  public BilinearForm form() {
    return form;
  }

  public boolean isEmpty() {
    return vertices.length == 0;
  }

  /** Those at which r matters. */
  public int[] vertices() {
    return vertices;
  }

  /** The x, y and z of a few of its vertices. */
  public List<double[]> somePoints(int count) {
    return IntStream.range(0, count)
        .map(i -> vertices[(int) ((vertices.length - 1L) * i / (count - 1))])
        .distinct()
        .mapToObj(this::pointOf)
        .toList();
  }

  /**
   * The term at a field and the time {@code origin + offset}.
   *
   * @param factor what stands for h there
   * @throws Breakdown if r is not finite
   */
  public TermSample at(double[] field, double origin, double offset, double factor) {
    TermSample sample =
        new TermSample(field, factor, new double[field.length], new double[field.length]);
    if (factor == 0) {
      return sample;
    }
    try {
      evaluate(state, field, origin, offset, sample.values);
      evaluate(slope, field, origin, offset, sample.slopes);
    } catch (InputException e) {
      throw new Breakdown(state.key(), String.valueOf(e.getMessage()));
    }
    for (int vertex : vertices) {
      if (!Double.isFinite(sample.values[vertex])) {
        sample.values[vertex] = limitAt(vertex, field[vertex], origin, offset);
      }
      sample.slopes[vertex] = Double.isFinite(sample.slopes[vertex]) ? sample.slopes[vertex] : 0;
    }
    return sample;
  }

  /**
   * Throws a {@link Breakdown} if r is infinite on the way from one field to another. The equations
   * of a step can have a solution past a pole, as that of u / (k + u), which u never gets to.
   */
  public void requireNoPoleBetween(double[] from, double[] to, double time) {
    for (Formula level : poles) {
      double[] before = new double[from.length];
      double[] after = new double[from.length];
      evaluate(level, from, time, 0, before);
      evaluate(level, to, time, 0, after);
      for (int vertex : vertices) {
        if (Math.signum(before[vertex]) * Math.signum(after[vertex]) < 0) {
          requireBounded(level, vertex, from[vertex], to[vertex], time);
        }
      }
    }
  }

  private void requireBounded(Formula level, int vertex, double from, double to, double time) {
    double[] near = Arrays.copyOf(pointOf(vertex), Evaluator.UNKNOWN + 1);
    double[] far = near.clone();
    near[Evaluator.UNKNOWN] = from;
    far[Evaluator.UNKNOWN] = to;
    double size = Math.abs(state.at(near, time, 0)) + Math.abs(state.at(far, time, 0));
    for (int halving = 0; halving < 56; halving++) {
      double[] middle = near.clone();
      middle[Evaluator.UNKNOWN] = (near[Evaluator.UNKNOWN] + far[Evaluator.UNKNOWN]) / 2;
      if (Math.signum(level.at(middle, time, 0)) == Math.signum(level.at(near, time, 0))) {
        near = middle;
      } else {
        far = middle;
      }
    }
    if (Math.abs(state.at(near, time, 0)) > POLE * size) {
      throw new Breakdown(
          state.key(),
          "\""
              + state.text()
              + "\" is infinite at u = "
              + Numerals.rounded(near[Evaluator.UNKNOWN], 3)
              + ", which the solution passes at "
              + Places.describe(near, form.domain().mesh().axes())
              + "; if u should stay above 0, write max(u, 0) for u in it");
    }
  }

  // As u log(u) has one at u = 0.
  private double limitAt(int vertex, double value, double origin, double offset) {
    double[] point = Arrays.copyOf(pointOf(vertex), Evaluator.UNKNOWN + 1);
    point[Evaluator.UNKNOWN] = value == 0 ? Double.MIN_NORMAL : value;
    double limit = state.at(point, origin, offset);
    if (!(Math.abs(limit) < 1e-100)) {
      throw new Breakdown(
          state.key(),
          "\""
              + state.text()
              + "\" is "
              + (Double.isNaN(limit) ? "not a number" : "infinite")
              + " at "
              + Places.describe(point, form.domain().mesh().axes())
              + (state.dependsOnUnknown()
                  ? ", where u = "
                      + Numerals.rounded(value)
                      + "; keep the formula defined there, as sqrt(max(u, 0)) is, since u"
                      + " may dip a little beside a steep front"
                  : "; this factor is taken at the vertices, so it must be finite there"));
    }
    return 0;
  }

  private double[] pointOf(int vertex) {
    return IntStream.range(0, 3)
        .mapToDouble(axis -> form.domain().mesh().coordinate(vertex, axis))
        .toArray();
  }

  private void evaluate(
      Formula formula, double[] field, double origin, double offset, double[] values) {
    Mesh mesh = form.domain().mesh();
    Evaluator evaluator = formula.evaluator();
    evaluator.setTime(origin, offset);
    double[][] points = new double[Evaluator.UNKNOWN + 1][Math.min(BATCH, vertices.length)];
    double[] results = new double[points[0].length];
    int axes = formula.dependsOnSpace() ? mesh.axes() : 0;
    for (int from = 0; from < vertices.length; from += BATCH) {
      int count = Math.min(BATCH, vertices.length - from);
      for (int i = 0; i < count; i++) {
        for (int axis = 0; axis < axes; axis++) {
          points[axis][i] = mesh.coordinate(vertices[from + i], axis);
        }
        points[Evaluator.UNKNOWN][i] = field[vertices[from + i]];
      }
      evaluator.evaluate(points, count, results);
      for (int i = 0; i < count; i++) {
        values[vertices[from + i]] = results[i];
      }
    }
  }

  /** The term and its derivative, at one field and one time. */
  public final class TermSample {
    private final double[] field;
    private final double factor;
    private final double[] values;
    private final double[] slopes;

    private TermSample(double[] field, double factor, double[] values, double[] slopes) {
      this.field = field;
      this.factor = factor;
      this.values = values;
      this.slopes = slopes;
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
      double[] changes = new double[slopes.length];
      for (int vertex : vertices) {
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

    /**
     * That derivative as a matrix.
     *
     * @param frozen whether to leave out how a diffusivity changes with u
     */
    public OperatorMatrix jacobian(boolean frozen) {
      SparseMatrix entries = matrix.entries();
      double[] scaled = new double[entries.values().length];
      double[] sums = new double[slopes.length];
      boolean diffuses = form instanceof DiffusionForm;
      for (int row = 0; row < sums.length; row++) {
        sums[row] = factor * matrix.columnSums()[row] * slopes[row];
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
      for (int row : vertices) {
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
}
