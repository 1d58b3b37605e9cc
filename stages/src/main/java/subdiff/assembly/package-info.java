/** Linear finite element matrices, loads and boundary conditions. Internal. */
@NullMarked
package subdiff.assembly;

import org.jspecify.annotations.NullMarked;
