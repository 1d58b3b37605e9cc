package subdiff.stepping.adaptive;

import java.util.List;
import org.jspecify.annotations.Nullable;
import subdiff.stepping.data.SourceTerms;
import subdiff.stepping.system.FluxBalance;

/** A separable term. A step may span any number of its pieces. */
final class FixedShapeTerm extends DataTerm {
  private final SourceTerms.SeparableTerm term;
  private double @Nullable [] outflows;

  FixedShapeTerm(SourceTerms.SeparableTerm term) {
    super(term.summands().get(0), term.factor(), term.factor().breakpoints());
    this.term = term;
  }

  @Override
  List<Weighted> on(Slab slab, int count) {
    return List.of(new Weighted(factorOn(slab, count).means(), new double[][] {term.vector()}));
  }

  @Override
  double[] outflowsOf(double[] vector, FluxBalance balance) {
    if (outflows == null) {
      outflows = balance.ofLoad(vector, term.summands());
    }
    return outflows;
  }
}
