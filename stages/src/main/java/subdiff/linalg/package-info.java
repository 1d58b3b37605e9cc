/** Sparse matrices, ordering and Cholesky factorisation. Internal. */
@NullMarked
package subdiff.linalg;

import org.jspecify.annotations.NullMarked;
