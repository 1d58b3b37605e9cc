/** The mesh, its generators, refinement and point location. Internal. */
@NullMarked
package subdiff.mesh;

import org.jspecify.annotations.NullMarked;
