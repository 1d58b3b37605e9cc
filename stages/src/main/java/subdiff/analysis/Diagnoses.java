package subdiff.analysis;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import subdiff.analysis.RunLabel.Variant;
import subdiff.problem.Term;
import subdiff.stepping.TimeIntegrators;

/** Gathers the evidence for each study's {@link Diagnosis}, once for all studies that share it. */
final class Diagnoses {
  /** For all trial runs of a sweep, in cells times steps: a few seconds at most. */
  private static final double TRIAL_WORK = 3e7;

  private final Solutions solutions;
  private final Levels levels;
  private final Theories theories;
  private final Map<Variant, List<RunLabel>> variants;
  private final Map<List<Object>, ErrorBudget> budgets = new HashMap<>();

  Diagnoses(List<RunLabel> runs, Solutions solutions, Levels levels) {
    this.solutions = solutions;
    this.levels = levels;
    theories = new Theories(solutions, levels);
    variants = runs.stream().collect(Collectors.groupingBy(RunLabel::variant));
  }

  /** Whether no other run differs from this one only in its mesh or steps. */
  boolean isSingle(RunLabel run) {
    return companions(run).size() == 1;
  }

  /** Takes the index of the compared time at which the finest run's error is judged. */
  Theory theory(StudyPlan plan, int index) {
    RunLabel run = plan.runs().get(plan.runs().size() - 1);
    // A start-up is at its worst soon after it begins, and in a short run only early steps count.
    int opening = TimeIntegrators.named(run.scheme()).startupSteps() + 2;
    return theories.of(
        plan, solutions.atWorstStep() && index < Math.min(opening, (run.steps() + 2) / 3));
  }

  List<Finding> of(StudyPlan plan, Study study, Measurement measurement) {
    RunLabel run = study.finest().run();
    int index = measurement.judgedIndex();
    Moment moment = Moment.of(solutions, run, index);
    return new Diagnosis(
            study,
            theory(plan, index),
            measurement.largestValue(),
            moment.steps(),
            plan.isUnsettled() && !solutions.atWorstStep(),
            () -> shareSinceBreakpoint(run) / (moment.grading() * plan.startupShare()),
            () ->
                budgets.computeIfAbsent(List.of(run.variant(), moment), key -> budget(run, moment)))
        .findings();
  }

  private List<RunLabel> companions(RunLabel run) {
    return variants.getOrDefault(run.variant(), List.of(run));
  }

  private ErrorBudget budget(RunLabel run, Moment moment) {
    List<RunLabel> runs = companions(run);
    Direction direction = run.steps() == 0 ? Direction.SPACE : Direction.TIME;
    Theory theory = theories.of(new StudyPlan(direction, Reference.FORMULA, List.of(run)), false);
    // Each mesh may have its worst step elsewhere, and so a budget of its own.
    long moments =
        solutions.atWorstStep() ? runs.stream().map(RunLabel::refine).distinct().count() : 1;
    return new ErrorBudget(
        runs, moment, theory, solutions, levels, TRIAL_WORK / variants.size() / (double) moments);
  }

  private double shareSinceBreakpoint(RunLabel run) {
    double end = solutions.end();
    double latest = 0;
    for (Term term : solutions.problem(run).terms()) {
      for (double time : term.product().time().times(term.product().space()).breakpoints(end)) {
        latest = time < end ? Math.max(latest, time) : latest;
      }
    }
    return 1 - latest / end;
  }
}
