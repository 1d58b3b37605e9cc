/** Our errors beside those printed in the six tables of Zhou and Tian. */
@NullMarked
package subdiff.paper;

import org.jspecify.annotations.NullMarked;
