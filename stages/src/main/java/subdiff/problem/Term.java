package subdiff.problem;

import subdiff.formula.Product;

/**
 * One summand of the data on the right-hand side.
 *
 * @param part the index of the region (for a source), the point or the boundary on which it acts
 */
public record Term(Role role, int part, Product product) {
  /** Whether it acts on a boundary. */
  public boolean isOnBoundary() {
    return role != Role.SOURCE && role != Role.POINT;
  }

  /** How a term enters the equation. */
  public enum Role {
    /** Integrated over a region's cells. */
    SOURCE,
    /**
     * Integrated over a boundary's facets: a Neumann flux, or a Robin coefficient times its
     * ambient.
     */
    NEUMANN,
    /** Acts at a point. */
    POINT,
    /** Prescribed at a boundary's vertices. */
    DIRICHLET,
    /** Multiplies u on a boundary's facets. Its vector holds the entries of its matrix. */
    ROBIN
  }
}
