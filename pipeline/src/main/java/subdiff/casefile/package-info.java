/** Case files: TOML to checked records, and the runs of a sweep. Internal. */
@NullMarked
package subdiff.casefile;

import org.jspecify.annotations.NullMarked;
