package subdiff.kernel;

/**
 * An operator in time, whose Laplace symbol is {@code phi(s)^symbols s^power}: the memory
 * derivative and the ordinary one, each applied so many times. A negative count integrates.
 */
public record Filter(int symbols, int power) {
  public static final Filter NONE = new Filter(0, 0);

  public Filter then(int moreSymbols, int morePower) {
    return new Filter(symbols + moreSymbols, power + morePower);
  }
}
