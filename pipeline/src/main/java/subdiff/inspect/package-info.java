/** Describes artifacts, meshes and cases, and drafts a case for a mesh. Internal. */
@NullMarked
package subdiff.inspect;

import org.jspecify.annotations.NullMarked;
