/** Reads Exodus II meshes. Internal. */
@NullMarked
package subdiff.importer.exodus;

import org.jspecify.annotations.NullMarked;
