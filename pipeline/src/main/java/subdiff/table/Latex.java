package subdiff.table;

import java.util.List;

/** Tables as LaTeX floats, ready for {@code \input}. They need the booktabs package alone. */
public final class Latex {
  /** In the order of Unicode. LaTeX has no command for omicron, which looks like an o. */
  private static final List<String> GREEK =
      List.of(
          "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi o pi rho"
              .concat(" varsigma sigma tau upsilon phi chi psi omega")
              .split(" ", -1));

  private Latex() {}

  /** The tables, each with the title at the start of its caption. */
  public static String write(String title, List<Table> tables) {
    StringBuilder out = new StringBuilder("% Needs \\usepackage{booktabs}.\n");
    for (Table table : tables) {
      append(out, Cell.text(title), table);
    }
    return out.toString();
  }

  static boolean isGreek(String name) {
    return name.length() > 1 && GREEK.contains(name);
  }

  static String escape(String text) {
    StringBuilder out = new StringBuilder();
    for (int index = 0; index < text.length(); index++) {
      char character = text.charAt(index);
      switch (character) {
        case '{', '}', '$', '&', '#', '_', '%' -> out.append('\\').append(character);
        case '\\' -> out.append("\\textbackslash{}");
        case '^' -> out.append("\\textasciicircum{}");
        case '~' -> out.append("\\textasciitilde{}");
        case '<' -> out.append("\\textless{}");
        case '>' -> out.append("\\textgreater{}");
        case '|' -> out.append("\\textbar{}");
        default -> appendLetter(out, character);
      }
    }
    return out.toString();
  }

  /** pdfLaTeX stops at a Greek letter in text. */
  private static void appendLetter(StringBuilder out, char character) {
    if (character >= 'α' && character <= 'ω') {
      String name = GREEK.get(character - 'α');
      out.append(isGreek(name) ? "$\\" + name + "$" : name);
    } else {
      out.append(character);
    }
  }

  private static void append(StringBuilder out, Cell title, Table table) {
    out.append("\\begin{table}[htb]\n  \\centering\\small\n");
    out.append("  \\caption{").append(title.latex());
    out.append(title.plain().endsWith(".") ? " " : ". ");
    out.append(table.caption().latex()).append("}\n");
    out.append("  \\begin{tabular}{").append("l".repeat(table.labelColumns()));
    out.append("r".repeat(table.header().size() - table.labelColumns())).append("}\n");
    out.append("    \\toprule\n");
    List<List<String>> lines = Columns.align(table, Cell::latex);
    for (int index = 0; index < lines.size(); index++) {
      out.append("    ").append(String.join(" & ", lines.get(index))).append(" \\\\\n");
      if (index == 0) {
        out.append("    \\midrule\n");
      }
    }
    out.append("    \\bottomrule\n  \\end{tabular}\n\\end{table}\n");
  }
}
