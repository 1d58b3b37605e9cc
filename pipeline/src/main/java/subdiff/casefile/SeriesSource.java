package subdiff.casefile;

import java.nio.file.Path;
import subdiff.formula.Series;

/** A measured curve and the file that it was read from. */
public record SeriesSource(Path file, Series series) {}
