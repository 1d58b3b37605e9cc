/**
 * The Java API of subdiff. What is public here keeps working in every later release; all other
 * packages are internal. Start with {@link subdiff.api.Subdiffusion}.
 */
@NullMarked
package subdiff.api;

import org.jspecify.annotations.NullMarked;
