/** Special functions of fractional calculus. */
@NullMarked
package subdiff.special;

import org.jspecify.annotations.NullMarked;
