/** The stages, and the caching by content that decides which of them run. Internal. */
@NullMarked
package subdiff.stage;

import org.jspecify.annotations.NullMarked;
