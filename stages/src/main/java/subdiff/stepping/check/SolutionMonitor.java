package subdiff.stepping.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import subdiff.assembly.quadrature.Places;
import subdiff.core.Numerals;
import subdiff.formula.Range;
import subdiff.observable.Flow;
import subdiff.observable.Observables;
import subdiff.problem.MassMatrix;
import subdiff.stepping.check.Sightings.Sighting;
import subdiff.stepping.run.Checkpoint;
import subdiff.stepping.run.Recorder;
import subdiff.stepping.run.Run;
import subdiff.stepping.system.DiscreteSystem;

/**
 * Stands between an engine and its recorder. It marks the rows of a start-up, and looks in the rest
 * for a layer that the mesh does not resolve and for values outside the bounds that the data set.
 */
public final class SolutionMonitor implements Recorder {
  /** How far the bounds may be left, as a share of the solution's range. */
  private static final double LEEWAY = 0.01;

  /** A scheme's error needs this many start-ups to fall well below that leeway. */
  private static final int STARTUPS_TO_BOUNDS = 4;

  /**
   * Of the curves' times that were not asked for, those before this share of the run may be left
   * out.
   */
  private static final double EARLY = 0.01;

  private static final String THIN_LAYER =
      "; refine the mesh there, until the cells are smaller than the distance sqrt(K t^alpha) that"
          + " diffusion covers, or than sqrt(K / c) under a strong reaction. On a generated shape,"
          + " mesh.grading does that along a side";

  private Sightings seen;
  private double[] lastField = {};
  private double[] lastRow = {};

  private final DiscreteSystem system;
  private final Run run;
  private final CurveLayers curves;
  private final Observables observables;
  private final Recorder recorder;
  private final Startup startup;
  private final Startup curveStartup;
  private final Startup longStartup;
  private final Range bounds;

  /** For a run with these {@link DataBounds}. */
  public SolutionMonitor(
      DiscreteSystem system,
      Run run,
      Range bounds,
      Startup startup,
      Startup curveStartup,
      CurveLayers curves,
      Recorder recorder) {
    this.system = system;
    this.run = run;
    this.curves = curves;
    this.observables = curves.shown();
    this.recorder = recorder;
    this.startup = startup;
    this.curveStartup = curveStartup;
    this.longStartup = startup.times(STARTUPS_TO_BOUNDS);
    this.bounds = bounds;

    this.seen = atStart(system);
  }

  private static Sightings atStart(DiscreteSystem system) {
    Sightings seen = new Sightings();
    Arrays.stream(system.initial().localMeans()).forEach(seen::include);
    return seen;
  }

  @Override
  public void restart() {
    seen = atStart(system);
    recorder.restart();
  }

  @Override
  public void stepField(double[] field) {
    recorder.stepField(field);
  }

  @Override
  public void snapshot(int index, double[] field) {
    double time = run.times()[index];
    int least = 0;
    int most = 0;
    for (int vertex = 0; vertex < field.length; vertex++) {
      least = field[vertex] < field[least] ? vertex : least;
      most = field[vertex] > field[most] ? vertex : most;
    }
    lastField = time == run.end() ? field.clone() : lastField;
    if (time > 0 && !startup.covers(time)) {
      note(time, least, field[least]);
      note(time, most, field[most]);
      OptionalInt layer =
          new Layers(system.frozenAt(field, time), system.kernel()).find(field, time, seen.range());
      if (layer.isPresent()) {
        seen.layer = new Sighting(time, layer.getAsInt(), field[layer.getAsInt()]);
      }
    }
    recorder.snapshot(index, field);
  }

  @Override
  public void observed(double time, double[] readings) {
    boolean settled = !curveStartup.covers(time);
    double[] values = Arrays.copyOf(readings, observables.members().size());
    boolean hasTimes = run.curves().times().length > 0;
    if (time > 0 && settled) {
      double width = bounds.high() - bounds.low();
      double range = Double.isFinite(width) ? Math.max(width, seen.range()) : seen.range();
      OptionalInt unresolved = curves.find(system, time, readings, range, hasTimes);
      boolean optional = hasTimes && !run.curves().listed() && time < EARLY * run.end();
      if (optional && (unresolved.isPresent() || leavesBounds(values, range))) {
        return;
      }
      unresolved.ifPresent(curve -> seen.early = new Sighting(time, -1 - curve, 0));
    }
    for (int i = 0; i < values.length && time > 0 && settled; i++) {
      if (observables.members().get(i).isPointValue()) {
        note(time, -1 - i, values[i]);
      }
    }
    lastRow = values;
    recorder.observed(time, values);
    if (startup.span() > 0) {
      recorder.settled(settled);
    }
  }

  @Override
  public void progress(double share) {
    recorder.progress(share);
  }

  @Override
  public boolean wantsTimeError() {
    return recorder.wantsTimeError();
  }

  @Override
  public boolean wantsCheckpoint() {
    return recorder.wantsCheckpoint();
  }

  @Override
  public void save(Checkpoint checkpoint) {
    List<double[]> state = new ArrayList<>(checkpoint.state());
    state.add(seen.toRow());
    recorder.save(new Checkpoint(checkpoint.step(), state));
  }

  @Override
  public Optional<Checkpoint> resume() {
    Optional<Checkpoint> saved = recorder.resume();
    if (saved.isEmpty()) {
      return saved;
    }
    List<double[]> state = saved.get().state();
    seen.restore(state.get(state.size() - 1));
    return Optional.of(new Checkpoint(saved.get().step(), state.subList(0, state.size() - 1)));
  }

  /** The snapshot at the end, once the run has got there. */
  public double[] lastField() {
    return lastField;
  }

  /** The warnings of the fluxes that rounding has spoilt. */
  public List<String> fluxWarnings() {
    List<String> warnings = new ArrayList<>();
    double scale = system.kernel().scaleAt(run.end());
    for (int i = 0; i < lastRow.length; i++) {
      if (observables.members().get(i) instanceof Flow flow && flow.isOutflow()) {
        double released = system.problem().hasOneOrder() ? lastRow[i + 1] : 0;
        double size = Math.max(Math.abs(lastRow[i]), scale * Math.abs(released));
        Rounding.ofFlux(system, flow.boundary(), run.end(), lastField, size)
            .ifPresent(warnings::add);
      }
    }
    return warnings;
  }

  /** What the run's output has shown. A layer explains values out of bounds, so it comes alone. */
  public Optional<String> warning() {
    Sighting outlier = seen.outlier;
    boolean leavesBounds = outlier.time() > 0 && excess(outlier.value()) > LEEWAY * seen.range();
    if (seen.layer.time() > 0) {
      return Optional.of(
          "mesh: "
              + describe(seen.layer)
              + ", the solution has a layer thinner than a cell, so its values there are wrong"
              + (leavesBounds ? " and leave the bounds that its data set" : "")
              + THIN_LAYER);
    }
    if (seen.early.time() > 0) {
      return Optional.of(
          "mesh: up to t = "
              + Numerals.rounded(seen.early.time())
              + ", the solution has a layer thinner than a cell where "
              + observables.names().get(-1 - seen.early.place())
              + " is read, so that curve is wrong just after the start or a jump"
              + THIN_LAYER);
    }
    if (!leavesBounds) {
      return Optional.empty();
    }
    boolean below = outlier.value() < bounds.low();
    boolean meshAlone = startup.span() == 0;
    return Optional.of(
        "mesh: "
            + describe(outlier)
            + ", u is "
            + Numerals.rounded(outlier.value())
            + (below ? ", below the bound of " : ", above the bound of ")
            + Numerals.rounded(below ? bounds.low() : bounds.high())
            + " that its data set; the cells there are too large for a thin layer or a "
            + "narrow peak, or too obtuse for the diffusivity"
            + (meshAlone
                ? ", so refine the mesh"
                : ", or else the steps are too long; refine the mesh, or take more steps")
            + (system.problem().massMatrix() == MassMatrix.LUMPED
                ? ""
                : ". mass_matrix = \"lumped\" avoids such wiggles"));
  }

  private boolean leavesBounds(double[] values, double range) {
    return IntStream.range(0, values.length)
        .anyMatch(
            i ->
                observables.members().get(i).isPointValue()
                    && excess(values[i]) > LEEWAY / 10 * Math.min(range, seen.range()));
  }

  private void note(double time, int place, double value) {
    seen.include(value);
    double worst = seen.outlier.time() > 0 ? excess(seen.outlier.value()) : 0;
    if (excess(value) > worst && !longStartup.covers(time)) {
      seen.outlier = new Sighting(time, place, value);
    }
  }

  private double excess(double value) {
    return Math.max(bounds.low() - value, value - bounds.high());
  }

  private String describe(Sighting sighting) {
    String when = "at t = " + Numerals.rounded(sighting.time());
    if (sighting.place() < 0) {
      return when + ", at the probe " + observables.names().get(-1 - sighting.place());
    }
    return when + ", near " + Places.describe(system.operators().mesh(), sighting.place());
  }
}
