package subdiff.table;

import java.util.List;

/** Any text as LaTeX source that pdfLaTeX, XeLaTeX and LuaLaTeX all get through. */
final class LatexText {
  /** In the order of Unicode. LaTeX has no command for omicron, which looks like an o. */
  private static final List<String> GREEK =
      List.of(
          "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi o pi rho"
              .concat(" varsigma sigma tau upsilon phi chi psi omega")
              .split(" ", -1));

  /** The capitals that differ from Latin ones, and common signs, with their commands. */
  private static final String SYMBOLS = "ΓΔΘΛΞΠΣΥΦΨΩ∂∇∞≤≥≠≈−";

  private static final List<String> SYMBOL_COMMANDS =
      List.of(
          "\\Gamma \\Delta \\Theta \\Lambda \\Xi \\Pi \\Sigma \\Upsilon \\Phi \\Psi \\Omega"
              .concat(" \\partial \\nabla \\infty \\leq \\geq \\neq \\approx -")
              .split(" ", -1));

  /** The characters that pdfLaTeX knows, but refuses in its default font encoding. */
  private static final String NEED_T1 = "ĄąĘęĮįŲųǪǫĐđÐðÞþŊŋ«»‹›‚„˛";

  private static final String DEFINITIONS =
      """
      % A character that pdfLaTeX has not been taught becomes a question mark.
      \\providecommand{\\subdiffchar}[1]{\\ifdefined\\Umathchar#1\\else
        \\ifcsname u8:\\detokenize{#1}\\endcsname#1\\else?\\fi\\fi}
      \\providecommand{\\subdifflatin}[1]{{\\ifdefined\\Umathchar\\else
        \\fontencoding{T1}\\selectfont\\fi#1}}
      """;

  private LatexText() {}

  static boolean isGreek(String name) {
    return name.length() > 1 && GREEK.contains(name);
  }

  static String escape(String text) {
    StringBuilder out = new StringBuilder();
    for (int index = 0; index < text.length(); index = text.offsetByCodePoints(index, 1)) {
      int character = text.codePointAt(index);
      switch (character) {
        case '{', '}', '$', '&', '#', '_', '%' -> out.append('\\').appendCodePoint(character);
        case '\\' -> out.append("\\textbackslash{}");
        case '^' -> out.append("\\textasciicircum{}");
        case '~' -> out.append("\\textasciitilde{}");
        case '`' -> out.append("\\textasciigrave{}");
        case '"' -> out.append("''");
        case '<' -> out.append("\\textless{}");
        case '>' -> out.append("\\textgreater{}");
        case '|' -> out.append("\\textbar{}");
        default ->
            out.append(character < 0x80 ? Character.toString(character) : beyondAscii(character));
      }
    }
    return out.toString();
  }

  /** What has to stand before source that {@link #escape} had a part in; most often nothing. */
  static String definitionsFor(String source) {
    return source.contains("\\subdiff") ? DEFINITIONS : "";
  }

  private static String beyondAscii(int character) {
    if (character >= 'α' && character <= 'ω') {
      String name = GREEK.get(character - 'α');
      return isGreek(name) ? "$\\" + name + "$" : name;
    }
    int symbol = SYMBOLS.indexOf(character);
    if (symbol >= 0) {
      return "$" + SYMBOL_COMMANDS.get(symbol) + "$";
    }
    String command = NEED_T1.indexOf(character) >= 0 ? "\\subdifflatin{" : "\\subdiffchar{";
    return command + Character.toString(character) + "}";
  }
}
