/** The layout of each file in a results folder, reader and writer side by side. Internal. */
@NullMarked
package subdiff.artifact;

import org.jspecify.annotations.NullMarked;
