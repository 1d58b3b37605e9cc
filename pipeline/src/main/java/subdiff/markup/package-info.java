/** Writes HTML, SVG and XML in which users' text stays text. Internal. */
@NullMarked
package subdiff.markup;

import org.jspecify.annotations.NullMarked;
