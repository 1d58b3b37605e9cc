package subdiff.casefile;

import java.util.List;
import subdiff.formula.Formula;

/**
 * A name for formulas.
 *
 * @param column its heading in CSV files: the name, unless one of our own columns has that
 * @param values as written: numbers, or formulas in alpha and earlier parameters; several are swept
 */
public record Parameter(String name, String column, List<Formula> values) {}
