package subdiff.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import subdiff.core.Numerals;

/**
 * Descents from several starts: a given one, and the best of a seeded Latin hypercube (McKay,
 * Beckman and Conover, 1979), of which half lies near that start and half spans the bounds.
 */
final class MultiStart {
  private static final long SEED = 1;
  private static final double PRECISION = 0.3;

  /** The coordinates that count as near the start: a factor of 7 in a scale. */
  private static final double NEAR = 2;

  private final Misfit misfit;
  private final Set<String> solved;
  private final FitLog log;
  private final List<Basin> basins = new ArrayList<>();
  private final List<List<Trial>> paths = new ArrayList<>();

  /** Takes the names of the parameters whose change costs a solve. */
  MultiStart(Misfit misfit, Set<String> solved, FitLog log) {
    this.misfit = misfit;
    this.solved = solved;
    this.log = log;
  }

  /** Makes so many further starts; or twice as many, if they disagree. */
  MultiStart run(double[] start, int further) {
    descend(withFreeParameters(misfit.at(start)));
    List<Trial> candidates =
        new ArrayList<>(misfit.at(samples(start, (further + 1) * (start.length + 1))));
    candidates.replaceAll(this::withFreeParameters);
    candidates.sort(Comparator.comparingDouble(Trial::cost));
    for (int index = 0;
        index < Math.min(candidates.size(), isUnanimous() ? further : 2 * further + 1);
        index++) {
      descend(candidates.get(index));
    }
    return this;
  }

  Misfit misfit() {
    return misfit;
  }

  /** Where the descents ended, the best first; none if the model failed at every start. */
  List<Basin> basins() {
    return basins;
  }

  List<List<Trial>> paths() {
    return paths;
  }

  private boolean isUnanimous() {
    return !basins.isEmpty()
        && basins.stream().skip(1).noneMatch(Basin::isOptimum)
        && basins.get(0).starts() >= Math.min(2, paths.size());
  }

  private List<double[]> samples(double[] start, int count) {
    Random random = new Random(SEED);
    List<double[]> samples = new ArrayList<>();
    for (double reach : new double[] {NEAR, Double.POSITIVE_INFINITY}) {
      double[][] points = new double[start.length == 0 ? 0 : (count + 1) / 2][start.length];
      for (int index = 0; index < start.length; index++) {
        double low = Math.max(0, start[index] - reach);
        double high = Math.min(misfit.parameters().get(index).span(), start[index] + reach);
        Collections.shuffle(Arrays.asList(points), random);
        for (int stratum = 0; stratum < points.length; stratum++) {
          points[stratum][index] =
              low + (high - low) * (stratum + random.nextDouble()) / points.length;
        }
      }
      samples.addAll(List.of(points));
    }
    return samples;
  }

  /** With the best values of the parameters that cost no solve, such as a scale and an offset. */
  private Trial withFreeParameters(Trial trial) {
    Map<String, Double> values = misfit.valuesAt(trial.coordinates());
    Map<String, Double> costly = new HashMap<>(values);
    costly.keySet().retainAll(solved);
    Misfit cheap = misfit.holding(costly);
    if (trial.failed() || cheap.parameters().isEmpty() || costly.isEmpty()) {
      return trial;
    }
    Trial best = Descent.from(cheap, cheap.at(cheap.coordinatesOf(values)), 1).trial();
    return misfit.at(misfit.coordinatesOf(cheap.valuesAt(best.coordinates())));
  }

  private void descend(Trial start) {
    if (start.failed()) {
      return;
    }
    Descent descent =
        new Descent(misfit, start, PRECISION, path -> basinOf(path) >= 0 || crawls(path));
    List<Trial> path = descent.run();
    paths.add(path);
    int known = basinOf(path);
    if (known < 0) {
      basins.add(Basin.at(misfit, descent.end()));
    } else {
      basins.set(known, basins.get(known).joined());
    }
    basins.sort(Comparator.comparingDouble(Basin::cost));
    log.say(
        "start "
            + paths.size()
            + " is done; the best fit so far leaves "
            + Numerals.rounded(100 * basins.get(0).cost() / Math.pow(misfit.spread(), 2), 2)
            + "% of the data's variance");
  }

  private int basinOf(List<Trial> path) {
    return IntStream.range(0, basins.size())
        .filter(index -> basins.get(index).holds(path.get(path.size() - 1)))
        .findFirst()
        .orElse(-1);
  }

  /** Whether it has all but stopped, or would take hundreds of steps to catch up with the best. */
  private boolean crawls(List<Trial> path) {
    int last = path.size() - 1;
    double cost = path.get(last).cost();
    double recent = last > 3 ? path.get(last - 3).cost() - cost : cost;
    return recent < 0.003 * cost
        || (last > 4 && !basins.isEmpty() && 50 * recent < cost - basins.get(0).cost());
  }
}
