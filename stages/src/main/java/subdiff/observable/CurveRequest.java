package subdiff.observable;

import java.util.List;
import subdiff.formula.Formula;
import subdiff.problem.Zone;

/** An output that a case asks for, before there is a mesh. Its formulas may hold parameters. */
public sealed interface CurveRequest {
  /** The names of its columns. */
  List<String> columns();

  /** The value at a point. */
  record Probe(String name, double[] point) implements CurveRequest {
    @Override
    public List<String> columns() {
      return List.of(name);
    }
  }

  /** The integral of u times a weight over a zone; for a mean, divided by that of the weight. */
  record Integral(String name, Zone zone, Formula weight, boolean mean) implements CurveRequest {
    @Override
    public List<String> columns() {
      return List.of(name);
    }
  }

  /**
   * The outflow through a boundary, the mass that has left there, and the rate at which it does.
   * The last two columns need a single derivative with one order.
   */
  record Flux(List<String> columns, Zone zone) implements CurveRequest {
    public String name() {
      return columns.get(0);
    }
  }
}
