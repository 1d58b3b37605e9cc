/** Krylov methods with algebraic multigrid, for systems that are too large to factor. */
@NullMarked
package subdiff.linalg.multigrid;

import org.jspecify.annotations.NullMarked;
