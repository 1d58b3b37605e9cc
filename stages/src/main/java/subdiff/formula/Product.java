package subdiff.formula;

/**
 * One summand of a formula: a factor in time alone, and a factor that holds all of space.
 *
 * @param space depends on time too if the summand does not separate
 * @param time holds the constants as well, so that sweeping one leaves the loads as they are
 */
public record Product(Formula space, Formula time) {
  public boolean isSeparable() {
    return !space.dependsOnTime();
  }
}
