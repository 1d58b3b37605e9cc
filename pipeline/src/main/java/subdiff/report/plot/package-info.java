/** Axes, legends and curves as SVG, and images as PNG, made without fonts. Internal. */
@NullMarked
package subdiff.report.plot;

import org.jspecify.annotations.NullMarked;
