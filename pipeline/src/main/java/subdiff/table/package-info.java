/** Tables laid out once, and written as plain text, Markdown or LaTeX. */
@NullMarked
package subdiff.table;

import org.jspecify.annotations.NullMarked;
