/** Formulas: parsing, evaluation, and splitting into products of space and time. Internal. */
@NullMarked
package subdiff.formula;

import org.jspecify.annotations.NullMarked;
