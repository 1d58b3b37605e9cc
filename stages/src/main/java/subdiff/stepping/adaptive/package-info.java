/** Steps that follow a tolerance: the discontinuous Galerkin method in time. */
@NullMarked
package subdiff.stepping.adaptive;

import org.jspecify.annotations.NullMarked;
