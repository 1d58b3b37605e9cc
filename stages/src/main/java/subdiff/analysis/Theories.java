package subdiff.analysis;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import subdiff.problem.Problem;
import subdiff.stepping.data.Regularity;

/** Finds each study's {@link Theory}, looking at each problem once for all its schemes. */
final class Theories {
  private final Solutions solutions;
  private final Levels levels;
  private final Map<List<Object>, Regularity> inTime = new HashMap<>();
  private final Map<List<Object>, Theory> inSpace = new HashMap<>();

  Theories(Solutions solutions, Levels levels) {
    this.solutions = solutions;
    this.levels = levels;
  }

  /** Takes whether the error is that of one of the first steps. */
  Theory of(StudyPlan plan, boolean atStart) {
    RunLabel run = plan.runs().get(0);
    List<Object> key = List.of(run.alpha(), run.parameters());
    if (plan.direction() == Direction.SPACE) {
      Theory atEnd =
          inSpace.computeIfAbsent(key, absent -> Theory.inSpace(singularity(plan.runs())));
      return solutions.atWorstStep() ? atEnd.overSteps(atStart) : atEnd;
    }
    Problem problem = solutions.problem(run);
    Regularity data =
        inTime.computeIfAbsent(
            key, absent -> Regularity.of(levels.mesh(run.refine()), problem, solutions.end()));
    return solutions.atWorstStep()
        ? Theory.atWorstStep(solutions.timing(run), problem, data, atStart)
        : Theory.inTime(solutions.timing(run), problem, data);
  }

  private Optional<Cause> singularity(List<RunLabel> runs) {
    if (!solutions.problem(runs.get(0)).points().isEmpty()) {
      return Optional.of(Cause.POINT_SOURCE);
    }
    if (levels.isReentrant(runs.get(0).refine())) {
      return Optional.of(Cause.REENTRANT_CORNER);
    }
    RunLabel refined = runs.get(Math.min(1, runs.size() - 1));
    return Junctions.anyObtuse(levels.mesh(refined.refine()), solutions.dirichletVertices(refined))
        ? Optional.of(Cause.MIXED_CONDITIONS)
        : Optional.empty();
  }
}
