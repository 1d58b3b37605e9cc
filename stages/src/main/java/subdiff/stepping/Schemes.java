package subdiff.stepping;

import java.util.List;

/** The schemes that a case may name. */
public final class Schemes {
  /** The solution that is exact in time. It takes no steps. */
  public static final String EXACT = "exact";

  private Schemes() {}

  public static List<String> names() {
    return List.of(
        "cn1", "cn2", "cn-jlz", "cn-wwy", "bdf1", "bdf2", "bdf3", "bdf4", "bdf5", "bdf6", "l1",
        EXACT);
  }
}
