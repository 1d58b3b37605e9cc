package subdiff.problem;

/** How the terms without a gradient are integrated: the derivative, reaction and Robin terms. */
public enum MassMatrix {
  /** Exactly. */
  CONSISTENT,
  /** With each row's sum on the diagonal, which keeps a solution positive (Thomée, 2006). */
  LUMPED
}
