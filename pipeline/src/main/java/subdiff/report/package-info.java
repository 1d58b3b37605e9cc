/** The report page and the page of the paper's tables. Internal. */
@NullMarked
package subdiff.report;

import org.jspecify.annotations.NullMarked;
