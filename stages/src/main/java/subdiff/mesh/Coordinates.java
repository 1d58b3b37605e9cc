package subdiff.mesh;

import java.util.Locale;

/** What a mesh's x stands for. In the radial kinds, every integral is that of the whole body. */
public enum Coordinates {
  CARTESIAN(1, 0),
  /** The radius; y is then the axis, if there is one. */
  CYLINDRICAL(2 * Math.PI, 1),
  /** The radius. */
  SPHERICAL(4 * Math.PI, 2);

  private final double factor;
  private final int power;

  Coordinates(double factor, int power) {
    this.factor = factor;
    this.power = power;
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The measure of the circle or the sphere that a point stands for. */
  public double weightAt(double radius) {
    return factor * Math.pow(radius, power);
  }

  /** The power of the radius in that measure. */
  public int power() {
    return power;
  }
}
