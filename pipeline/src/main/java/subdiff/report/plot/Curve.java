package subdiff.report.plot;

/** Points joined in their order. One that is not finite leaves a gap. */
public record Curve(double[] xs, double[] ys) {}
