package subdiff.observable;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import subdiff.core.Records;
import subdiff.formula.Formula;

/**
 * The curves that a run gives. The mass and the mean squared displacement follow those asked for.
 *
 * @param wanted whether there are any curves at all
 */
public record CurveRequests(List<CurveRequest> members, boolean wanted) {
  public static final CurveRequests NONE = new CurveRequests(List.of(), false);

  /** These requests, with a value for every parameter. */
  public CurveRequests bind(Map<String, Double> values) {
    return Records.replace(this, Formula.class, formula -> formula.bind(values));
  }

  /** The names of all curves, in their order. */
  public List<String> columns() {
    List<String> columns = new ArrayList<>();
    members.forEach(member -> columns.addAll(member.columns()));
    columns.addAll(wanted ? List.of("mass", "msd") : List.of());
    return columns;
  }

  /** The requests of one kind. */
  public <R extends CurveRequest> List<R> ofKind(Class<R> kind) {
    return members.stream().filter(kind::isInstance).map(kind::cast).toList();
  }
}
