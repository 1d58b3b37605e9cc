package subdiff.stepping.system;

import java.util.Arrays;
import java.util.List;
import subdiff.assembly.SpatialSystem;
import subdiff.core.Memo;
import subdiff.linalg.OperatorMatrix;
import subdiff.linalg.VectorKernels;

/**
 * The initial value, split in two. Its mean on a pure-Neumann component stays for ever, so it is
 * added to the output and never stepped: most schemes would keep it to second order only, and so
 * lose mass.
 */
public final class InitialValue {

  private final Operators operators;
  private final OperatorMatrix mass;
  private final double[] load;
  private final double[] means;
  private final boolean loadIsZero;
  private final Memo<String, double[]> projection = new Memo<>(1);

  public InitialValue(Operators operators) {
    this(operators, OperatorMatrix.of(operators.mass()), operators.system().initialLoad());
  }

  private InitialValue(Operators operators, OperatorMatrix mass, double[] wholeLoad) {
    this.operators = operators;
    this.mass = mass;
    this.load = wholeLoad.clone();
    this.means = operators.nullSpace().extractMeans(load);
    this.loadIsZero = VectorKernels.maxAbs(load) == 0;
  }

  /** The same under the mass matrix of one memory term. */
  InitialValue ofTerm(int term) {
    List<SpatialSystem.MassPart> parts = operators.system().parts();
    return parts.isEmpty()
        ? this
        : new InitialValue(operators, operators.masses().get(term), parts.get(term).initialLoad());
  }

  /** The load of the part that is stepped. */
  public double[] load() {
    return load;
  }

  public boolean loadIsZero() {
    return loadIsZero;
  }

  /** The whole, as its means around the vertices. Its norm is never too large. */
  public double[] localMeans() {
    double[] field = operators.system().initialLoad().clone();
    Arrays.setAll(field, vertex -> field[vertex] / operators.lumpedMass()[vertex]);
    return field;
  }

  /** The part that stays, as a field. */
  public double[] means() {
    return means;
  }

  /** The L2 projection of the part that is stepped, with no regard for prescribed values. */
  public double[] field() {
    return projection.get("", () -> project(new double[load.length], new int[0]));
  }

  /** The L2 projection of the part that is stepped, among fields with these prescribed values. */
  public double[] fieldWith(double[] prescribed) {
    return project(prescribed, operators.system().dirichletVertices());
  }

  private double[] project(double[] prescribed, int[] fixed) {
    double[] field = load.clone();
    VectorKernels.add(field, -1, mass.entries().times(prescribed), 0, field.length);
    operators.projection(mass, fixed).solve(field, field);
    VectorKernels.add(field, 1, prescribed, 0, field.length);
    return field;
  }
}
