/** Text and tables as editors and spreadsheets save them. Internal. */
@NullMarked
package subdiff.text;

import org.jspecify.annotations.NullMarked;
