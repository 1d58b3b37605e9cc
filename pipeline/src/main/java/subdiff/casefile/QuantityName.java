package subdiff.casefile;

/** What a plot calls a quantity, and its unit. Each is empty where the case gives none. */
public record QuantityName(String label, String unit) {
  public static final QuantityName NONE = new QuantityName("", "");

  /** This name, with the given label and unit in place of those that it lacks. */
  public QuantityName or(String otherLabel, String otherUnit) {
    return new QuantityName(
        label.isEmpty() ? otherLabel : label, unit.isEmpty() ? otherUnit : unit);
  }

  /** For an axis, such as "depth (m)". */
  public String title() {
    return unit.isEmpty() ? label : label + " (" + unit + ")";
  }

  /** A number with the unit, such as "3 m". */
  public String amount(String number) {
    return unit.isEmpty() ? number : number + " " + unit;
  }
}
