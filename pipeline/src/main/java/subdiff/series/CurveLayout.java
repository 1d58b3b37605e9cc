package subdiff.series;

import org.jspecify.annotations.Nullable;

/**
 * What a case says about the file of a curve. Whatever is null is found from the file.
 *
 * @param time a column's name or number, as are {@code value} and {@code sigma}
 * @param timeUnit of the model, into which dates and clock times are converted
 * @param origin the date, clock time or number that is t = 0
 * @param missing numbers that stand for no value
 */
public record CurveLayout(
    @Nullable String time,
    @Nullable String value,
    @Nullable String sigma,
    @Nullable TimeScale timeUnit,
    @Nullable String origin,
    @Nullable String dateFormat,
    double[] missing,
    @Nullable String sheet) {
  /** With nothing but the columns. */
  public static CurveLayout of(@Nullable String time, @Nullable String value) {
    return new CurveLayout(time, value, null, null, null, null, new double[0], null);
  }
}
