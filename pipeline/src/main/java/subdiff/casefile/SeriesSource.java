package subdiff.casefile;

import subdiff.formula.Series;
import subdiff.series.Measurement;

/** A series, and the rows that it was made from. */
public record SeriesSource(Measurement rows, Series series) {}
