package subdiff.artifact;

import java.util.List;
import java.util.Map;
import subdiff.fit.FitResult;
import subdiff.fit.FittedCurve;
import subdiff.fit.FittedParameter;

/** fit.csv and residuals.csv. In a sweep, a last column names the run. */
public final class FitRowsFile {
  public static final String PARAMETERS = "fit.csv";
  public static final String RESIDUALS = "residuals.csv";

  private FitRowsFile() {}

  /** Takes the fits by the names of their runs. */
  public static void writeParameters(Appendable out, Map<String, FitResult> fits) {
    CsvWriter csv =
        new CsvWriter(out).texts(List.of("name", "value", "standard_error", "lower", "upper"));
    endRow(csv, fits, "run");
    fits.forEach(
        (run, fit) -> {
          for (FittedParameter found : fit.estimates()) {
            csv.text(found.name())
                .number(found.value())
                .number(found.standardError())
                .number(found.lower())
                .number(found.upper());
            endRow(csv, fits, run);
          }
        });
  }

  public static void writeResiduals(Appendable out, Map<String, FitResult> fits) {
    CsvWriter csv = new CsvWriter(out).texts(List.of("curve", "t", "measured", "model"));
    endRow(csv, fits, "run");
    fits.forEach(
        (run, fit) -> {
          for (FittedCurve curve : fit.curves()) {
            for (int row = 0; row < curve.times().length; row++) {
              csv.text(curve.name())
                  .number(curve.times()[row])
                  .number(curve.measured()[row])
                  .number(curve.model()[row]);
              endRow(csv, fits, run);
            }
          }
        });
  }

  private static void endRow(CsvWriter csv, Map<String, FitResult> fits, String run) {
    (fits.size() > 1 ? csv.text(run) : csv).endRow();
  }
}
