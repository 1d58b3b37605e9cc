package subdiff.model;

import java.util.ArrayList;
import java.util.Map;
import java.util.function.Function;
import subdiff.assembly.Assembler;
import subdiff.assembly.SpatialSystem;
import subdiff.core.Memo;
import subdiff.mesh.Mesh;
import subdiff.observable.CurveRequests;
import subdiff.observable.Observables;
import subdiff.problem.Description;
import subdiff.problem.Problem;
import subdiff.stepping.MethodChoice;
import subdiff.stepping.Solver;
import subdiff.stepping.run.LinearMethod;
import subdiff.stepping.run.Outcome;
import subdiff.stepping.run.Recorder;
import subdiff.stepping.run.Run;
import subdiff.stepping.system.LinearMethods;

/**
 * A mesh and a problem with parameters, prepared once and evaluated for any values. Evaluations
 * that agree in space share their matrices, factorisations and bases. Safe for several threads.
 */
public final class Model {
  /** A system with its factors is large, so only the latest are kept. */
  private static final int KEPT_SYSTEMS = 2;

  private static final int KEPT_PROBLEMS = 64;

  private final Mesh mesh;
  private final Problem statement;
  private final CurveRequests curves;
  private final Function<Problem, SpatialSystem> assembly;
  private final Memo<Map<String, Double>, BoundProblem> problems = new Memo<>(KEPT_PROBLEMS);
  private final Memo<String, Observables> observables = new Memo<>(KEPT_SYSTEMS);
  private final Memo<String, Solver> solvers = new Memo<>(KEPT_SYSTEMS);

  private final Memo<LinearMethod, LinearMethods> methods = new Memo<>(2);
  private final MethodChoice choice;

  /** A model that assembles its own systems. */
  public Model(Mesh mesh, Problem statement, CurveRequests curves) {
    this(mesh, statement, curves, problem -> Assembler.assemble(mesh, problem));
  }

  /** A model that gets the system of a bound problem from elsewhere, such as a file. */
  public Model(
      Mesh mesh,
      Problem statement,
      CurveRequests curves,
      Function<Problem, SpatialSystem> assembly) {
    this.mesh = mesh;
    this.statement = statement;
    this.curves = curves;
    this.assembly = assembly;
    this.choice = new MethodChoice(mesh);
  }

  public Mesh mesh() {
    return mesh;
  }

  /** Solves one run in memory. The parameters include {@code alpha}. */
  public Evaluation evaluate(Map<String, Double> parameters, Run run) {
    Evaluation evaluation =
        new Evaluation(new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    Outcome outcome = evaluate(parameters, run, evaluation.recorder());
    evaluation.warnings().addAll(solver(bind(parameters), run).system().warnings());
    evaluation.warnings().addAll(outcome.warnings());
    return evaluation;
  }

  /** The same for output of any size, which goes to the recorder as it is computed. */
  public Outcome evaluate(Map<String, Double> parameters, Run run, Recorder recorder) {
    BoundProblem bound = bind(parameters);
    Solver solver = solver(bound, run);
    CurveRequests requests = curves.bind(parameters);
    Observables read =
        observables.get(
            bound.inSpace() + Description.of("", requests),
            () -> Observables.of(mesh, bound.problem(), solver.system(), requests));
    return solver.solve(bound.problem(), run, read, recorder);
  }

  /** Adds the estimate in space to a run that {@linkplain Run#estimatesSpace has none}. */
  public Outcome withSpaceError(
      Map<String, Double> parameters, Run run, double[] lastField, Outcome outcome) {
    BoundProblem bound = bind(parameters);
    return solver(bound, run).withSpaceError(bound.problem(), run, lastField, outcome);
  }

  private BoundProblem bind(Map<String, Double> parameters) {
    return problems.get(Map.copyOf(parameters), () -> BoundProblem.of(statement.bind(parameters)));
  }

  private Solver solver(BoundProblem bound, Run run) {
    LinearMethod method = choice.of(bound.problem(), run);
    return solvers.get(
        method + bound.inSpace(),
        () ->
            new Solver(
                mesh,
                assembly.apply(bound.problem()),
                methods.get(method, () -> new LinearMethods(mesh, method))));
  }

  private record BoundProblem(Problem problem, String inSpace) {
    static BoundProblem of(Problem problem) {
      return new BoundProblem(problem, problem.inSpace().description());
    }
  }
}
