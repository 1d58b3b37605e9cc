package subdiff.linalg.direct;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.IntConsumer;
import subdiff.core.Parallel;
import subdiff.linalg.LinearSolver;

/**
 * The factors L D U of a sparse matrix of symmetric pattern, by the multifrontal method (Duff and
 * Reid, 1983). For a symmetric matrix U is the transpose of L, as in Cholesky's method.
 * Factorisation and solves run on several threads, and give the same bits on any number of them.
 */
final class TriangularFactors implements LinearSolver {
  private final SymbolicFactor symbolic;

  /** The panels of each branch: of L, and of the transpose of U. */
  private final double[][] lower;

  private final double[][] upper;

  private final Queue<Substitution> idle = new ConcurrentLinkedQueue<>();

  /** Takes the panels of each branch. */
  TriangularFactors(SymbolicFactor symbolic, double[][] lower, double[][] upper) {
    this.symbolic = symbolic;
    this.lower = lower;
    this.upper = upper;
  }

  @Override
  public LinearSolver transposed() {
    return new TriangularFactors(symbolic, upper, lower);
  }

  @Override
  public void solve(double[] rhs, double[] solution) {
    Substitution spare = idle.poll();
    Substitution substitution = spare == null ? new Substitution(this) : spare;
    substitution.rhs = rhs;
    substitution.solution = solution;
    substitution.root.forward();
    substitution.root.backward();
    idle.add(substitution);
    for (int row : symbolic.skipped) {
      solution[row] = 0;
    }
  }

  /** The vectors of a forward and backward substitution in progress. */
  private static final class Substitution {
    private final TriangularFactors owner;
    private final Task root;
    private double[] rhs = {};
    private double[] solution = {};

    private Substitution(TriangularFactors owner) {
      this.owner = owner;
      root = new Task(owner.symbolic.root());
    }

    private final class Task {
      private final SubstitutionLayout layout;
      private final double[] lowerPanels;
      private final double[] upperPanels;
      private final double[] vector;
      private final Task[] children;
      private final IntConsumer childForward;
      private final IntConsumer childBackward;

      Task(Branch branch) {
        layout = owner.symbolic.layouts[branch.index()];
        lowerPanels = owner.lower[branch.index()];
        upperPanels = owner.upper[branch.index()];
        vector = new double[layout.slotCount()];
        Task[] tasks = new Task[branch.children().size()];
        for (int child = 0; child < tasks.length; child++) {
          tasks[child] = new Task(branch.children().get(child));
        }
        children = tasks;
        childForward = child -> tasks[child].forward();
        childBackward = child -> tasks[child].backward();
      }

      void forward() {
        Parallel.forEach(children.length, childForward);
        layout.load(rhs, vector);
        for (int child = 0; child < children.length; child++) {
          layout.addFromChild(child, children[child].vector, vector);
        }
        layout.forward(lowerPanels, vector);
      }

      void backward() {
        layout.backward(upperPanels, vector);
        layout.store(vector, solution);
        for (int child = 0; child < children.length; child++) {
          layout.copyToChild(child, vector, children[child].vector);
        }
        Parallel.forEach(children.length, childBackward);
      }
    }
  }
}
