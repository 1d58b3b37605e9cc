package subdiff.formula;

import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.util.FastMath;
import subdiff.special.MittagLeffler;

/** The operations in a formula's tree. */
enum Operator {
  ADD,
  SUBTRACT,
  MULTIPLY,
  /** A product that is 0 when a factor is, even where the other one is undefined. */
  GATE,
  DIVIDE,
  POWER,
  SQUARE,
  POSITIVE,
  NOT_NEGATIVE,
  ZERO,
  MIN,
  MAX,
  ABS,
  FLOOR,
  SQRT,
  CBRT,
  EXP,
  EXPM1,
  LOG,
  LOG1P,
  LOG10,
  SIN,
  COS,
  TAN,
  ASIN,
  ACOS,
  ATAN,
  ATAN2,
  SINH,
  COSH,
  TANH,
  ASINH,
  ACOSH,
  ATANH,
  GAMMA,
  ERF,
  ERFC,
  MITTAG_LEFFLER;

  boolean isStep() {
    return this == POSITIVE || this == NOT_NEGATIVE || this == ZERO;
  }

  /** The result for operands a, b and c, of which the operation takes as many as it needs. */
  double apply(double a, double b, double c) {
    return switch (this) {
      case ADD -> a + b;
      case SUBTRACT -> a - b;
      case MULTIPLY -> a * b;
      case GATE -> a == 0 || b == 0 ? 0 : a * b;
      case DIVIDE -> a / b;
      case POWER -> Math.pow(a, b);
      case SQUARE -> a * a;
      case POSITIVE -> truth(a > 0, a);
      case NOT_NEGATIVE -> truth(a >= 0, a);
      case ZERO -> truth(a == 0, a);
      case MIN -> Math.min(a, b);
      case MAX -> Math.max(a, b);
      case ABS -> Math.abs(a);
      case FLOOR -> Math.floor(a);
      case SQRT -> Math.sqrt(a);
      case EXP -> Math.exp(a);
      case SIN -> Math.sin(a);
      case COS -> Math.cos(a);
      default -> applyRare(a, b, c);
    };
  }

  private double applyRare(double a, double b, double c) {
    return switch (this) {
      case CBRT -> Math.cbrt(a);
      case EXPM1 -> Math.expm1(a);
      case LOG -> Math.log(a);
      case LOG1P -> Math.log1p(a);
      case LOG10 -> Math.log10(a);
      case TAN -> Math.tan(a);
      case ASIN -> Math.asin(a);
      case ACOS -> Math.acos(a);
      case ATAN -> Math.atan(a);
      case ATAN2 -> Math.atan2(a, b);
      case SINH -> Math.sinh(a);
      case COSH -> Math.cosh(a);
      case TANH -> Math.tanh(a);
      case ASINH -> FastMath.asinh(a);
      case ACOSH -> FastMath.acosh(a);
      case ATANH -> FastMath.atanh(a);
      case GAMMA -> gamma(a);
      case ERF -> Erf.erf(a);
      case ERFC -> Erf.erfc(a);
      case MITTAG_LEFFLER -> MittagLeffler.value(a, b, c);
      default -> throw new AssertionError(this);
    };
  }

  // Poles are infinite, so that t^-alpha / gamma(1 - alpha) vanishes at alpha = 1.
  private static double gamma(double a) {
    if (a > 172 || (a <= 0 && a == Math.rint(a))) {
      return Double.POSITIVE_INFINITY;
    }
    if (Math.abs(a) <= 140) {
      return Gamma.gamma(a);
    }
    return a > 0
        ? Math.exp(Gamma.logGamma(a))
        : Math.PI / Math.sin(Math.PI * a) * Math.exp(-Gamma.logGamma(1 - a));
  }

  // A comparison must not turn NaN into an innocent 0.
  private static double truth(boolean holds, double operand) {
    if (holds) {
      return 1;
    }
    return Double.isNaN(operand) ? operand : 0;
  }
}
