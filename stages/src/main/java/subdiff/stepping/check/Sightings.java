package subdiff.stepping.check;

/** What a {@link SolutionMonitor} has seen so far. A checkpoint holds it as one row of numbers. */
final class Sightings {
  /** A range below this share of the solution's size is rounding. */
  private static final double FLAT = 1e-7;

  double least = Double.POSITIVE_INFINITY;
  double most = Double.NEGATIVE_INFINITY;

  /** The latest layer; its time is 0 if there is none. */
  Sighting layer = new Sighting(0, 0, 0);

  /** The value that lies farthest outside the bounds, likewise. */
  Sighting outlier = new Sighting(0, 0, 0);

  /** The latest row of a curve that a layer makes wrong, likewise. */
  Sighting early = new Sighting(0, 0, 0);

  void include(double value) {
    least = value < least ? value : least;
    most = value > most ? value : most;
  }

  /** The range of all values so far, against which a fault is measured. */
  double range() {
    return Math.max(most - least, FLAT * Math.max(-least, most));
  }

  double[] toRow() {
    return new double[] {
      least,
      most,
      layer.time,
      layer.place,
      layer.value,
      outlier.time,
      outlier.place,
      outlier.value,
      early.time,
      early.place
    };
  }

  void restore(double[] row) {
    least = row[0];
    most = row[1];
    layer = new Sighting(row[2], (int) row[3], row[4]);
    outlier = new Sighting(row[5], (int) row[6], row[7]);
    early = new Sighting(row[8], (int) row[9], 0);
  }

  /**
   * A value of the solution.
   *
   * @param place a vertex, or -1 minus the index of a curve
   */
  record Sighting(double time, int place, double value) {}
}
