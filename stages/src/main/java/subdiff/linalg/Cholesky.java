package subdiff.linalg;

import java.util.function.IntConsumer;
import subdiff.core.Parallel;

/**
 * The factors L D L^T of a sparse symmetric positive definite matrix. Factorisation and solves run
 * on several threads, and give the same bits on any number of them.
 */
public final class Cholesky {
  private final Elimination elimination;

  /** The panels of each branch. */
  private final double[][] values;

  private Cholesky(Elimination elimination, double[][] values) {
    this.elimination = elimination;
    this.values = values;
  }

  /**
   * Factors a matrix whose entries lie within the pattern that was analysed.
   *
   * @throws NotPositiveDefiniteException if a pivot is not positive
   * @throws subdiff.core.InputException if the factor would not fit in memory
   */
  public static Cholesky factor(Elimination elimination, SparseMatrix matrix) {
    if (matrix.rowCount() != elimination.columnOfRow.length) {
      throw new IllegalArgumentException("the matrix differs in size from the analysed pattern");
    }
    return new Cholesky(elimination, Multifrontal.factor(elimination, matrix));
  }

  /** Scratch space for solves with this factor, on one thread at a time. */
  public Workspace workspace() {
    return new Workspace(this);
  }

  /**
   * Solves for the rows that were not skipped, and sets the others to 0. Both vectors have an entry
   * for every row of the matrix, and they may be the same array.
   */
  public void solve(double[] rhs, double[] solution, Workspace workspace) {
    if (workspace.owner != this) {
      throw new IllegalArgumentException("the workspace belongs to another factor");
    }
    workspace.rhs = rhs;
    workspace.solution = solution;
    workspace.root.forward();
    workspace.root.backward();
    for (int row : elimination.skipped) {
      solution[row] = 0;
    }
  }

  /** The vectors of a solve in progress. */
  public static final class Workspace {
    private final Cholesky owner;
    private final Task root;
    private double[] rhs = {};
    private double[] solution = {};

    private Workspace(Cholesky owner) {
      this.owner = owner;
      root = new Task(owner.elimination.root());
    }

    private final class Task {
      private final Layout layout;
      private final double[] panels;
      private final double[] vector;
      private final Task[] children;
      private final IntConsumer childForward;
      private final IntConsumer childBackward;

      Task(Branch branch) {
        layout = owner.elimination.layouts[branch.index()];
        panels = owner.values[branch.index()];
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
        layout.forward(panels, vector);
      }

      void backward() {
        layout.backward(panels, vector);
        layout.store(vector, solution);
        for (int child = 0; child < children.length; child++) {
          layout.copyToChild(child, vector, children[child].vector);
        }
        Parallel.forEach(children.length, childBackward);
      }
    }
  }
}
