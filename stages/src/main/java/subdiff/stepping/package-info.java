/** Schemes, their forcing and history, and the engines that run them. Internal. */
@NullMarked
package subdiff.stepping;

import org.jspecify.annotations.NullMarked;
