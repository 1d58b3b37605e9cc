/** Functions of time as piecewise polynomials, singularities and jumps included. Internal. */
@NullMarked
package subdiff.signal;

import org.jspecify.annotations.NullMarked;
