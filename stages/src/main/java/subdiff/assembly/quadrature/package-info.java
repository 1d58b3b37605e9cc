/** Integrals of formulas over simplices, also where they jump, peak or are singular. Internal. */
@NullMarked
package subdiff.assembly.quadrature;

import org.jspecify.annotations.NullMarked;
