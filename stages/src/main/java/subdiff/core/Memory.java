package subdiff.core;

import java.util.Locale;

/** Refuses work that would run out of heap, before it starts. */
public final class Memory {
  /** The collector needs room of its own, so the last part of the heap is never promised. */
  private static final double USABLE_SHARE = 0.85;

  private Memory() {}

  /** Whether {@code bytes} more can be allocated. */
  public static boolean fits(long bytes) {
    if (bytes <= usable() - used()) {
      return true;
    }
    if (bytes > usable()) {
      return false;
    }
    System.gc();
    return bytes <= usable() - used();
  }

  /**
   * Throws unless {@code bytes} more can be allocated.
   *
   * @param what the thing to be stored, such as "the Cholesky factor"
   * @param remedy how to need less, such as "use a coarser mesh"
   */
  public static void require(long bytes, String what, String remedy) {
    if (!fits(bytes)) {
      throw new InputException(shortage(bytes, what, remedy));
    }
  }

  /** The same, for a size that a case key such as {@code mesh} or {@code time.steps} sets. */
  public static void require(String key, long bytes, String what, String remedy) {
    if (!fits(bytes)) {
      throw new InputException(key, shortage(bytes, what, remedy));
    }
  }

  private static String shortage(long bytes, String what, String remedy) {
    long neededGigabytes = (long) Math.ceil((bytes + used()) / USABLE_SHARE / 1e9) + 1;
    return String.format(
        Locale.ROOT,
        "%s needs %s of memory, and %s is free; %s, or raise the heap with SUBDIFF_HEAP=%dg",
        what,
        describe(bytes),
        describe(Math.max(0, usable() - used())),
        remedy,
        neededGigabytes);
  }

  /** A size such as "1.4 GB". */
  public static String describe(long bytes) {
    return bytes >= 1e9
        ? String.format(Locale.ROOT, "%.1f GB", bytes / 1e9)
        : String.format(Locale.ROOT, "%.0f MB", bytes / 1e6);
  }

  /** The bytes that may be in use at once. */
  public static long usable() {
    return (long) (USABLE_SHARE * (double) Runtime.getRuntime().maxMemory());
  }

  private static long used() {
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }
}
