/** The command line: one class for each subcommand. Internal. */
@NullMarked
package subdiff.command;

import org.jspecify.annotations.NullMarked;
