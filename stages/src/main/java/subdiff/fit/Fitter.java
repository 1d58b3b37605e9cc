package subdiff.fit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import subdiff.linalg.VectorKernels;
import subdiff.mesh.Mesh;
import subdiff.stepping.TimeIntegrators;
import subdiff.stepping.run.Run;

/**
 * Fits parameters to curves. The search from several starts runs on a draft of the problem: fewer
 * rows, a looser tolerance, and a coarser mesh if there is one. Its best ends are then taken to
 * their optima at full accuracy, and all that is reported comes from there.
 */
public final class Fitter {
  private static final int FURTHER_STARTS = 3;
  private static final double PRECISION = 0.02;
  private static final int MOST_WEIGHINGS = 5;

  /** Basins within this factor of the best cost may be better at full accuracy. */
  private static final double CLOSE = 1.5;

  /** A draft mesh that misses this share of the data's spread may have misled the search. */
  private static final double MISLEADING = 0.1;

  /** Below this share of a curve's peak, a draft's logarithms would be noise. */
  private static final double SOFTENING = 1e-3;

  /** So many variances leave no doubt which of two fits is better. */
  private static final double PLAINLY = 100;

  /** Of second order, and free of ringing under noisy data. */
  private static final String DAMPED = "bdf2";

  private static final int DRAFT_STEPS = 1000;
  private static final int MOST_STEPS = 64_000;

  private final FitSubject subject;
  private final FitMeshes meshes;
  private final FitLog log;
  private final List<MeasuredCurve> thinned;
  private final List<double[]> path = new ArrayList<>();
  private Misfit misfit;

  private Fitter(FitSubject subject, FitMeshes meshes, FitLog log) {
    this.subject = subject;
    this.meshes = meshes;
    this.log = log;
    this.thinned = subject.curves().stream().map(MeasuredCurve::thinned).toList();
    this.misfit =
        new Misfit(
            new CurvePredictor(
                subject, "full", meshes.mesh(), subject::tightened, subject.curves(), log),
            subject.parameters(),
            Map.of(),
            NoiseLevels.guess(subject.curves()),
            0);
  }

  /** Without parameters to vary, it only compares. Throws if the model fails at every start. */
  public static FitResult fit(FitSubject subject, FitMeshes meshes, FitLog log) {
    Fitter fitter = new Fitter(subject, meshes, log);
    return subject.parameters().isEmpty() ? fitter.compare() : fitter.fit();
  }

  private FitResult compare() {
    misfit.predictor().examine(Map.of());
    LinearModel model = weighed(new LinearModel(misfit.at(new double[0]), new double[0][]));
    return new FitVerdict(misfit, model, new Uncertainty(List.of(), model, 1, 0)).result(path);
  }

  private FitResult fit() {
    MultiStart search = search();
    List<LinearModel> optima = polished(search);
    if (optima.isEmpty()) {
      misfit.predictor().examine(subject.start());
      optima = List.of(descend(misfit.at(misfit.coordinatesOf(subject.start()))));
    }
    IntStream.range(0, search.paths().size())
        .forEach(start -> search.paths().get(start).forEach(trial -> record(start + 1, trial)));
    LinearModel best = settled(optima.get(0));
    Optional<Map<String, Double>> ordinary = ordinary(search.misfit().with(misfit.noises()), best);
    Optional<Trial> rival =
        ordinary
            .filter(
                values ->
                    subject.parameters().stream()
                        .allMatch(
                            parameter ->
                                values.getOrDefault(parameter.name(), 0.0) <= parameter.upper()))
            .map(values -> misfit.at(misfit.coordinatesOf(values)));
    if (rival.isPresent() && rival.get().cost() < best.trial().cost() - PRECISION) {
      best = settled(descend(rival.get()));
    }
    return judge(search, best, ordinary);
  }

  private FitResult judge(
      MultiStart search, LinearModel best, Optional<Map<String, Double>> ordinary) {
    double noise = misfit.predictor().noise();
    Uncertainty uncertainty = new Uncertainty(subject.parameters(), best, 1, Math.sqrt(noise));
    LinearModel model = best;
    if (uncertainty.weakest() < 30 * Math.sqrt(noise)) {
      model = misfit.linearise(best.trial(), true);
      uncertainty = new Uncertainty(subject.parameters(), model, 1, 10 * Math.pow(noise, 2 / 3.0));
    }
    FitVerdict verdict = new FitVerdict(misfit, model, uncertainty);
    verdict.judgeParameters();
    verdict.judgeResiduals();
    verdict.judgeStarts(search);
    if (variesAlpha()) {
      verdict.compareWithOrdinary(ordinary);
    }
    log.say("checking the error of the mesh");
    new DiscretisationCheck(subject, misfit, best.trial(), uncertainty, log)
        .warnings(meshes)
        .forEach(verdict::warn);
    // The warnings of steps that the user did not choose would be of no use.
    if (misfit.predictor().accuracy().apply(subject.run()).steps() == subject.run().steps()) {
      misfit
          .predictor()
          .examine(misfit.valuesAt(best.trial().coordinates()))
          .forEach(warning -> verdict.warn(warning + " (in the fit)"));
    }
    return verdict.result(path);
  }

  /** On the cheapest draft that does not mislead. */
  private MultiStart search() {
    boolean even = subject.hasLongSeries();
    if (even || meshes.draft().isPresent()) {
      MultiStart draft =
          search(
              "draft",
              meshes.draft().orElse(meshes.mesh()),
              even ? run -> run.stepped(DAMPED, DRAFT_STEPS) : Fitter::loosened);
      if (even && !draft.basins().isEmpty()) {
        chooseSteps(draft.basins().get(0).bottom().trial().coordinates());
      }
      if (isFaithful(draft, misfit)) {
        return draft;
      }
    }
    UnaryOperator<Run> full = misfit.predictor().accuracy();
    return search("loose", meshes.mesh(), run -> loosened(full.apply(run)));
  }

  private MultiStart search(String label, Mesh mesh, UnaryOperator<Run> accuracy) {
    CurvePredictor draft = new CurvePredictor(subject, label, mesh, accuracy, thinned, log);
    return new MultiStart(misfit.on(draft).softened(SOFTENING), subject.solved(), log)
        .run(misfit.coordinatesOf(subject.start()), FURTHER_STARTS);
  }

  /**
   * Doubles even steps until their error, a third of the last change, cannot move a parameter by a
   * standard error. Failing that, the tolerance stays.
   */
  private void chooseSteps(double[] coordinates) {
    Trial coarser = Trial.failure(coordinates);
    for (int steps = DRAFT_STEPS; steps <= MOST_STEPS; steps *= 2) {
      int count = steps;
      Misfit stepped =
          misfit.on(
              new CurvePredictor(
                  subject,
                  "even" + count,
                  meshes.mesh(),
                  run -> run.stepped(DAMPED, count),
                  subject.curves(),
                  log));
      Trial finer = stepped.at(coordinates);
      if (finer.failed()) {
        return;
      }
      if (!coarser.failed()
          && Trial.of(coordinates, finer.changeFrom(coarser)).cost()
              <= Math.max(
                  finer.cost() * 9 / finer.residuals().length,
                  1e-10 * Math.pow(misfit.spread(), 2))) {
        misfit = stepped;
        return;
      }
      coarser = finer;
    }
  }

  /** The scheme that is exact in time stays far below its tolerance. */
  private static Run loosened(Run run) {
    double loose = run.scheme().equals(TimeIntegrators.EXACT.name()) ? 0.1 : 1e-4;
    return run.steps() > 0 ? run : run.with(0, Math.max(run.tolerance(), loose));
  }

  private boolean isFaithful(MultiStart search, Misfit exact) {
    if (search.basins().isEmpty()) {
      return false;
    }
    Trial rough = search.basins().get(0).bottom().trial();
    Trial full = exact.softened(SOFTENING).at(rough.coordinates());
    return Math.abs(Math.sqrt(full.cost()) - Math.sqrt(rough.cost())) < MISLEADING * exact.spread();
  }

  /** The optima near a search's best ends, the best first. */
  private List<LinearModel> polished(MultiStart search) {
    log.say("refining at full accuracy");
    return search.basins().stream()
        .filter(
            basin ->
                basin.equals(search.basins().get(0))
                    || (basin.isOptimum() && basin.cost() <= CLOSE * search.basins().get(0).cost()))
        .map(basin -> misfit.at(basin.bottom().trial().coordinates()))
        .filter(trial -> !trial.failed())
        .map(this::descend)
        .sorted(Comparator.comparingDouble(optimum -> optimum.trial().cost()))
        .toList();
  }

  private LinearModel descend(Trial start) {
    Descent descent = new Descent(misfit, start, PRECISION, steps -> false);
    descent.run().forEach(trial -> record(0, trial));
    return descent.end();
  }

  /** Weighs the curves by their own noise and descends again, until the two agree. */
  private LinearModel settled(LinearModel first) {
    LinearModel model = first;
    for (int round = 1;
        round < MOST_WEIGHINGS && !new NoiseLevels(misfit, model).agreeWith(misfit.noises());
        round++) {
      Trial start = weighed(model).trial();
      model = descend(start);
    }
    return weighed(model);
  }

  /** Takes the levels of noise that the residuals show, and returns the model in their units. */
  private LinearModel weighed(LinearModel model) {
    NoiseLevels levels = new NoiseLevels(misfit, model);
    double[] factors = levels.factorsFrom(misfit.noises());
    misfit = misfit.with(levels.noises());
    return model.weighted(factors);
  }

  /** The best values with alpha = 1. The other parameters start where they make up for alpha. */
  private Optional<Map<String, Double>> ordinary(Misfit draft, LinearModel best) {
    if (!variesAlpha()) {
      return Optional.empty();
    }
    log.say("fitting with alpha = 1");
    Map<String, Double> values = misfit.valuesAt(best.trial().coordinates());
    int alpha = subject.parameters().stream().map(FitParameter::name).toList().indexOf("alpha");
    double[] change = best.columns()[alpha].clone();
    VectorKernels.scale(
        change,
        subject.parameters().get(alpha).coordinateOf(1) - best.trial().coordinates()[alpha]);
    LinearModel others =
        new LinearModel(
            best.trial(),
            IntStream.range(0, best.columns().length)
                .filter(index -> index != alpha)
                .mapToObj(index -> best.columns()[index])
                .toArray(double[][]::new));
    Misfit held = misfit.holding(Map.of("alpha", 1.0));
    double[] start = held.coordinatesOf(values);
    VectorKernels.add(start, 1, others.steps(change).apply(1), 0, start.length);
    MultiStart search =
        new MultiStart(draft.holding(held.held()), subject.solved(), FitLog.NONE)
            .run(held.admitted(start), 1);
    Optional<Trial> rough =
        search.basins().stream()
            .findFirst()
            .map(basin -> held.at(basin.bottom().trial().coordinates()))
            .filter(trial -> !trial.failed());
    // Where it is plainly worse, the draft's optimum gives its cost well enough.
    return rough
        .map(
            trial ->
                trial.cost() > 2 * best.trial().cost() + PLAINLY && isFaithful(search, held)
                    ? trial
                    : Descent.from(held, trial, 0.1).trial())
        .map(trial -> held.valuesAt(trial.coordinates()));
  }

  private boolean variesAlpha() {
    return subject.start().containsKey("alpha");
  }

  private void record(int start, Trial trial) {
    Map<String, Double> values = misfit.valuesAt(trial.coordinates());
    path.add(
        DoubleStream.concat(
                DoubleStream.of(start, Math.sqrt(trial.cost()) / misfit.spread()),
                subject.parameters().stream().map(FitParameter::name).mapToDouble(values::get))
            .toArray());
  }
}
