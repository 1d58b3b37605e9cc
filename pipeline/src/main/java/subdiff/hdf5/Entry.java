package subdiff.hdf5;

/**
 * A dataset, without its values.
 *
 * @param path from the root, such as {@code /u/0}
 * @param type as NumPy names it, such as "float64" or "uint32"; or "string", or "other"
 * @param shape empty for a scalar
 */
public record Entry(String path, String type, long[] shape) {
  /** The number of values. */
  public long count() {
    long count = 1;
    for (long extent : shape) {
      count = (double) count * extent >= Long.MAX_VALUE ? Long.MAX_VALUE : count * extent;
    }
    return count;
  }

  public boolean isNumeric() {
    return type.startsWith("float") || type.contains("int");
  }
}
