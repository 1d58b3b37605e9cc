/** What every stage needs: input errors, limits, threads and progress. Internal. */
@NullMarked
package subdiff.core;

import org.jspecify.annotations.NullMarked;
