package subdiff.assembly;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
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
import subdiff.mesh.Mesh;

/**
 * One summand {@code s(x) h(t) r(x, t, u)} of an operator that depends on t or u. Its matrix S is
 * assembled once, with s as the coefficient, and r is taken at the vertices: the product
 * approximation, which is of second order. The term is {@code h S r}; for diffusion each entry of S
 * takes the mean of r at its two vertices.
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

  boolean isEmpty() {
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
    double[] values =
        factor == 0
            ? new double[field.length]
            : finite(
                state,
                field,
                origin,
                offset,
                vertex -> limitAt(vertex, field[vertex], origin, offset));
    return new TermSample(
        form,
        matrix,
        field,
        factor,
        values,
        () -> factor == 0 ? values : finite(slope, field, origin, offset, vertex -> 0));
  }

  /** Its matrix S, unless it is one of diffusion. */
  public Optional<OperatorMatrix> matrix() {
    return form instanceof DiffusionForm ? Optional.empty() : Optional.of(matrix);
  }

  private double[] finite(
      Formula formula,
      double[] field,
      double origin,
      double offset,
      IntToDoubleFunction otherwise) {
    double[] values = new double[field.length];
    try {
      evaluate(formula, field, origin, offset, values);
    } catch (InputException e) {
      throw new Breakdown(state.key(), String.valueOf(e.getMessage()));
    }
    for (int vertex = 0; vertex < values.length; vertex++) {
      if (!Double.isFinite(values[vertex])) {
        values[vertex] = otherwise.applyAsDouble(vertex);
      }
    }
    return values;
  }

  /**
   * Throws a {@link Breakdown} if r is infinite on the way from one field to another. The equations
   * of a step can have a solution past a pole, as that of u / (k + u), which u never gets to.
   */
  void requireNoPoleBetween(double[] from, double[] to, double time) {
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

  // Only a limit of 0 is accepted, as that of u log(u) at u = 0.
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
}
