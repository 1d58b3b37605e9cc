package subdiff.observable;

import java.util.Arrays;
import java.util.List;
import subdiff.assembly.quadrature.Integrals;
import subdiff.assembly.quadrature.Integrand;
import subdiff.assembly.quadrature.Patch;
import subdiff.assembly.quadrature.Places;
import subdiff.linalg.VectorKernels;
import subdiff.mesh.Bounds;

/** An observable that is one functional, as a probe or an integral is. */
public record LinearObservable(String name, Functional functional, boolean isPointValue)
    implements Observable {
  @Override
  public List<Functional> functionals() {
    return List.of(functional);
  }

  @Override
  public double value(double[] readings) {
    return readings[0];
  }

  /** Refuses a weight that leaves nothing to integrate, or nothing to divide by. */
  static LinearObservable of(CurveRequest.Integral request, Patch patch, List<String> warnings) {
    Integrals integrals = Integrals.linear(patch, Integrand.of(request.weight()));
    integrals.warning().ifPresent(warnings::add);
    double[] weights = new double[patch.mesh().vertexCount()];
    integrals.addLoad(weights);
    double total = Arrays.stream(weights).sum();
    double size = Arrays.stream(weights).map(Math::abs).sum();
    if (size == 0) {
      Bounds bounds = Bounds.of(patch.mesh());
      throw request
          .weight()
          .error(
              "is zero everywhere "
                  + (request.zone().name().isEmpty()
                      ? "in the mesh"
                      : "on \"" + request.zone().name() + "\"")
                  + "; widen it, or move it: the mesh reaches from "
                  + Places.describe(bounds.min(), patch.mesh().axes())
                  + " to "
                  + Places.describe(bounds.max(), patch.mesh().axes()));
    }
    if (request.mean() && Math.abs(total) < 1e-7 * size) {
      throw request
          .weight()
          .error(
              "has the integral 0, by which a mean would divide; put it under [output.integrals]");
    }
    VectorKernels.scale(weights, request.mean() ? 1 / total : 1);
    return new LinearObservable(request.name(), Functional.of(weights), false);
  }
}
