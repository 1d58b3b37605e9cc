package subdiff.table;

import subdiff.analysis.ConvergenceRow;
import subdiff.analysis.Estimate;

/** The norms that a table can show. */
enum Norm {
  L2("L2", "$L^2$"),
  H1("H1", "$H^1$"),
  MAX("max", "$L^\\infty$");

  private final String plain;
  private final String latex;

  Norm(String plain, String latex) {
    this.plain = plain;
    this.latex = latex;
  }

  Cell symbol() {
    return new Cell(plain, latex);
  }

  Estimate of(ConvergenceRow row) {
    return switch (this) {
      case L2 -> row.l2();
      case H1 -> row.h1();
      case MAX -> row.max();
    };
  }
}
