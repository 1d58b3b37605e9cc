/** The continuous problem: materials, boundary conditions and their terms. Internal. */
@NullMarked
package subdiff.problem;

import org.jspecify.annotations.NullMarked;
