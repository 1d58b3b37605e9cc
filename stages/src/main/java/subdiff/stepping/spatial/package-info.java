/** An estimate of a run's error in space, from its one mesh. */
@NullMarked
package subdiff.stepping.spatial;

import org.jspecify.annotations.NullMarked;
