package subdiff.table;

import subdiff.analysis.ConvergenceRow;
import subdiff.analysis.Estimate;

/** The norms that a table or a plot can show. */
public enum Norm {
  L2("L2", "$L^2$"),
  H1("H1", "$H^1$"),
  MAX("max", "$L^\\infty$");

  private final String plain;
  private final String latex;

  Norm(String plain, String latex) {
    this.plain = plain;
    this.latex = latex;
  }

  public Cell symbol() {
    return new Cell(plain, latex);
  }

  public Estimate of(ConvergenceRow row) {
    return switch (this) {
      case L2 -> row.l2();
      case H1 -> row.h1();
      case MAX -> row.max();
    };
  }
}
