package subdiff.assembly.quadrature;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import subdiff.formula.Evaluator;
import subdiff.formula.LocalFormula.Grain;

/**
 * The mean over a piece as nested integrals along lines. A simplex is swept by the rays from one
 * face to the opposite face, and each face is swept in turn. The faces are chosen so that a surface
 * separates them or a singularity fills one: each ray then meets the trouble once, where {@link
 * LineIntegral} handles it, and the outer integrands are smooth. Saye (2015) does the like on
 * boxes.
 */
final class Rays {
  private final Budget budget;
  private final List<Cut> cuts;
  private final Optional<Grain> grain;
  private final double floor;
  private final Evaluator evaluator;
  private final Moments moments;

  /** From the outermost integral to the innermost. */
  private final List<RayFamily> sweeps = new ArrayList<>();

  /** The corners, and then the current point of each sweep. */
  private final double[][] points;

  private final double[][] coordinates = new double[3][Patterson.MOST_NEW_NODES];
  private final double[] values = new double[Patterson.MOST_NEW_NODES];

  private Rays(
      Budget budget, SubSimplex piece, List<Cut> cuts, Optional<Grain> grain, double floor) {
    this.budget = budget;
    this.cuts = cuts;
    this.grain = grain;
    this.floor = floor;
    this.evaluator = budget.task().integrand().evaluator();
    this.moments = budget.task().moments();
    this.points = Arrays.copyOf(piece.points(), 2 * piece.corners() - 1);
    for (int i = piece.corners(); i < points.length; i++) {
      points[i] = new double[points[0].length];
    }
    plan((1 << piece.corners()) - 1);
  }

  static Accumulator integrate(
      Budget budget, SubSimplex piece, List<Cut> cuts, Optional<Grain> grain, double floor) {
    return new Rays(budget, piece, cuts, grain, floor).sweep(0);
  }

  /** Adds the sweeps of a face, and returns the index of the point that runs over it. */
  private int plan(int face) {
    if (Integer.bitCount(face) == 1) {
      return Integer.numberOfTrailingZeros(face);
    }
    int near = nearSide(face);
    int far = face & ~near;
    int from = plan(near);
    int to = plan(far);
    sweeps.add(new RayFamily(from, to, Integer.bitCount(near), Integer.bitCount(far)));
    return moments.corners() + sweeps.size() - 1;
  }

  private int nearSide(int face) {
    for (Cut cut : cuts) {
      if ((cut.positives() & face) != 0 && (cut.negatives() & face) != 0) {
        return face & ~cut.positives();
      }
    }
    int near = grain.map(layers -> lowerHalf(layers.heights(), face)).orElse(0);
    near = near == 0 || near == face ? Integer.lowestOneBit(face) : near;
    double closest = 1;
    for (Cut cut : cuts) {
      for (int side = face - 1 & face; side != 0; side = side - 1 & face) {
        double ratio = extreme(cut, side, 1) / -extreme(cut, face & ~side, -1);
        if (ratio < closest) {
          closest = ratio;
          near = side;
        }
      }
    }
    return near;
  }

  // Rays across a layer leave the outer integrands nearly polynomial.
  private static int lowerHalf(double[] heights, int face) {
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (int corner = 0; corner < heights.length; corner++) {
      if ((face >> corner & 1) == 1) {
        low = Math.min(low, heights[corner]);
        high = Math.max(high, heights[corner]);
      }
    }
    int lower = 0;
    for (int corner = 0; corner < heights.length; corner++) {
      lower |= heights[corner] < (low + high) / 2 ? 1 << corner : 0;
    }
    return lower & face;
  }

  /** The greatest of {@code sign} times the level's size, over some corners. */
  private static double extreme(Cut cut, int corners, int sign) {
    double extreme = Double.NEGATIVE_INFINITY;
    for (int corner = 0; corner < cut.values().length; corner++) {
      if ((corners >> corner & 1) == 1) {
        extreme = Math.max(extreme, sign * Math.abs(cut.values()[corner]));
      }
    }
    return extreme;
  }

  private Accumulator sweep(int depth) {
    RayFamily sweep = sweeps.get(depth);
    Segment segment = new Segment(budget, points[sweep.from()], points[sweep.to()]);
    LineIntegral line =
        new LineIntegral(
            budget,
            segment,
            floor,
            grain.map(Grain::blur).orElse(0.0),
            (places, count, samples) -> sample(depth, places, count, samples));
    return line.integrate(segment.stretches(cuts));
  }

  private void sample(int depth, double[] places, int count, double[][] samples) {
    RayFamily sweep = sweeps.get(depth);
    double[] point = points[moments.corners() + depth];
    boolean innermost = depth == sweeps.size() - 1;
    if (innermost) {
      evaluate(points[sweep.from()], points[sweep.to()], places, count);
    }
    for (int i = 0; i < count; i++) {
      SubSimplex.between(points[sweep.from()], points[sweep.to()], places[i], point);
      double density = sweep.density(places[i]);
      Arrays.fill(samples[i], 0);
      if (innermost) {
        double value =
            density * (Double.isFinite(values[i]) ? values[i] : excuse(values[i], point));
        moments.add(value, point, SubSimplex.HATS, samples[i]);
        samples[i][moments.width()] = Math.abs(value);
      } else {
        new Accumulator(samples[i]).add(density, sweep(depth + 1).sums());
      }
    }
  }

  private void evaluate(double[] from, double[] to, double[] places, int count) {
    for (int axis = 0; axis < 3; axis++) {
      for (int i = 0; i < count; i++) {
        coordinates[axis][i] = from[axis] + places[i] * (to[axis] - from[axis]);
      }
    }
    evaluator.evaluate(coordinates, count, values);
    budget.spend(count);
  }

  // Rounding can put a node on a singular surface, or just beyond it.
  private double excuse(double value, double[] point) {
    Integrand integrand = budget.task().integrand();
    for (Cut cut : cuts) {
      Level level = cut.level();
      if (level.isSingular() && level.zero() > 0 && budget.snappedValueOf(level, point) == 0) {
        return 0;
      }
    }
    throw integrand.notFinite(value, point, budget.task().axes());
  }

  /** The line between two points that run over faces with so many corners. */
  private record RayFamily(int from, int to, int fromCorners, int toCorners) {
    /** The share of the joined face's measure at a place on the line: a beta density. */
    double density(double place) {
      double density = fromCorners == 2 && toCorners == 2 ? 6 : fromCorners + toCorners - 1;
      for (int i = 1; i < fromCorners; i++) {
        density *= 1 - place;
      }
      for (int i = 1; i < toCorners; i++) {
        density *= place;
      }
      return density;
    }
  }
}
