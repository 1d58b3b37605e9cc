package subdiff.stepping.system;

import java.util.List;
import java.util.function.Supplier;
import subdiff.assembly.Parts;
import subdiff.assembly.SpatialSystem;
import subdiff.core.Memo;
import subdiff.core.Memory;
import subdiff.linalg.LinearSolver;
import subdiff.linalg.OperatorMatrix;
import subdiff.linalg.SparseMatrix;
import subdiff.linalg.VectorKernels;
import subdiff.mesh.Mesh;
import subdiff.problem.Problem;
import subdiff.stepping.run.LinearMethod;

/** A system's matrices, and the work on them that its runs share. */
public final class Operators {
  private final Mesh mesh;
  private final SpatialSystem system;
  private final NullSpace nullSpace;
  private final OperatorMatrix massWithSums;
  private final double[] couplings;
  private final double eigenvalueBound;
  private final double growthBound;
  private final List<OperatorMatrix> masses;
  private final LinearMethods methods;
  private final Memo<String, Parts> parts = new Memo<>(1);
  private final Memo<String, double[]> fields = new Memo<>(4);
  private final Memo<Double, LinearSolver> solvers = new Memo<>(2);

  public Operators(Mesh mesh, SpatialSystem system) {
    this(mesh, system, new LinearMethods(mesh, LinearMethod.DIRECT));
  }

  /** With the linear solver of other systems on the same mesh. */
  public Operators(Mesh mesh, SpatialSystem system, LinearMethods methods) {
    this.methods = methods;
    this.mesh = mesh;
    this.system = system;
    this.nullSpace = new NullSpace(system);
    this.massWithSums = OperatorMatrix.of(system.mass());
    this.masses =
        system.parts().isEmpty()
            ? List.of(massWithSums)
            : system.parts().stream().map(part -> OperatorMatrix.of(part.mass())).toList();
    this.couplings = new double[mesh.vertexCount()];
    double bound = 0;
    for (int row = 0; row < couplings.length; row++) {
      bound = Math.max(bound, measureRow(row));
    }
    this.eigenvalueBound = bound;
    withoutDirichlet(couplings);
    // The vertices of periodic sides see only half of their neighbours.
    int[] images = mesh.geometry().periodic().isEmpty() ? new int[0] : mesh.geometry().images(mesh);
    for (int vertex = 0; vertex < images.length; vertex++) {
      if (images[vertex] != vertex) {
        couplings[vertex] = 0;
        couplings[images[vertex]] = 0;
      }
    }
    this.growthBound = boundGrowth();
  }

  /** Those of another M and A, in the same pattern. */
  public Operators with(SparseMatrix mass, OperatorMatrix stiffness, double[] initialLoad) {
    return new Operators(
        mesh,
        new SpatialSystem(
            mass,
            stiffness,
            system.dirichletVertices(),
            system.neumannComponents(),
            initialLoad,
            system.termVectors(),
            List.of(),
            List.of()),
        methods);
  }

  public Mesh mesh() {
    return mesh;
  }

  public SpatialSystem system() {
    return system;
  }

  public SparseMatrix mass() {
    return system.mass();
  }

  /** The integral of each vertex's hat function: the row sums of M. */
  public double[] lumpedMass() {
    return massWithSums.columnSums();
  }

  /** The matrix {@code A + shift M}. */
  public OperatorMatrix shifted(double shift) {
    return stiffness().plus(shift, massWithSums);
  }

  /** The mass matrix of each memory term. M is their sum. */
  public List<OperatorMatrix> masses() {
    return masses;
  }

  /** A plus a multiple of each of those. */
  public OperatorMatrix shifted(double[] shifts) {
    OperatorMatrix sum = stiffness();
    for (int term = 0; term < shifts.length; term++) {
      sum = sum.plus(shifts[term], masses.get(term));
    }
    return sum;
  }

  /** The matrix A, less any part that changes with time. */
  public OperatorMatrix stiffness() {
    return system.stiffness();
  }

  public NullSpace nullSpace() {
    return nullSpace;
  }

  /** The length of every vector. */
  public int size() {
    return mesh.vertexCount();
  }

  /** No eigenvalue of {@code M^-1 A} is larger. */
  public double eigenvalueBound() {
    return eigenvalueBound;
  }

  /** For each row of A the sum of the magnitudes beside the diagonal; 0 at Dirichlet vertices. */
  public double[] couplings() {
    return couplings;
  }

  // Returns Gershgorin's bound, as a mass matrix is at least half its diagonal.
  private double measureRow(int row) {
    SparseMatrix mass = mass();
    double[] stiffness = stiffness().entries().values();
    int diagonal = 0;
    for (int entry = mass.rowStarts()[row]; entry < mass.rowStarts()[row + 1]; entry++) {
      if (mass.columns()[entry] == row) {
        diagonal = entry;
      } else {
        couplings[row] += Math.abs(stiffness[entry]);
      }
    }
    return 2 * (couplings[row] + Math.abs(stiffness[diagonal])) / mass.values()[diagonal];
  }

  /**
   * No eigenvalue of {@code M^-1 A} lies below minus this. It is 0 unless a reaction is negative,
   * or a flow enters where no value is prescribed.
   */
  public double growthBound() {
    return growthBound;
  }

  private double boundGrowth() {
    double[] sums = stiffness().columnSums();
    double bound = 0;
    for (int vertex = 0; vertex < sums.length; vertex++) {
      if (sums[vertex] < 0) {
        bound = Math.max(bound, -sums[vertex] / lumpedMass()[vertex]);
      }
    }
    // The reaction's matrix is at most its lumped form, and M at least a fifth of its own.
    return 5 * bound;
  }

  /**
   * About the largest v^2 / K of an operator, per mass: from this scale, flow outruns spreading.
   */
  public double driftOf(OperatorMatrix operator) {
    double drift = 0;
    for (int vertex = 0; vertex < size() && !operator.isSymmetric(); vertex++) {
      double[] parts = operator.couplings(vertex);

      drift =
          parts[1] == 0
              ? drift
              : Math.max(
                  drift, 2 * parts[1] / lumpedMass()[vertex] * Math.min(1e6, parts[1] / parts[0]));
    }
    return drift;
  }

  /** Where the regions and boundaries lie, of a problem that this system was assembled for. */
  public Parts parts(Problem problem) {
    return parts.get("", () -> Parts.of(mesh, problem));
  }

  /** A field that is costly to compute, and the same for many runs. */
  public double[] keptField(String key, Supplier<double[]> computation) {
    return fields.get(key, computation);
  }

  /** The method for linear systems in the pattern of M. */
  public LinearSolver.Factory method() {
    return methods.of(mass(), system.dirichletVertices());
  }

  /** Whether that method iterates, so that a solve costs more than a new matrix does. */
  public boolean isIterative() {
    return methods.isIterative();
  }

  /** The solver of a mass matrix, without some vertices. */
  public LinearSolver projection(OperatorMatrix mass, int[] fixed) {
    return methods.ofMass(mass(), fixed).solverFor(mass);
  }

  /** The solver of {@code A + shift M}, without the Dirichlet vertices. */
  public LinearSolver solver(double shift) {
    return solvers.get(
        shift,
        () -> {
          if (!Memory.fits(2 * method().solverBytes())) {
            solvers.clear();
          }
          return method().solverFor(shifted(shift));
        });
  }

  /** The same with a shift for each memory term. */
  public LinearSolver solver(double[] shifts) {
    return shifts.length == 1 ? solver(shifts[0]) : method().solverFor(shifted(shifts));
  }

  /**
   * Takes from a load a multiple of a matrix, given by columns, times a field's Dirichlet values.
   */
  public void subtractPrescribed(
      SparseMatrix matrix, double multiple, double[] field, double[] load) {
    for (int vertex : system.dirichletVertices()) {
      double value = multiple * field[vertex];
      int end = value == 0 ? 0 : matrix.rowStarts()[vertex + 1];
      for (int entry = matrix.rowStarts()[vertex]; entry < end; entry++) {
        load[matrix.columns()[entry]] -= matrix.values()[entry] * value;
      }
    }
  }

  /** The L2 norm of a field, in any units that a double can hold it in. */
  public double norm(double[] field) {
    double largest = VectorKernels.maxAbs(field);
    if (largest < Double.MIN_NORMAL) {
      return 0;
    }
    double[] scaled = field.clone();
    VectorKernels.scale(scaled, 1 / largest);
    return largest * Math.sqrt(VectorKernels.dot(scaled, mass().times(scaled)));
  }

  /** Sets a vector to zero at the Dirichlet vertices, and returns it. */
  public double[] withoutDirichlet(double[] vector) {
    for (int vertex : system.dirichletVertices()) {
      vector[vertex] = 0;
    }
    return vector;
  }
}
