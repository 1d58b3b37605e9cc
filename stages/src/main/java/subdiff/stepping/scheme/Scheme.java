package subdiff.stepping.scheme;

import java.util.OptionalDouble;
import subdiff.kernel.MemoryKernel;
import subdiff.stepping.data.Regularity;

/**
 * A scheme on given steps, as data. With {@code *} for the weighted sum over the past, every scheme
 * reads
 *
 * <pre>{@code
 * phi(1 / tau) M (w * u)_n + A ((1 - theta) u_n + theta u_(n-1)) = (1 - theta) r_n + theta r_(n-1)
 * }</pre>
 *
 * <p>Its weights w come from one of two subtypes. It runs on every engine once {@link Schemes}
 * lists it. docs/method.md derives the form, and docs/references.md has the works that are cited by
 * author and year.
 */
public interface Scheme {
  /** The name in case files. */
  String label();

  /** The share of the step before in the operator's term: 0 for a fully implicit scheme. */
  default double theta(MemoryKernel kernel) {
    return 0;
  }

  /** How the data become r. */
  ForcingRule forcing(MemoryKernel kernel);

  /** The order at best, which interpolation between steps must keep. */
  int order();

  /** The order at a fixed time that theory gives for such data, if it gives one. */
  OptionalDouble expectedOrder(Regularity data);

  /**
   * Whether it is stable for a flow whose v^2 / K is this, in a kernel with the step as its unit.
   */
  default boolean isStable(MemoryKernel kernel, double drift) {
    return true;
  }

  /** The steps that the error of the start, or of a jump in the data, needs to die down. */
  default int startupSteps() {
    return 3;
  }
}
