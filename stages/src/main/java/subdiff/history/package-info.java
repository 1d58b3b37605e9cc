/** The memory of a fractional derivative, in full or as a sum of exponentials. Internal. */
@NullMarked
package subdiff.history;

import org.jspecify.annotations.NullMarked;
