/** Reads the formats that hold only surfaces and lines: STL, OBJ, OFF and PLY. Internal. */
@NullMarked
package subdiff.importer.surface;

import org.jspecify.annotations.NullMarked;
