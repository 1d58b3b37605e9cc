package subdiff.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import subdiff.analysis.CurvedSides;
import subdiff.core.InputException;
import subdiff.core.Numerals;
import subdiff.linalg.VectorKernels;
import subdiff.mesh.Bounds;
import subdiff.mesh.Mesh;
import subdiff.mesh.Refinement;
import subdiff.stepping.TimeIntegrators;
import subdiff.stepping.run.Run;

/**
 * Whether a fit has made up for the errors of its mesh or its steps. They are measured on the
 * curves themselves, against a second mesh or count, by Richardson's extrapolation.
 */
record DiscretisationCheck(
    FitSubject subject, Misfit misfit, Trial best, Uncertainty uncertainty, FitLog log) {
  List<String> warnings(FitMeshes meshes) {
    List<String> warnings = new ArrayList<>();
    ofMesh(meshes).ifPresent(warnings::add);
    ofShape(meshes.draft().orElse(meshes.mesh())).ifPresent(warnings::add);
    if (subject.run().steps() > 0) {
      // Near t = 0 and after a jump, a scheme has order 1 at best.
      judge(
              "the error of the steps",
              errorAgainst("steps", meshes.mesh(), run -> run.with(2 * run.steps(), 0), 2),
              "time.steps",
              "take more steps, or remove steps and scheme to solve to a tolerance")
          .ifPresent(warnings::add);
    } else if (misfit
        .predictor()
        .accuracy()
        .apply(subject.run())
        .scheme()
        .equals(TimeIntegrators.ADAPTIVE.name())) {
      judge(
              "the error in time",
              errorAgainst(
                  "tighter",
                  meshes.mesh(),
                  run -> run.with(0, subject.tightened(run).tolerance() / 30),
                  1),
              "time.tolerance",
              "ask for a smaller one")
          .ifPresent(warnings::add);
    }
    return warnings;
  }

  /**
   * Refining keeps the facets flat, and a diffusivity goes with the square of the domain's size.
   */
  private Optional<String> ofShape(Mesh unrefined) {
    double share = CurvedSides.widestGap(unrefined) / Bounds.of(unrefined).extent();
    List<String> moved =
        uncertainty.estimates().stream()
            .filter(
                found ->
                    subject.solved().contains(found.name())
                        && !found.name().equals("alpha")
                        && 3 * share * Math.abs(found.value())
                            > (found.upper() - found.lower()) / 2)
            .map(FittedParameter::name)
            .toList();
    return moved.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "mesh: if its flat facets stand for a curved side, they cut inside it by about "
                + Numerals.rounded(100 * share, 2)
                + "% of the domain's size, which can move "
                + String.join(", ", moved)
                + " by more than the 95% interval; mesh the shape again with smaller cells,"
                + " since refine keeps the facets flat");
  }

  private Optional<String> ofMesh(FitMeshes meshes) {
    Optional<double[]> error =
        meshes
            .coarser()
            .flatMap(mesh -> errorAgainst("coarser", mesh, misfit.predictor().accuracy(), 1 / 3.0));
    try {
      error =
          error.or(
              () -> {
                Refinement.requireRoom(meshes.mesh(), 1);
                return errorAgainst(
                    "finer",
                    Refinement.refine(meshes.mesh()),
                    misfit.predictor().accuracy(),
                    4 / 3.0);
              });
    } catch (InputException noRoom) {
      error = Optional.empty();
    }
    return judge(
        "the error of the mesh", error, "mesh", "use a finer mesh, for example with mesh.refine");
  }

  private Optional<double[]> errorAgainst(
      String label, Mesh mesh, UnaryOperator<Run> accuracy, double share) {
    Trial other =
        misfit
            .on(new CurvePredictor(subject, label, mesh, accuracy, subject.curves(), log))
            .at(best.coordinates());
    return other.failed()
        ? Optional.empty()
        : Optional.of(
            Arrays.stream(other.changeFrom(best)).map(change -> share * change).toArray());
  }

  private Optional<String> judge(String what, Optional<double[]> found, String key, String remedy) {
    if (found.isEmpty()) {
      return Optional.of(
          key
              + ": "
              + what
              + " in the fit could not be measured, since a finer run fails or has no room;"
              + " it is not part of the intervals");
    }
    double[] error = found.get();
    double ratio = Math.sqrt(VectorKernels.dot(error, error) / Math.max(best.cost(), 1e-6));
    double[] shifts = uncertainty.shifts(error);
    List<String> moved =
        IntStream.range(0, shifts.length)
            .filter(index -> shifts[index] > 1)
            .mapToObj(index -> subject.parameters().get(index).name())
            .toList();
    if (ratio <= 1 && moved.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        key
            + ": "
            + what
            + " in the fitted curves is "
            + (ratio > 1
                ? "larger than the misfit, by a factor of " + Numerals.rounded(ratio, 2)
                : Numerals.rounded(100 * ratio, 2) + "% of the misfit")
            + (moved.isEmpty()
                ? ""
                : ", and moves " + String.join(", ", moved) + " by more than the 95% interval")
            + "; "
            + remedy);
  }
}
