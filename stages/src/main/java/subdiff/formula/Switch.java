package subdiff.formula;

/** A formula is smooth except where the level of one of its switches is zero. */
public record Switch(Kind kind, Formula level) {
  /** What may happen where the level is zero. */
  public enum Kind {
    /** The value jumps. */
    JUMP,
    /** The slope jumps. */
    KINK,
    /** The value or a derivative is infinite. The level may touch zero and keep its sign. */
    SINGULARITY
  }
}
