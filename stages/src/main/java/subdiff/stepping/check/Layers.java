package subdiff.stepping.check;

import java.util.Arrays;
import java.util.OptionalInt;
import subdiff.kernel.MemoryKernel;
import subdiff.linalg.SparseMatrix;
import subdiff.stepping.system.Operators;

/**
 * Finds a layer that is thinner than a cell: a sharp bend in the field at a vertex where, in the
 * time there has been, diffusion has not crossed a cell. Elsewhere a bend is part of the solution,
 * as at an interface or a singular corner.
 */
final class Layers {
  /** A bend of this share of the field's range: what a layer as thick as one cell makes. */
  static final double SHARP = 0.2;

  /** A smaller one counts if it is a wiggle, which the projection of a layer makes beside it. */
  private static final double WIGGLE = 0.02;

  /** The next bend of a wiggle is the other way, and at least this share of the first. */
  private static final double REBOUND = 0.3;

  private final Operators operators;
  private final MemoryKernel kernel;
  private final double[] couplings;
  private final double[] masses;
  private final double[] losses;
  private final int neighbours;

  Layers(Operators operators, MemoryKernel kernel) {
    this.operators = operators;
    this.kernel = kernel;
    this.couplings = operators.couplings();
    this.masses = operators.lumpedMass();
    this.losses = operators.stiffness().columnSums();
    // The couplings come to about 2 d K / h^2 times the lumped mass.
    this.neighbours = 2 * operators.mesh().dimension();
  }

  /** The free vertex with the sharpest such bend, if there is one. */
  OptionalInt find(double[] field, double time, double range) {
    double sharpest = WIGGLE * range;
    int found = -1;
    double scale = kernel.scaleAt(time);
    for (int vertex = 0; vertex < field.length; vertex++) {
      double bend = Math.abs(bend(vertex, field, scale));
      if (bend > sharpest && (bend > SHARP * range || rebounds(vertex, field, scale))) {
        sharpest = bend;
        found = vertex;
      }
    }
    return found < 0 ? OptionalInt.empty() : OptionalInt.of(found);
  }

  private boolean rebounds(int vertex, double[] field, double scale) {
    SparseMatrix matrix = operators.stiffness().entries();
    double own = bend(vertex, field, scale);
    return Arrays.stream(
            matrix.columns(), matrix.rowStarts()[vertex], matrix.rowStarts()[vertex + 1])
        .anyMatch(neighbour -> bend(neighbour, field, scale) / own < -REBOUND);
  }

  /** The field less its mean at the neighbours; 0 where diffusion has crossed a cell. */
  private double bend(int vertex, double[] field, double scale) {
    double damping = scale * masses[vertex] + (losses[vertex] > 0 ? losses[vertex] : 0);
    return couplings[vertex] < neighbours * damping && couplings[vertex] > 0
        ? operators.stiffness().exchange(vertex, field) / couplings[vertex]
        : 0;
  }
}
