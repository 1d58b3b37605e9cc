/** Pictures of a mesh and of the fields on it. Internal. */
@NullMarked
package subdiff.report.picture;

import org.jspecify.annotations.NullMarked;
