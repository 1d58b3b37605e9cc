package subdiff.stepping.run;

import java.util.Locale;

/** How linear systems are solved. Both ways agree to the iteration's tolerance. */
public enum LinearMethod {
  /** The one that is predicted to be faster, of those that fit in memory. */
  AUTO,
  /** A sparse Cholesky or LU factor. */
  DIRECT,
  /** A Krylov method with algebraic multigrid. */
  MULTIGRID;

  /** The name in case files. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
