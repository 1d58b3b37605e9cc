package subdiff.analysis;

/** A run's error at one time, as measured in a study in the given direction. */
public record ErrorRow(
    RunLabel run, Direction direction, double time, double l2, double h1, double max) {}
