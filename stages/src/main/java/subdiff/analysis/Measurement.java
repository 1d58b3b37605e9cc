package subdiff.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import subdiff.analysis.Solutions.Snapshots;
import subdiff.core.InputException;
import subdiff.formula.Formula;
import subdiff.linalg.VectorKernels;
import subdiff.mesh.Mesh;
import subdiff.norm.FieldNorms;
import subdiff.norm.Norms;

/** Measures one study's errors time by time, holding two fields at once. */
final class Measurement {
  private final StudyPlan plan;
  private final Solutions solutions;
  private final Levels levels;
  private final List<List<ErrorRow>> histories = new ArrayList<>();
  private double largestValue;

  private Measurement(StudyPlan plan, Solutions solutions, Levels levels) {
    this.plan = plan;
    this.solutions = solutions;
    this.levels = levels;
  }

  static Measurement of(StudyPlan plan, Solutions solutions, Levels levels) {
    Measurement measurement = new Measurement(plan, solutions, levels);
    for (int run = 0; run < plan.runs().size(); run++) {
      measurement.histories.add(new ArrayList<>());
      if (plan.against() == Reference.FORMULA) {
        measurement.measureAgainstFormula(run);
      } else if (run >= plan.firstMeasured()) {
        measurement.measureAgainstRun(run);
      }
    }
    return measurement;
  }

  /** A run's errors in order of time; none for a run that has nothing to be compared with. */
  List<ErrorRow> history(int run) {
    return histories.get(run);
  }

  /** A run's error at the end, or else the largest in each norm, wherever that is. */
  FieldNorms error(int run) {
    return new FieldNorms(
        judged(run, ErrorRow::l2).l2(),
        judged(run, ErrorRow::h1).h1(),
        judged(run, ErrorRow::max).max());
  }

  /** Where the finest run's error in L2 is taken, as an index of its compared times. */
  int judgedIndex() {
    int finest = plan.runs().size() - 1;
    return Arrays.binarySearch(
        solutions.compared(plan.runs().get(finest)), judged(finest, ErrorRow::l2).time());
  }

  /** The largest magnitude in the finest run's fields. */
  double largestValue() {
    return largestValue;
  }

  private ErrorRow judged(int run, ToDoubleFunction<ErrorRow> norm) {
    List<ErrorRow> rows = history(run);
    return solutions.atWorstStep()
        ? Collections.max(rows, Comparator.comparingDouble(norm))
        : rows.get(rows.size() - 1);
  }

  private void measureAgainstRun(int index) {
    RunLabel run = plan.runs().get(index);
    boolean previous = plan.against() == Reference.PREVIOUS;
    RunLabel other = previous ? plan.runs().get(index - 1) : run;
    double[] times = solutions.compared(run);
    // Where steps are compared, the coarser run's are among the finer's.
    int stride = times.length / solutions.compared(other).length;
    try (Snapshots own = solutions.open(run);
        Snapshots reference = previous ? solutions.open(other) : solutions.openExactInTime(run)) {
      for (int at = stride - 1; at < times.length; at += stride) {
        double[] base = levels.prolong(reference.field(at / stride), other.refine(), run.refine());
        record(
            index,
            times[at],
            levels.norms(run.refine()).of(VectorKernels.difference(read(own, index, at), base)));
      }
    }
  }

  private void measureAgainstFormula(int index) {
    RunLabel run = plan.runs().get(index);
    Formula formula = solutions.exact(run);
    Mesh mesh = levels.mesh(run.refine());
    double[] times = solutions.compared(run);
    try (Snapshots own = solutions.open(run)) {
      for (int at = 0; at < times.length; at++) {
        double[] field = read(own, index, at);
        try {
          record(index, times[at], Norms.against(mesh, field, formula, times[at]));
        } catch (InputException e) {
          // A good formula may have only a limit at t = 0, as erfc(x / sqrt(t)) has.
          if (times[at] > 0) {
            throw e;
          }
        }
      }
    }
  }

  private double[] read(Snapshots fields, int run, int at) {
    double[] field = fields.field(at);
    if (run == plan.runs().size() - 1) {
      largestValue = Math.max(largestValue, VectorKernels.maxAbs(field));
    }
    return field;
  }

  private void record(int index, double time, FieldNorms norms) {
    RunLabel run = plan.runs().get(index);
    history(index)
        .add(new ErrorRow(run, plan.direction(), time, norms.l2(), norms.h1(), norms.max()));
  }
}
