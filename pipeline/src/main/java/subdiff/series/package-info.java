/** Measured curves, from tables as instruments and spreadsheets write them. */
@NullMarked
package subdiff.series;

import org.jspecify.annotations.NullMarked;
