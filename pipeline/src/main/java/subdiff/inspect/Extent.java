package subdiff.inspect;

/** The range of the finite numbers seen so far, and a count of the others. */
final class Extent {
  private double min = Double.POSITIVE_INFINITY;
  private double max = Double.NEGATIVE_INFINITY;
  private long notFinite;

  void add(double value) {
    if (Double.isFinite(value)) {
      min = Math.min(min, value);
      max = Math.max(max, value);
    } else {
      notFinite++;
    }
  }

  Facts facts() {
    Facts facts = new Facts().put("min", min).put("max", max);
    return notFinite == 0 ? facts : facts.put("not_finite", notFinite);
  }
}
