package subdiff.importer.raw;

/** Whether a file of lines or surfaces may have been meant to hold the cells that they enclose. */
public enum Omission {
  /** The format has no such cells. */
  IMPOSSIBLE,
  POSSIBLE,
  /** Its writer saves only the cells of groups. */
  LIKELY,
  /** The geometry that the file describes has them. */
  EVIDENT
}
