package subdiff.analysis;

/** What a study refines. */
public enum Direction {
  TIME("time"),
  SPACE("space");

  private final String word;

  Direction(String word) {
    this.word = word;
  }

  /** The name in files. */
  public String word() {
    return word;
  }
}
