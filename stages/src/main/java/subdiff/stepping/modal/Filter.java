package subdiff.stepping.modal;

/**
 * An operator in time, whose Laplace symbol is {@code phi(s)^symbols s^power}: the memory
 * derivative and the ordinary one, each applied so many times. A negative count integrates.
 */
record Filter(int symbols, int power) {
  static final Filter NONE = new Filter(0, 0);

  Filter then(int moreSymbols, int morePower) {
    return new Filter(symbols + moreSymbols, power + morePower);
  }
}
