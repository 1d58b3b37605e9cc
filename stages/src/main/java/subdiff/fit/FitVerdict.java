package subdiff.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import subdiff.core.Numerals;
import subdiff.linalg.VectorKernels;

/** Says how far a fit can be trusted. Its residuals are in units of their noise. */
final class FitVerdict {
  private static final double SIGNIFICANT = 0.05;
  private static final int DIGITS = 4;

  private final Misfit misfit;
  private final LinearModel model;
  private final Uncertainty uncertainty;
  private final List<FittedCurve> curves = new ArrayList<>();
  private final SortedMap<String, Double> quality = new TreeMap<>();
  private final List<String> findings = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();

  FitVerdict(Misfit misfit, LinearModel model, Uncertainty uncertainty) {
    this.misfit = misfit;
    this.model = model;
    this.uncertainty = uncertainty;
    double[][] predicted =
        misfit.predictor().predict(misfit.valuesAt(model.trial().coordinates())).orElseThrow();
    int first = 0;
    for (MeasuredCurve curve : misfit.predictor().curves()) {
      FittedCurve fitted =
          new FittedCurve(
              curve.name(),
              curve.times(),
              curve.values(),
              predicted[curves.size()],
              Arrays.copyOfRange(model.trial().residuals(), first, first + curve.size()));
      double size =
          misfit.noises()[curves.size()]
              * Math.sqrt(VectorKernels.dot(fitted.residuals(), fitted.residuals()) / curve.size());
      findings.add(
          curve.name()
              + ": "
              + Numerals.count(curve.size(), "point")
              + ", with a root-mean-square misfit of "
              + Numerals.rounded(size, 3)
              + (curve.hasSigma() ? " sigma." : curve.logarithmic() ? " in the logarithm." : "."));
      curves.add(fitted);
      first += curve.size();
    }
    quality.put("points", (double) first);
    quality.put("degrees_of_freedom", (double) (first - misfit.parameters().size()));
    quality.put("r_squared", 1 - model.trial().cost() / Math.pow(misfit.spread(), 2));
  }

  FitResult result(List<double[]> path) {
    return new FitResult(
        uncertainty.estimates(),
        uncertainty.covariance(),
        curves,
        path,
        quality,
        findings,
        warnings);
  }

  void warn(String warning) {
    warnings.add(warning);
  }

  void judgeParameters() {
    List<Integer> undetermined = uncertainty.undetermined();
    if (!undetermined.isEmpty()) {
      warn(
          "fit.vary: "
              + String.join(
                  ", ",
                  undetermined.stream()
                      .map(index -> misfit.parameters().get(index).name())
                      .toList())
              + (undetermined.size() > 1 ? " are" : " is")
              + " not determined by the data: very different values fit about as well. Hold "
              + (undetermined.size() > 1 ? "some of them" : "it")
              + " at a known value, or add a curve that tells more");
    }
    for (int index = 0; index < misfit.parameters().size(); index++) {
      FitParameter parameter = misfit.parameters().get(index);
      double value = parameter.valueAt(model.trial().coordinates()[index]);
      if (value == parameter.lower() || value == parameter.upper()) {
        warn(
            "fit.vary."
                + parameter.name()
                + ": the fit ends at the "
                + (value == parameter.lower() ? "lower" : "upper")
                + " bound, "
                + Numerals.exact(value)
                + ", so the intervals are rough; "
                + (parameter.name().equals("alpha") && value == 1
                    ? "these data show no sub-diffusion, so hold alpha at 1"
                    : "hold the parameter there or, if it can lie beyond, widen that bound"));
      }
    }
    LinearModel free = model.within(misfit.parameters());
    if (free.gain() > 1
        && VectorKernels.maxAbs(free.steps(model.trial().residuals()).apply(1))
            > Math.sqrt(misfit.predictor().noise())) {
      warn(
          "fit: the search has stopped short of an optimum, as it does where the model"
              + " fails or is not smooth in a parameter; start from other values, or narrow"
              + " the bounds");
    }
  }

  void judgeResiduals() {
    NoiseLevels levels = new NoiseLevels(misfit, model);
    for (int index = 0; index < curves.size(); index++) {
      FittedCurve curve = curves.get(index);
      MeasuredCurve data = misfit.predictor().curves().get(index);
      String key = "fit.curve." + curve.name() + ": ";
      if (curve.inflation() > 1) {
        warn(
            key
                + "the residuals are correlated in time ("
                + Numerals.rounded(curve.autocorrelation(), 2)
                + " from one to the next), so the intervals are too narrow, by a factor of about "
                + Numerals.rounded(Math.sqrt(curve.inflation()), 2)
                + ". The model misses something in the data, or their noise drifts; look at"
                + " the residuals in the report");
      }
      if (levels.exceedsSigma(index)) {
        warn(
            key
                + "the residuals are larger than sigma allows, so the model or sigma is"
                + " wrong; the intervals are widened by a factor of "
                + Numerals.rounded(misfit.noises()[index], 2));
      }
      judgeOutlier(curve, key);
      if (data.hasSigma()
          && data.size() > 2 * misfit.parameters().size() + 3
          && VectorKernels.dot(curve.residuals(), curve.residuals()) < 0.01 * data.size()) {
        warn(
            key
                + "the residuals are below a tenth of sigma, so the intervals may be far"
                + " too wide; check sigma, which names a column only in quotes");
      }
      long floored =
          IntStream.range(0, data.size())
              .filter(row -> data.isFloored(row, curve.model()[row]))
              .count();
      if (floored > 0) {
        warn(
            key
                + "in "
                + Numerals.count(floored, "row")
                + " the model is negative, or below a thousandth of the data, and those"
                + " count less than"
                + " their logarithm would; add the background to model, or use plain residuals");
      }
    }
    if (IntStream.range(0, curves.size())
            .filter(index -> !misfit.predictor().curves().get(index).hasSigma())
            .mapToDouble(index -> misfit.noises()[index])
            .distinct()
            .count()
        > 1) {
      findings.add("The curves differ in their noise, so each is weighted by its own misfit.");
    }
  }

  private void judgeOutlier(FittedCurve curve, String key) {
    curve
        .outlier()
        .ifPresent(
            row ->
                warn(
                    key
                        + "the value "
                        + Numerals.exact(curve.measured()[row])
                        + " at t = "
                        + Numerals.rounded(curve.times()[row])
                        + " lies far from the model, unlike the rest, and can pull the"
                        + " fit away; if it is a slip or stands for no value, delete its"
                        + " row or list it under missing"));
  }

  void judgeStarts(MultiStart search) {
    List<Basin> basins = search.basins();
    int starts = search.paths().size();
    if (basins.isEmpty()) {
      warn(
          "fit: the model fails at every further start, so a better optimum may exist;"
              + " narrow the bounds");
      return;
    }
    Basin reached =
        basins.stream()
            .min(
                Comparator.comparingDouble(
                    basin -> VectorKernels.maxAbs(basin.bottom().trial().stepFrom(model.trial()))))
            .orElseThrow();
    quality.put("starts", (double) starts);
    quality.put("starts_at_optimum", (double) reached.starts());
    findings.add(reached.starts() + " of " + Numerals.count(starts, "start") + " ended here.");
    Optional<Basin> other =
        basins.stream().filter(basin -> !basin.equals(reached) && basin.isOptimum()).findFirst();
    if (other.isPresent()) {
      warn(
          "fit: the starts end in different optima. The best is reported, and its intervals"
              + " leave out the others; the next has "
              + describe(misfit.valuesAt(other.get().bottom().trial().coordinates()))
              + " and "
              + Numerals.rounded(other.get().cost() / reached.cost(), 3)
              + " times the sum of squares. If that is close to 1, choose between them by"
              + " the bounds");
    } else if (reached.starts() == 1 && uncertainty.undetermined().isEmpty()) {
      warn(
          "fit: only one of the starts ended at this optimum, so a better one may exist;"
              + " narrow the bounds, or try other start values");
    }
  }

  /** By the F test for one parameter, one-sided since alpha cannot exceed 1. */
  void compareWithOrdinary(Optional<Map<String, Double>> found) {
    if (found.isEmpty()) {
      findings.add(
          "The model fails at alpha = 1, so it cannot be compared with ordinary diffusion.");
      return;
    }
    Misfit held = misfit.holding(found.get());
    double cost = held.at(new double[0]).cost();
    double excess = cost - model.trial().cost();
    double statistic =
        Math.max(0, excess)
            / curves.stream().mapToDouble(FittedCurve::inflation).max().orElseThrow();
    double chance = Uncertainty.student(model).cumulativeProbability(-Math.sqrt(statistic));
    double ratio = cost / Math.max(model.trial().cost(), 1e-300);
    quality.put("ordinary_ratio", ratio);
    quality.put("ordinary_f", statistic);
    quality.put("ordinary_p", chance);
    List<String> bounded =
        misfit.parameters().stream()
            .filter(
                parameter ->
                    !parameter.name().equals("alpha")
                        && List.of(parameter.lower(), parameter.upper())
                            .contains(found.get().get(parameter.name())))
            .map(FitParameter::name)
            .toList();
    findings.add(
        "Ordinary diffusion, at its best with "
            + describe(found.get())
            + ", has "
            + Numerals.rounded(ratio, 3)
            + " times the sum of squares (F = "
            + Numerals.rounded(statistic, 3)
            + ", p "
            + (chance < 1e-10 ? "< 1e-10" : "= " + Numerals.rounded(chance, 2))
            + ").");
    findings.add(
        (chance < SIGNIFICANT
                ? "It fits worse: within this model, the data are anomalous."
                : excess < -1
                    ? "It fits better, but alpha = 1 lies outside the bounds: the data do"
                        + " not show that the diffusion is anomalous."
                    : "It fits as well: the data do not show that the diffusion is anomalous.")
            + (bounded.isEmpty() || chance >= SIGNIFICANT
                ? ""
                : " But "
                    + String.join(", ", bounded)
                    + " then lies at a bound, and wider bounds may change that."));
  }

  private String describe(Map<String, Double> values) {
    return misfit.parameters().stream()
        .map(FitParameter::name)
        .map(
            name ->
                name + " = " + Numerals.rounded(Objects.requireNonNull(values.get(name)), DIGITS))
        .collect(Collectors.joining(", "));
  }
}
