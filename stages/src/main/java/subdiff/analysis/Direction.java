package subdiff.analysis;

/** What a study refines. */
public enum Direction {
  TIME("time"),
  SPACE("space");

  private final String word;

  Direction(String word) {
    this.word = word;
  }

  /** The inverse of {@link #word}. */
  public static Direction of(String word) {
    for (Direction direction : values()) {
      if (direction.word.equals(word)) {
        return direction;
      }
    }
    throw new IllegalArgumentException("no direction is called " + word);
  }

  /** The name in files. */
  public String word() {
    return word;
  }
}
