package subdiff.stepping.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import subdiff.core.InputException;
import subdiff.linalg.VectorKernels;
import subdiff.observable.Flow;
import subdiff.observable.Observables;
import subdiff.stepping.data.NonSeparableTerm;
import subdiff.stepping.data.SourceTerms;
import subdiff.stepping.data.SourceTerms.SeparableTerm;
import subdiff.stepping.run.Recorder;
import subdiff.stepping.run.Run;
import subdiff.stepping.system.DiscreteSystem;
import subdiff.stepping.system.InitialValue;
import subdiff.stepping.system.Lifting;
import subdiff.stepping.system.Operators;

/**
 * Completes what an engine computed at the free vertices, with the true prescribed values, the
 * initial means and the lifting, and hands it to the recorder.
 */
public final class RunOutput {
  /** More than any blend has. */
  private static final int RECENT_POINTS = 16;

  private final Operators operators;
  private final InitialValue initial;
  private final SourceTerms sources;

  private final Timeline timeline;
  private final Observables observables;
  private final Recorder recorder;
  private final double[] meanReadings;
  private final double[] lifted;
  private final double[] liftedReadings;
  private final IntToDoubleFunction multiples;
  private final List<double[]> dirichletReadings = new ArrayList<>();
  private final double[] nonSeparableDirichlet;

  /**
   * The observables at the latest points, from which a curve's times between points are blended.
   */
  private final double[][] recent;

  private final Ringing ringing;
  private final int massIndex;

  /** For an integrator that computes u itself, at the output times. */
  public RunOutput(DiscreteSystem system, Run run, Observables observables, Recorder recorder) {
    this(
        system,
        Timeline.ofOutputs(run, !observables.isEmpty()),
        observables,
        recorder,
        Lifting.NONE,
        point -> 0);
  }

  /** For one that leaves out a multiple of the lifting's shape at each point. */
  public RunOutput(
      DiscreteSystem system,
      Timeline timeline,
      Observables observables,
      Recorder recorder,
      Lifting lifting,
      IntToDoubleFunction multiples) {
    this.lifted =
        lifting.amplitude() == 0
            ? new double[0]
            : system.operators().withoutDirichlet(lifting.shape().clone());
    this.liftedReadings = lifted.length == 0 ? lifted : observables.rows().times(lifted);
    this.multiples = multiples;
    this.ringing = new Ringing(system.kernel(), observables.fluxes().size());
    this.massIndex = observables.names().lastIndexOf("mass");
    this.recent =
        new double[timeline.curves().isEmpty() || observables.isEmpty() ? 0 : RECENT_POINTS]
            [observables.members().size()];
    this.operators = system.operators();
    this.initial = system.initial();
    this.sources = system.sources();
    this.timeline = timeline;
    this.observables = observables;
    this.recorder = recorder;
    this.meanReadings = observables.rows().times(initial.means());
    for (SeparableTerm dirichlet : sources.dirichletData()) {
      dirichletReadings.add(observables.rows().times(dirichlet.vector()));
    }
    boolean nonSeparable = sources.nonSeparable().stream().anyMatch(NonSeparableTerm::isDirichlet);
    this.nonSeparableDirichlet = new double[nonSeparable ? operators.size() : 0];
  }

  public Timeline timeline() {
    return timeline;
  }

  public Observables observables() {
    return observables;
  }

  public Recorder recorder() {
    return recorder;
  }

  /** The live arrays that a checkpoint must hold. */
  public List<double[]> state() {
    return Stream.concat(Arrays.stream(recent), ringing.state().stream()).toList();
  }

  public Ringing ringing() {
    return ringing;
  }

  /** Records the observables at t = 0. An outflow has only a limit there, which may be infinite. */
  public void start() {
    if (!observables.isEmpty()) {
      double[] readings = observables.rows().times(initial.field());
      VectorKernels.add(readings, 1, meanReadings, 0, readings.length);
      double[] flows = new double[Flow.PER_FLUX * observables.fluxes().size()];
      Arrays.setAll(flows, index -> index % Flow.PER_FLUX == 1 ? 0 : Double.NaN);
      recordCurves(0, observables.values(readings, flows));
    }
  }

  /**
   * Records the observables at a point of the timeline, from their readings on the free vertices.
   */
  public void observe(int point, double[] readings, double[] flows) {
    double time = timeline.timeOf(point);
    VectorKernels.add(
        readings, multiples.applyAsDouble(point), liftedReadings, 0, liftedReadings.length);
    VectorKernels.add(readings, 1, meanReadings, 0, readings.length);
    for (int i = 0; i < dirichletReadings.size(); i++) {
      SeparableTerm dirichlet = sources.dirichletData().get(i);
      VectorKernels.add(
          readings, dirichlet.factor().before(time), dirichletReadings.get(i), 0, readings.length);
    }
    if (nonSeparableDirichlet.length > 0) {
      VectorKernels.scale(nonSeparableDirichlet, 0);
      sources.addNonSeparableDirichlet(time, nonSeparableDirichlet);
      VectorKernels.add(
          readings, 1, observables.rows().times(nonSeparableDirichlet), 0, readings.length);
    }
    double[] values = observables.values(readings, flows);
    ringing.note(time, flows, values[massIndex]);
    recordCurves(point, values);
  }

  private void recordCurves(int point, double[] values) {
    if (recent.length == 0) {
      recorder.observed(timeline.timeOf(point), values);
      return;
    }
    System.arraycopy(values, 0, recent[point % recent.length], 0, values.length);
    for (int row = timeline.curvesBy(point - 1); row < timeline.curvesBy(point); row++) {
      Timeline.Blend blend = timeline.curves().get(row);
      double[] sum = new double[values.length];
      VectorKernels.add(
          sum, blend.initialWeight(), recent[0], 0, blend.initialWeight() == 0 ? 0 : sum.length);
      for (int i = 0; i < blend.weights().length; i++) {
        VectorKernels.add(
            sum, blend.weights()[i], recent[(blend.first() + i) % recent.length], 0, sum.length);
      }
      recorder.observed(timeline.run().curves().times()[row], sum);
    }
  }

  /** Records a snapshot, from its blend of the timeline's points. The field is overwritten. */
  public void snapshot(int index, double[] field) {
    double time = timeline.snapshotTimes()[index];
    Timeline.Blend blend = timeline.snapshots().get(index);
    for (int i = 0; i < blend.weights().length; i++) {
      double multiple = blend.weights()[i] * multiples.applyAsDouble(blend.first() + i);
      VectorKernels.add(field, multiple, lifted, 0, multiple == 0 ? 0 : lifted.length);
    }
    double initialWeight = blend.initialWeight();
    if (initialWeight != 0) {
      VectorKernels.add(field, initialWeight, initial.field(), 0, field.length);
    }
    VectorKernels.add(field, 1, initial.means(), 0, field.length);
    if (time > 0) {
      sources.addDirichlet(time, operators.withoutDirichlet(field));
    }
    if (!Double.isFinite(VectorKernels.maxAbs(field))) {
      throw overflowBefore(time);
    }
    int snapshot = Arrays.binarySearch(timeline.run().times(), time);
    if (snapshot >= 0) {
      recorder.snapshot(snapshot, field);
    }
    if (Arrays.binarySearch(timeline.run().stepTimes(), time) >= 0) {
      recorder.stepField(field);
    }
  }

  public static InputException overflowBefore(double time) {
    return new InputException(
        "equation",
        "the solution overflows before t = "
            + (float) time
            + "; check the sign of the reaction and the size of the data");
  }
}
