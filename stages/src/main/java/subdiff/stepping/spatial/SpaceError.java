package subdiff.stepping.spatial;

import java.util.Optional;

/**
 * A run's error in space at its end.
 *
 * @param relative in L2, over the solution's norm; NaN if the field is zero, not finite, or
 *     prescribed at every vertex
 * @param warning where and how much to refine, if the error is large
 */
public record SpaceError(double relative, Optional<String> warning) {}
