package subdiff.stepping.adaptive;

import java.util.function.DoublePredicate;
import subdiff.linalg.VectorKernels;
import subdiff.stepping.adaptive.GalerkinSolution.SolvedSlab;
import subdiff.stepping.output.RunOutput;
import subdiff.stepping.output.Timeline;
import subdiff.stepping.system.DiscreteSystem;
import subdiff.stepping.system.Operators;

/** Hands the outputs in each step of a pass to the run, and measures their errors. */
record PassRecord(
    DiscreteSystem system,
    RunOutput output,
    SlabEquation equation,
    SolutionSizes sizes,
    MeasuredError error) {

  /**
   * Takes a step, its companion of one degree less, and the coefficients of its flows.
   *
   * @param singular whether the data rise to a singularity at a time
   */
  void take(SolvedSlab step, SolvedSlab checked, double[][] flows, DoublePredicate singular) {
    Operators operators = system.operators();
    Timeline timeline = output.timeline();
    for (int point = timeline.pointBy(step.slab().start()) + 1;
        point <= timeline.pointBy(step.slab().end());
        point++) {
      double when = timeline.timeOf(point);
      double[] field = step.valueOf(step.field(), when);
      double[] difference = checked.valueOf(checked.field(), when);
      VectorKernels.add(difference, -1, field, 0, field.length);
      double norm = sizes.of(field);
      double distance = equation.norm(operators.withoutDirichlet(difference));
      if (singular.test(when)) {
        // No polynomial follows the last of such a rise, and both solutions miss it alike.
        distance = Math.max(distance, 4 * equation.norm(step.field()[1]));
      }
      error.noteOutput(
          when,
          norm,
          sizes.aimedAt(field),
          Math.max(distance, step.errorNear(when)) + AdaptivePass.ROUNDING * norm);
      write(point, operators.withoutDirichlet(field), step.valueOf(flows, when));
    }
    error.noteStep(sizes.of(step.field()[0]));
  }

  private void write(int point, double[] field, double[] flows) {
    if (!output.observables().isEmpty()) {
      output.observe(point, output.observables().rows().times(field), flows);
    }
    Timeline timeline = output.timeline();
    for (int index = timeline.snapshotsBy(point - 1);
        index < timeline.snapshotsBy(point);
        index++) {
      output.snapshot(index, field.clone());
    }
  }
}
