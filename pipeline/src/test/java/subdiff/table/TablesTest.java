package subdiff.table;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import subdiff.analysis.ConvergenceRow;
import subdiff.analysis.Direction;
import subdiff.analysis.Estimate;
import subdiff.analysis.Reference;
import subdiff.analysis.RunLabel;

class TablesTest {
  private static final String HOSTILE = "</script> & $(x) 5% a_b^{c}|\\input\n# α";

  /** A study of two rows for each value of mu. */
  private static List<ConvergenceRow> rows(double... mus) {
    List<ConvergenceRow> rows = new ArrayList<>();
    for (double mu : mus) {
      for (int steps : new int[] {10, 20}) {
        OptionalDouble rate = steps == 10 ? OptionalDouble.empty() : OptionalDouble.of(2);
        Estimate error = new Estimate(1.0 / (steps * steps), rate);
        RunLabel run = new RunLabel("run", "cn2", 0.5, Map.of("mu", mu), 0, steps);
        rows.add(
            new ConvergenceRow(
                run, Direction.TIME, Reference.FORMULA, error, error, error, OptionalDouble.of(2)));
      }
    }
    return rows;
  }

  @Test
  void oneStudyRunsDownThePage() {
    assertEquals(
        """
        Title

        Convergence in time (alpha = 0.5, mu = -0.5): errors at t = 1 against the exact solution.
        scheme    N    L2 error  rate  expected    H1 error  rate   max error  rate
        ---------------------------------------------------------------------------
        cn2      10  1.0000E-02            2.00  1.0000E-02        1.0000E-02
                 20  2.5000E-03  2.00      2.00  2.5000E-03  2.00  2.5000E-03  2.00

        A note.
        """,
        Terminal.write("Title", ConvergenceTables.of(rows(-0.5), 1, false), List.of("A note.")));
  }

  @Test
  void manyStudiesRunAcrossIt() {
    List<Table> tables = ConvergenceTables.inAllNorms(rows(-0.5, 0, 1), 1, false);
    assertEquals(3, tables.size());
    String latex = Latex.write("Title", tables);
    assertTrue(
        latex.contains(
            """
              \\begin{tabular}{llrrr}
                \\toprule
                scheme & $\\mu$  &   $N$ = 10 &         20 & expected \\\\
                \\midrule
                cn2    & $-$0.5 & 1.0000E-02 & 2.5000E-03 &          \\\\
                       &        &            &       2.00 &     2.00 \\\\
            """),
        latex);
    String markdown = Markdown.write("Title", tables, List.of());
    assertTrue(
        markdown.contains(
            """
            | scheme | mu   |     N = 10 |         20 | expected |
            | :----- | :--- | ---------: | ---------: | -------: |
            | cn2    | -0.5 | 1.0000E-02 | 2.5000E-03 |          |
            """),
        markdown);
  }

  @Test
  void aTitleStaysText() {
    assertEquals(
        "# &lt;/script&gt; &amp; \\$(x) 5% a\\_b\\^\\{c\\}\\|\\\\input \\# α\n",
        Markdown.write(HOSTILE, List.of(), List.of()));
    assertEquals(
        "\\textless{}/script\\textgreater{} \\& \\$(x) 5\\% a\\_b\\textasciicircum{}\\{c\\}"
            + "\\textbar{}\\textbackslash{}input \\# $\\alpha$",
        Cell.text(HOSTILE).latex());
    assertEquals(" [2Jx\n", Terminal.write("\033[2Jx", List.of(), List.of()));
  }

  @ParameterizedTest
  @CsvSource({
    "6.108428e-6, 6.1084E-06",
    "9.99996e-10, 1.0000E-09",
    "1, 1.0000E+00",
    "12345678, 1.2346E+07",
    "2e-300, 2.0000E-300",
    "0, 0"
  })
  void errorsHaveFiveDigits(double value, String text) {
    assertEquals(text, Figures.error(value));
  }

  @Test
  void latexGetsNoCharacterThatStopsIt() {
    assertEquals(
        "$\\Delta$u $\\leq$ \\subdifflatin{ą}\\subdiffchar{ж}\\subdiffchar{😀}",
        Cell.text("Δu ≤ ąж😀").latex());
    List<Table> tables = ConvergenceTables.of(rows(0), 1, false);
    assertTrue(Latex.write("ж", tables).contains("\\providecommand{\\subdiffchar}"));
    assertFalse(Latex.write("\\subdiffchar", tables).contains("\\providecommand"));
  }

  @Test
  void aLongTableIsCutBetweenStudies() {
    Table table =
        ConvergenceTables.of(rows(IntStream.range(0, 40).asDoubleStream().toArray()), 1, false)
            .get(0);
    List<Table> parts = PageFit.cut(table);
    assertEquals(List.of(36, 36, 8), parts.stream().map(part -> part.rows().size()).toList());
    assertEquals(table.rows(), parts.stream().flatMap(part -> part.rows().stream()).toList());
    assertTrue(Latex.write("Title", List.of(table)).contains("solution. Part 3 of 3.}"));
  }

  @Test
  void aWideTableRepeatsItsKeysInEachPart() {
    List<Cell> cells =
        Stream.of("key", "N", "a", "b", "c", "d").map(name -> Cell.text(name.repeat(12))).toList();
    List<Table> parts = PageFit.cut(new Table(Cell.EMPTY, 1, 2, cells, List.of(cells)));
    assertEquals(2, parts.size());
    assertEquals(cells.subList(0, 4), parts.get(0).header());
    assertEquals(
        List.of(List.of(cells.get(0), cells.get(1), cells.get(4), cells.get(5))),
        parts.get(1).rows());
  }
}
