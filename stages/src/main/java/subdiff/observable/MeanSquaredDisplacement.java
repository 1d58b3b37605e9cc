package subdiff.observable;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import subdiff.assembly.RegionPartition;
import subdiff.assembly.quadrature.Integrals;
import subdiff.assembly.quadrature.Integrand;
import subdiff.assembly.quadrature.Patch;
import subdiff.formula.Algebra;
import subdiff.formula.Formula;
import subdiff.mesh.Bounds;
import subdiff.mesh.Mesh;
import subdiff.mesh.Simplices;
import subdiff.problem.Problem;

/**
 * The variance of the field as a distribution in space, or NaN when its mass is zero. Moments are
 * taken about the middle of the mesh, so that map coordinates do not cancel. A radius is measured
 * from 0.
 *
 * @param functionals the integrals of the field times 1, times each coordinate, and times the
 *     squared distance
 * @param correction see {@link NarrowRelease}
 */
record MeanSquaredDisplacement(List<Functional> functionals, double extent, double correction)
    implements Observable {
  /** A spread this many times the mesh's own comes from a mass that is zero but for rounding. */
  private static final double LOST = 1e10;

  static MeanSquaredDisplacement on(Mesh mesh, Problem problem) {
    Bounds bounds = Bounds.of(mesh);
    double[] middle = new double[mesh.axes()];
    Arrays.setAll(middle, axis -> (bounds.min()[axis] + bounds.max()[axis]) / 2);
    double[][] moments = new double[mesh.axes() + 2][mesh.vertexCount()];
    List<Formula> densities = densities(problem);
    if (!mesh.geometry().isRadial() && !(problem.hasOneDerivative() && problem.hasCapacity())) {
      for (int cell = 0; cell < mesh.cellCount(); cell++) {
        addMoments(mesh, cell, middle, moments);
      }
    } else {
      List<Patch> regions = RegionPartition.of(mesh, problem);
      List<Formula> monomials = monomials(mesh, middle);
      for (int part = 0; part < regions.size(); part++) {
        for (int i = 0; i < moments.length; i++) {
          Integrals.linear(
                  regions.get(part), Integrand.of(densities.get(part).times(monomials.get(i))))
              .addLoad(moments[i]);
        }
      }
    }
    int[] vertices = new int[mesh.vertexCount()];
    Arrays.setAll(vertices, vertex -> vertex);
    List<Functional> functionals = new ArrayList<>();
    for (double[] weights : moments) {
      functionals.add(new Functional(vertices, weights));
    }
    return new MeanSquaredDisplacement(functionals, bounds.extent(), 0);
  }

  /** What multiplies u in the mass, in each region. */
  static List<Formula> densities(Problem problem) {
    return problem.hasOneDerivative()
        ? problem.memory().get(0).capacities()
        : Collections.nCopies(problem.regions().size(), Formula.ONE);
  }

  /** The polynomials of the moments about a point. Around an axis, the mean of x is 0. */
  static List<Formula> monomials(Mesh mesh, double[] middle) {
    List<Formula> monomials = new ArrayList<>(List.of(Formula.ONE));
    Formula square = Formula.ABSENT;
    for (int axis = 0; axis < middle.length; axis++) {
      boolean radial = axis == 0 && mesh.geometry().isRadial();
      Formula distance = Algebra.distance(axis, radial ? 0 : middle[axis]);
      monomials.add(radial ? Formula.ABSENT : distance);
      square = Algebra.sum(square, distance.times(distance));
    }
    monomials.add(square);
    return monomials;
  }

  /** The integral of the field. */
  Functional mass() {
    return functionals.get(0);
  }

  @Override
  public String name() {
    return "msd";
  }

  @Override
  public double value(double[] moments) {
    double variance = moments[moments.length - 1] / moments[0];
    for (int axis = 1; axis < moments.length - 1; axis++) {
      double centre = moments[axis] / moments[0];
      variance -= centre * centre;
    }
    if (!(Math.abs(variance) < LOST * extent * extent)) {
      return Double.NaN;
    }
    return correction == 0 ? variance : Math.max(0, variance + correction);
  }

  // The exact integrals of a hat function times 1, x and x^2.
  private static void addMoments(Mesh mesh, int cell, double[] middle, double[][] moments) {
    int corners = mesh.cornersPerCell();
    int first = cell * corners;

    double share = Simplices.cellMeasure(mesh, cell) / corners;
    for (int i = first; i < first + corners; i++) {
      moments[0][mesh.cells()[i]] += share;
    }
    for (int axis = 0; axis < middle.length; axis++) {
      double sum = 0;
      double squares = 0;
      for (int i = first; i < first + corners; i++) {
        double x = mesh.coordinate(mesh.cells()[i], axis) - middle[axis];
        sum += x;
        squares += x * x;
      }
      for (int i = first; i < first + corners; i++) {
        int vertex = mesh.cells()[i];
        double x = mesh.coordinate(vertex, axis) - middle[axis];
        moments[1 + axis][vertex] += share * (sum + x) / (corners + 1);
        moments[1 + middle.length][vertex] +=
            share * (sum * sum + squares + 2 * x * (sum + x)) / ((corners + 1) * (corners + 2));
      }
    }
  }
}
