package subdiff.report;

import java.util.List;
import subdiff.problem.Derivative;
import subdiff.problem.Problem;
import subdiff.problem.Storage;

/**
 * A problem's equation with just the terms that it has.
 *
 * @param html holds none of the user's text
 */
public record EquationText(String html) {
  public static EquationText of(Problem problem) {
    List<Storage> storage =
        problem.regions().stream().flatMap(region -> region.material().storage().stream()).toList();
    boolean several =
        problem.regions().stream().anyMatch(region -> region.material().storage().size() > 1);
    boolean weighted = !storage.stream().allMatch(term -> term.capacity().text().equals("1"));
    boolean spread =
        storage.stream().anyMatch(term -> term.derivative() instanceof Derivative.Distributed);
    boolean tempered = storage.stream().anyMatch(term -> !term.derivative().tempering().isZero());
    String derivative =
        (weighted || several ? "<i>w</i> " : "")
            + "<i>D</i><span class=\"scripts\"><i>"
            + (spread ? "ρ" : "α")
            + (tempered ? ",λ" : "")
            + "</i><i>t</i></span><i>u</i>";
    return new EquationText(
        (several ? "Σ " : "")
            + derivative
            + (problem.flows()
                ? " + div(<i>v u</i> − <i>K</i> grad <i>u</i>)"
                : " − div(<i>K</i> grad <i>u</i>)")
            + " + <i>c u</i> = <i>f</i>"
            + (problem.hasGainInUnknown() ? "(<i>u</i>)" : ""));
  }

  /** The same in ASCII. */
  public String plain() {
    return html.replace("<span class=\"scripts\">", "^")
        .replace("<i>t</i></span>", " ")
        .replaceAll("<[^>]*>", "")
        .replace("α,λ", "(alpha, tempered)")
        .replace("ρ,λ", "(distributed, tempered)")
        .replace("α", "alpha")
        .replace("ρ", "distributed")
        .replace("Σ", "sum of")
        .replace('−', '-');
  }

  /** One of its derivatives in words, with the user's text. */
  static String describe(Storage term) {
    Derivative derivative = term.derivative();
    String order =
        derivative instanceof Derivative.Caputo caputo
            ? "order " + caputo.order().text()
            : "orders of density " + ((Derivative.Distributed) derivative).density().text();
    return order
        + ", w = "
        + term.capacity().text()
        + (derivative.tempering().isZero() ? "" : ", λ = " + derivative.tempering().text());
  }
}
