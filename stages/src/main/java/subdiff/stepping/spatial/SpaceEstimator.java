package subdiff.stepping.spatial;

import java.util.Optional;
import subdiff.core.Memo;
import subdiff.linalg.VectorKernels;
import subdiff.problem.BoundaryCondition;
import subdiff.problem.MassMatrix;
import subdiff.problem.Problem;
import subdiff.stepping.system.DiscreteSystem;
import subdiff.stepping.system.Operators;

/**
 * Estimates the error in space of the runs on one system. The error is the {@link Bubbles} between
 * the vertices plus an error at the vertices, which is the equation's response to those bubbles.
 * Safe for several threads.
 */
public final class SpaceEstimator {
  /** The relative error that earns a warning. */
  private static final double TOLERANCE = 0.05;

  /** A field that has decayed to this share of its data is lost in rounding. */
  private static final double SPENT = 1e-11;

  /** Below this share of an offset, the variation about it is what the error is judged by. */
  private static final double DWARFED = 0.1;

  /** Below this share it may be the error in time. */
  private static final double FLAT = 1e-8;

  /** A parabola's bubbles are 0.18 of its bend at a vertex. This stays below, as a floor. */
  private static final double BEND = 0.12;

  private static final String RINGING =
      "; but first take more steps or a bdf scheme, since the field holds ringing from the steps,"
          + " which may be all of this error";

  private final Operators operators;
  private final Memo<String, CellGeometry> geometries = new Memo<>(1);

  public SpaceEstimator(Operators operators) {
    this.operators = operators;
  }

  /**
   * The error of a run's last field, which is given at every vertex.
   *
   * @param factoredShift a positive shift for which the run has called {@link Operators#solver}.
   *     Any other at which that matrix is positive definite does too, but costs a factorisation.
   */
  public SpaceError of(
      DiscreteSystem system, double end, double[] finalField, double factoredShift) {
    double largest = VectorKernels.maxAbs(finalField);
    boolean allPrescribed = operators.system().dirichletVertices().length == finalField.length;
    if (allPrescribed || !(largest >= Double.MIN_NORMAL && Double.isFinite(largest))) {
      return new SpaceError(Double.NaN, Optional.empty());
    }
    // Scaling by a power of two keeps the squares from overflow and underflow.
    double unit = Math.scalb(1.0, -Math.getExponent(largest));
    double[] field = finalField.clone();
    VectorKernels.scale(field, unit);
    CellGeometry geometry =
        geometries.get(
            "",
            () ->
                new CellGeometry(
                    operators,
                    new Sectors(operators, system.problem(), finalField, end),
                    system.problem().hasCapacity() || operators.mesh().geometry().isRadial()));
    Resolvent resolvent = new Resolvent(operators, factoredShift);
    DataLoad data = new DataLoad(system, end, unit);
    boolean hasModes = operators.equals(system.operators());
    Optional<Transient> slowest =
        hasModes ? Transient.of(data, field, resolvent) : Optional.empty();

    // D acts as a factor: that of the run's length, and more where the solution grows.
    double growth = slowest.isPresent() ? Math.max(0, -slowest.get().rate()) : 0;
    double shift = Math.min(factoredShift, system.kernel().scaleAt(end) + 2 * growth);
    Bubbles bubbles = Bubbles.of(geometry, field, shift);
    double[] squares = bubbles.squares();
    raiseToBends(system.problem(), field, squares);
    double between = VectorKernels.sum(squares);
    double[] nodal = resolvent.solve(shift, bubbles.load(), Math.sqrt(between));
    VectorKernels.scale(nodal, -1);
    if (slowest.isPresent()) {
      slowest.get().addError(geometry, shift, nodal);
    }

    if (!system.properties().linear()
        || (system.problem().flows() && system.problem().massMatrix() == MassMatrix.LUMPED)) {
      FrontLag.addError(data, geometry, field, nodal);
    }
    double error = Math.max(0, between + squareBeyond(bubbles, nodal));
    double[] corrected = field.clone();
    VectorKernels.add(corrected, 1, nodal, 0, field.length);
    double relative = Math.sqrt(error / (between + squareBeyond(bubbles, corrected)));
    double apparent = Math.max(relative, Math.sqrt(error) / variation(field, unit));
    if (!(apparent > TOLERANCE) || VectorKernels.maxAbs(corrected) < SPENT * data.largestValue()) {
      return new SpaceError(relative, Optional.empty());
    }
    String warning =
        new RefinementAdvice(operators, squares).warning(apparent, apparent > relative, end);
    return new SpaceError(
        relative,
        Optional.of(
            hasModes && rings(data, field, resolvent, shift) ? warning + RINGING : warning));
  }

  /** How far the field is or began from its initial mean; infinite unless that mean dwarfs it. */
  private double variation(double[] field, double unit) {
    double[] masses = operators.lumpedMass();
    double[] initial = operators.system().initialLoad();
    double offset = unit * VectorKernels.sum(initial) / VectorKernels.sum(masses);
    double now = 0;
    double before = 0;
    for (int vertex = 0; vertex < field.length; vertex++) {
      now += masses[vertex] * Math.pow(field[vertex] - offset, 2);
      before += masses[vertex] * Math.pow(unit * initial[vertex] / masses[vertex] - offset, 2);
    }
    double size = Math.abs(offset) * Math.sqrt(VectorKernels.sum(masses));
    double variation = Math.max(Math.sqrt(Math.max(now, before)), FLAT * size);
    return variation < DWARFED * size ? variation : Double.POSITIVE_INFINITY;
  }

  /**
   * Raises the squared error to what a vertex's departure from its neighbours' mean implies.
   * Recovery knows no boundary condition, and takes half a cosine on two cells for a straight line.
   */
  private void raiseToBends(Problem problem, double[] field, double[] squares) {
    double[] couplings = operators.couplings().clone();
    for (int part = 0; part < problem.boundaries().size(); part++) {
      BoundaryCondition condition = problem.boundaries().get(part).condition();
      if (condition instanceof BoundaryCondition.Robin
          || (condition instanceof BoundaryCondition.Neumann neumann && !neumann.isZero())
          || (condition instanceof BoundaryCondition.Neumann && problem.flows())) {
        for (int vertex : operators.parts(problem).facets().get(part)) {
          couplings[vertex] = 0;
        }
      }
    }
    double[] masses = operators.lumpedMass();
    for (int vertex = 0; vertex < field.length; vertex++) {
      if (couplings[vertex] > 0) {
        double least = BEND * operators.stiffness().exchange(vertex, field) / couplings[vertex];
        squares[vertex] = Math.max(squares[vertex], masses[vertex] * least * least);
      }
    }
  }

  /** Whether the field holds modes that would have died long ago, were it exact in time. */
  private boolean rings(DataLoad data, double[] field, Resolvent resolvent, double shift) {
    if (!data.isConstant()) {
      return false;
    }
    double[] residual = data.residual(field);
    double[] excess = resolvent.solve(shift, residual, 0);
    double inertia = VectorKernels.dot(excess, operators.mass().times(excess));
    double rate = VectorKernels.dot(excess, residual) / inertia - shift;
    double left = data.system().kernel().relaxation(rate, data.end());
    double size = VectorKernels.maxAbs(excess);
    return size > TOLERANCE && size > 1e3 * left * (1 + data.largestValue());
  }

  /** The squared norm of the bubbles plus a field, less that of the bubbles alone. */
  private double squareBeyond(Bubbles bubbles, double[] field) {
    return 2 * VectorKernels.dot(bubbles.moments(), field)
        + VectorKernels.dot(operators.mass().times(field), field);
  }
}
