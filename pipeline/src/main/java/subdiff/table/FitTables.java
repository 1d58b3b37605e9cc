package subdiff.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import subdiff.core.Numerals;
import subdiff.fit.FitResult;
import subdiff.fit.FittedParameter;

/** The parameters that a fit has found, with their errors and correlations. */
public final class FitTables {
  private static final int ERROR_DIGITS = 3;

  private FitTables() {}

  /** For the terminal, from the fits by the names of their runs. */
  public static String text(Map<String, FitResult> fits) {
    return fits.entrySet().stream()
        .map(
            fit ->
                Terminal.write(
                    (fit.getValue().estimates().isEmpty() ? "The model beside the data" : "The fit")
                        + (fits.size() > 1 ? " of " + fit.getKey() : ""),
                    fit.getValue().estimates().isEmpty() ? List.of() : List.of(of(fit.getValue())),
                    fit.getValue().findings()))
        .collect(Collectors.joining("\n"));
  }

  /** Of a fit with one or more parameters. */
  public static Table of(FitResult fit) {
    List<FittedParameter> estimates = fit.estimates();
    List<Cell> header =
        new ArrayList<>(
            Stream.of("name", "value", "standard error", "95% from", "to")
                .map(Cell::text)
                .toList());
    estimates
        .subList(0, estimates.size() - 1)
        .forEach(other -> header.add(Cell.text("r(" + other.name() + ")")));
    List<List<Cell>> rows = new ArrayList<>();
    for (FittedParameter found : estimates) {
      // Down to the third digit of the error.
      double spare =
          Math.floor(Math.log10(Math.abs(found.value())))
              - Math.floor(Math.log10(found.standardError()));
      int digits = ERROR_DIGITS + (int) Math.max(0, Math.min(9, spare));
      List<String> row =
          new ArrayList<>(
              List.of(
                  found.name(),
                  Numerals.rounded(found.value(), digits),
                  Double.isFinite(found.standardError())
                      ? Numerals.rounded(found.standardError(), ERROR_DIGITS)
                      : "unbounded",
                  Numerals.rounded(found.lower(), digits),
                  Numerals.rounded(found.upper(), digits)));
      for (int other = 0; other < estimates.size() - 1; other++) {
        double correlation = fit.correlation(rows.size(), other);
        row.add(
            other < rows.size() && Double.isFinite(correlation)
                ? Figures.decimals(correlation, 3)
                : "");
      }
      rows.add(row.stream().map(Cell::text).toList());
    }
    return new Table(
        Cell.text(
            "The parameters, with their 95% intervals"
                + (estimates.size() > 1 ? " and their correlations r." : ".")),
        1,
        header,
        rows);
  }
}
