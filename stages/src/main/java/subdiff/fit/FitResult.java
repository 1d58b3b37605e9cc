package subdiff.fit;

import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.stream.Collectors;

/**
 * What a fit has found.
 *
 * @param covariance of the estimates, in their order
 * @param path a row for each step of each descent: its start's number, from 1, or 0 for the last
 *     descent at full accuracy; the norm of its residuals over that of the data's spread; and the
 *     values
 * @param quality measures of the fit, by their names in docs/artifacts.md
 * @param findings sentences for people
 */
public record FitResult(
    List<FittedParameter> estimates,
    double[][] covariance,
    List<FittedCurve> curves,
    List<double[]> path,
    SortedMap<String, Double> quality,
    List<String> findings,
    List<String> warnings) {
  public Map<String, Double> values() {
    return estimates.stream()
        .collect(Collectors.toMap(FittedParameter::name, FittedParameter::value));
  }

  public double correlation(int row, int column) {
    return covariance[row][column]
        / Math.sqrt(covariance[row][row])
        / Math.sqrt(covariance[column][column]);
  }
}
