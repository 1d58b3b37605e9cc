package subdiff.stepping.adaptive;

/** The span of one step. */
record Slab(double start, double end) {
  double width() {
    return end - start;
  }

  /** Where a time lies in it, from 0 to 1. */
  double position(double time) {
    return Math.min(1, (time - start) / width());
  }
}
