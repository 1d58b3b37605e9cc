/** Parameters from measured curves, by least squares, with their uncertainty. */
@NullMarked
package subdiff.fit;

import org.jspecify.annotations.NullMarked;
