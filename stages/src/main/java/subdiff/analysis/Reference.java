package subdiff.analysis;

/** What a run's error is measured against. */
public enum Reference {
  /** The next coarser run of its study, so the error is a difference between runs. */
  PREVIOUS("previous"),
  /** The solution on the same mesh that is exact in time. */
  EXACT_IN_TIME("exact-in-time"),
  /** A known solution of the continuous problem. */
  FORMULA("formula");

  private final String word;

  Reference(String word) {
    this.word = word;
  }

  /** The inverse of {@link #word}. */
  public static Reference of(String word) {
    for (Reference reference : values()) {
      if (reference.word.equals(word)) {
        return reference;
      }
    }
    throw new IllegalArgumentException("no reference is called " + word);
  }

  /** The name in files. */
  public String word() {
    return word;
  }
}
