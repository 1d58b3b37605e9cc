package subdiff.casefile;

import subdiff.formula.Series;
import subdiff.series.CurveRecord;

/** A series, and the rows that it was made from. */
public record SeriesSource(CurveRecord rows, Series series) {}
