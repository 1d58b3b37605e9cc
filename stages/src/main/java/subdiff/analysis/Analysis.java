package subdiff.analysis;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReferenceArray;
import subdiff.analysis.Solutions.Snapshots;
import subdiff.core.Parallel;
import subdiff.norm.FieldNorms;
import subdiff.norm.Norms;

/**
 * All that a sweep's solutions say about convergence.
 *
 * @param rows the errors at the end time or the worst step, study by study: first those in time,
 *     then those in space
 * @param history the same errors at every time that is compared
 * @param findings the studies whose rate is low, under each thing that is to be said of them
 * @param single the size of the final field of each run that has no coarser or finer companion
 * @param curves the errors in space of the output curves
 */
public record Analysis(
    List<ConvergenceRow> rows,
    List<ErrorRow> history,
    Map<Finding, List<Study>> findings,
    Map<RunLabel, FieldNorms> single,
    List<CurveError> curves) {

  /** Analyses the runs, whose steps and refinements may come in any order. */
  public static Analysis of(List<RunLabel> runs, Reference reference, Solutions solutions) {
    List<StudyPlan> plans = StudyPlan.of(runs, reference);
    Levels levels = new Levels(solutions);
    Diagnoses diagnoses = new Diagnoses(runs, solutions, levels);
    AtomicReferenceArray<Measurement> measured = new AtomicReferenceArray<>(plans.size());
    Parallel.forEach(
        plans.size(),
        index -> measured.set(index, Measurement.of(plans.get(index), solutions, levels)));
    Analysis analysis =
        new Analysis(
            new ArrayList<>(),
            new ArrayList<>(),
            new LinkedHashMap<>(),
            new LinkedHashMap<>(),
            new ArrayList<>());
    for (int index = 0; index < plans.size(); index++) {
      StudyPlan plan = plans.get(index);
      Measurement measurement = measured.get(index);
      analysis.add(plan, measurement, diagnoses);
      if (plan.direction() == Direction.SPACE && !solutions.curves().isEmpty()) {
        analysis.curves.addAll(
            CurveComparison.of(plan.runs(), solutions, measurement.largestValue()));
      }
    }
    for (RunLabel run : runs) {
      if (diagnoses.isSingle(run)) {
        try (Snapshots snapshots = solutions.open(run)) {
          double[] field = snapshots.field(solutions.compared(run).length - 1);
          analysis.single.put(run, Norms.of(levels.mesh(run.refine()), field));
        }
      }
    }
    return analysis;
  }

  private void add(StudyPlan plan, Measurement measurement, Diagnoses diagnoses) {
    Theory theory = diagnoses.theory(plan, measurement.judgedIndex());
    List<ConvergenceRow> own = new ArrayList<>();
    for (int run = plan.firstMeasured(); run < plan.runs().size(); run++) {
      FieldNorms now = measurement.error(run);
      FieldNorms before = measurement.error(Math.max(plan.firstMeasured(), run - 1));
      own.add(
          new ConvergenceRow(
              plan.runs().get(run),
              plan.direction(),
              plan.against(),
              new Estimate(now.l2(), plan.rate(run, before.l2(), now.l2())),
              new Estimate(now.h1(), plan.energyRate(run, before.h1(), now.h1())),
              new Estimate(now.max(), plan.rate(run, before.max(), now.max())),
              theory.expected()));
      history.addAll(measurement.history(run));
    }
    rows.addAll(own);
    Study study = new Study(own);
    for (Finding finding : diagnoses.of(plan, study, measurement)) {
      findings.computeIfAbsent(finding, key -> new ArrayList<>()).add(study);
    }
  }
}
