/** Convergence studies: which runs to compare, their errors and rates, and why a rate is low. */
@NullMarked
package subdiff.analysis;

import org.jspecify.annotations.NullMarked;
