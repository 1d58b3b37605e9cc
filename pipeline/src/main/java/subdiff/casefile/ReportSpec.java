package subdiff.casefile;

import java.util.List;
import java.util.Map;

/**
 * A case's [report]. No other stage depends on it.
 *
 * @param quantities by their keys: time, length, u, x, y and z
 * @param curves by the column of probes.csv, or the name of the series or the measured curve
 * @param cut the point at which a solid is cut open; empty for its middle
 */
public record ReportSpec(
    Map<String, QuantityName> quantities, Map<String, QuantityName> curves, List<Double> cut) {
  public static final ReportSpec NONE = new ReportSpec(Map.of(), Map.of(), List.of());

  public QuantityName time() {
    return given("time").or("t", "");
  }

  public QuantityName u() {
    return given("u").or("u", "");
  }

  /** The coordinate x, y or z, or another distance, which keeps the name given here. */
  public QuantityName distance(String name) {
    return given(name).or(name, lengthUnit());
  }

  public String lengthUnit() {
    return given("length").unit();
  }

  /** Only what the case gives, since the defaults depend on the kind of curve. */
  public QuantityName curve(String name) {
    return curves.getOrDefault(name, QuantityName.NONE);
  }

  private QuantityName given(String key) {
    return quantities.getOrDefault(key, QuantityName.NONE);
  }
}
