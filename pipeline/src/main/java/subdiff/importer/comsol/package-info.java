/** Reads COMSOL's text meshes. Internal. */
@NullMarked
package subdiff.importer.comsol;

import org.jspecify.annotations.NullMarked;
