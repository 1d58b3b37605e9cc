package subdiff.assembly.form;

import org.jspecify.annotations.Nullable;
import subdiff.assembly.quadrature.Patch;
import subdiff.mesh.Gradients;

/** One simplex of a patch at a time, with what a weak form may ask of it. For one thread. */
public final class Element {
  private final Patch patch;
  private final Gradients hats;
  private int index;
  private double @Nullable [] gradients;

  public Element(Patch patch) {
    this.patch = patch;
    this.hats = new Gradients(patch.mesh(), patch.vertices());
  }

  public void moveTo(int simplex) {
    index = simplex;
    gradients = null;
  }

  /** Its place in the patch. */
  public int index() {
    return index;
  }

  public int corners() {
    return patch.corners();
  }

  /** The integral of 1 over it. */
  double measure() {
    return patch.measure(index);
  }

  /** A component of the gradient of a corner's hat function. Only a cell has one. */
  public double gradient(int corner, int axis) {
    if (gradients == null) {
      gradients = hats.of(index);
    }
    return gradients[3 * corner + axis];
  }
}
