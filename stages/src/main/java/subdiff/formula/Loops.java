package subdiff.formula;

/** An operation over arrays. The common ones have loops of their own, for the JIT compiler. */
final class Loops {
  private Loops() {}

  /** Replaces {@code a} by the operator's results. */
  static void apply(Operator operator, double[] a, double[] b, double[] c, int count) {
    switch (operator) {
      case ADD -> add(a, b, count);
      case SUBTRACT -> subtract(a, b, count);
      case MULTIPLY -> multiply(a, b, count);
      case DIVIDE -> divide(a, b, count);
      case EXP -> exp(a, count);
      case SQUARE -> multiply(a, a, count);
      default -> {
        for (int i = 0; i < count; i++) {
          a[i] = operator.apply(a[i], b[i], c[i]);
        }
      }
    }
  }

  private static void add(double[] a, double[] b, int count) {
    for (int i = 0; i < count; i++) {
      a[i] += b[i];
    }
  }

  private static void subtract(double[] a, double[] b, int count) {
    for (int i = 0; i < count; i++) {
      a[i] -= b[i];
    }
  }

  private static void multiply(double[] a, double[] b, int count) {
    for (int i = 0; i < count; i++) {
      a[i] *= b[i];
    }
  }

  private static void divide(double[] a, double[] b, int count) {
    for (int i = 0; i < count; i++) {
      a[i] /= b[i];
    }
  }

  private static void exp(double[] a, int count) {
    for (int i = 0; i < count; i++) {
      a[i] = Math.exp(a[i]);
    }
  }
}
