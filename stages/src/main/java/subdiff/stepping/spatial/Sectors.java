package subdiff.stepping.spatial;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import subdiff.assembly.form.DiffusionForm;
import subdiff.assembly.quadrature.Patch;
import subdiff.formula.Evaluator;
import subdiff.formula.Formula;
import subdiff.formula.Switch;
import subdiff.mesh.Flatness;
import subdiff.mesh.Mesh;
import subdiff.mesh.Vector;
import subdiff.problem.Diffusivity;
import subdiff.problem.Problem;
import subdiff.stepping.system.Operators;

/**
 * Divides the cells around each vertex into sectors, in which K has one limit at the vertex and the
 * mesh has no crease. The solution's gradient is continuous within a sector, and jumps between
 * them. A vertex's first sector has the vertex's number.
 */
final class Sectors {
  /** K is sampled this share of the way from a corner to the centre, clear of any interface. */
  private static final double INSET = 0.01;

  /** Values of K that differ by less than this share count as one. */
  private static final double SAME = 0.02;

  /** A jump cuts through a cell if K differs by this factor between its corners. */
  private static final double CUT = 1.1;

  /** The cosine of the sharpest turn from cell to cell that is no crease. */
  private static final double SMOOTH = Math.cos(Math.toRadians(35));

  private static final int BATCH = 256;

  private final Mesh mesh;
  private final int corners;
  private final double[] field;
  private final double time;

  /** Numbers to a sector: K's mean eigenvalue, and for a tensor the 3 x 3 entries over that. */
  private final int width;

  private final boolean[] cut;
  private final int[] ofCorner;
  private final boolean curved;

  /** On a curved mesh, the {@link #attitude} of each sector's first cell. */
  private final Map<Integer, Vector> attitudes = new HashMap<>();

  private double[] values;
  private int[] next = new int[0];
  private int count;

  /** At a field and a time, on which K may depend. */
  Sectors(Operators operators, Problem problem, double[] field, double time) {
    this.field = field;
    this.time = time;
    this.mesh = operators.mesh();
    this.corners = mesh.cornersPerCell();
    List<Diffusivity> all =
        problem.regions().stream().map(region -> region.material().diffusivity()).toList();
    this.width = all.stream().anyMatch(diffusivity -> diffusivity.size() > 1) ? 10 : 1;
    this.cut = new boolean[mesh.cellCount()];
    this.count = mesh.vertexCount();
    this.values = new double[count * width];
    this.curved = !Flatness.holds(mesh, mesh.dimension());
    if (!curved
        && all.size() == 1
        && all.get(0).entries().stream()
            .noneMatch(entry -> entry.dependsOnSpace() || entry.dependsOnUnknown())) {
      this.ofCorner = mesh.cells();
      DiffusivitySampler sampler = new DiffusivitySampler(all.get(0));
      sampler.evaluate(1);
      System.arraycopy(sampler.at(0), 0, values, 0, width);
      for (int filled = width; filled < values.length; filled *= 2) {
        System.arraycopy(values, 0, values, filled, Math.min(filled, values.length - filled));
      }
    } else {
      this.ofCorner = new int[mesh.cells().length];
      this.next = new int[count];
      int[] regions =
          all.size() == 1 ? new int[cut.length] : operators.parts(problem).regionOfCell();
      for (int region = 0; region < all.size(); region++) {
        divide(new DiffusivitySampler(all.get(region)), regions, region);
      }
    }
  }

  int count() {
    return count;
  }

  /** The sector of each corner, in the order of the mesh's list of cells. */
  int[] ofCorner() {
    return ofCorner;
  }

  /** Whether K jumps inside a cell. */
  boolean isCut(int cell) {
    return cut[cell];
  }

  boolean hasTensor() {
    return width > 1;
  }

  /** K, or the mean of its eigenvalues. */
  double diffusivity(int sector) {
    return values[sector * width];
  }

  /** An entry of the tensor over its {@link #diffusivity}, counted row by row in x, y and z. */
  double shape(int sector, int entry) {
    return values[sector * width + 1 + entry];
  }

  private void divide(DiffusivitySampler sampler, int[] regions, int region) {
    int[] batch = new int[BATCH];
    for (int cell = 0; cell < regions.length; ) {
      int size = 0;
      for (; cell < regions.length && size < BATCH; cell++) {
        if (regions[cell] == region) {
          sampler.placeAtCorners(cell, size * corners);
          batch[size++] = cell;
        }
      }
      sampler.evaluate(size * corners);
      for (int i = 0; i < size; i++) {
        assign(batch[i], sampler, i * corners);
      }
    }
  }

  private void assign(int cell, DiffusivitySampler sampler, int firstSample) {
    double least = Double.POSITIVE_INFINITY;
    double most = 0;
    for (int corner = 0; corner < corners; corner++) {
      double[] sample = sampler.at(firstSample + corner);
      ofCorner[cell * corners + corner] = find(cell, corner, sample);
      least = Math.min(least, sample[0]);
      most = Math.max(most, sample[0]);
    }
    cut[cell] = sampler.jumps && most > CUT * least;
  }

  private int find(int cell, int corner, double[] sample) {
    int sector = mesh.cells()[cell * corners + corner];
    while (values[sector * width] != 0) {
      if (matches(sector, sample) && (!curved || continues(sector, attitude(cell, corner)))) {
        return sector;
      }
      if (next[sector] == 0) {
        if (count == next.length) {
          next = Arrays.copyOf(next, count + count / 4 + 1);
          values = Arrays.copyOf(values, next.length * width);
        }
        next[sector] = count++;
      }
      sector = next[sector];
    }
    System.arraycopy(sample, 0, values, sector * width, width);
    if (curved) {
      attitudes.put(sector, attitude(cell, corner));
    }
    return sector;
  }

  /** A segment's direction from a corner, or a triangle's normal. */
  private Vector attitude(int cell, int corner) {
    int[] cells = mesh.cells();
    int first = cell * corners;
    Vector side =
        Vector.between(mesh, cells[first + corner], cells[first + (corner + 1) % corners]);
    Vector attitude =
        corners == 2
            ? side
            : side.cross(
                Vector.between(mesh, cells[first + corner], cells[first + (corner + 2) % corners]));
    return attitude.times(1 / attitude.length());
  }

  private boolean continues(int sector, Vector attitude) {
    double cosine = attitudes.getOrDefault(sector, attitude).dot(attitude);
    return (corners == 2 ? -cosine : Math.abs(cosine)) > SMOOTH;
  }

  private boolean matches(int sector, double[] sample) {
    boolean same = Math.abs(diffusivity(sector) - sample[0]) <= SAME * sample[0];
    for (int entry = 0; entry < width - 1 && same; entry++) {
      double scale = Math.sqrt(shape(sector, entry / 3 * 4) * shape(sector, entry % 3 * 4));
      same = Math.abs(shape(sector, entry) - sample[1 + entry]) <= SAME * scale;
    }
    return same;
  }

  /** One region's K at a batch of points. */
  private final class DiffusivitySampler {
    private final List<Evaluator> entries;
    private final int[] axes;
    private final boolean jumps;
    private final double[][] points = new double[Evaluator.UNKNOWN + 1][BATCH * corners];
    private final double[][] samples;
    private final double[] sample = new double[width];

    DiffusivitySampler(Diffusivity diffusivity) {
      this.entries = diffusivity.entries().stream().map(Formula::evaluator).toList();
      entries.forEach(entry -> entry.setTime(time, -0x1p-60 * time));
      this.axes =
          diffusivity.size() == 1
              ? new int[0]
              : DiffusionForm.check(diffusivity, new Patch(mesh, corners, new int[0]));
      this.jumps =
          diffusivity.entries().stream()
              .flatMap(entry -> entry.switchesInSpace().stream())
              .anyMatch(change -> change.kind() == Switch.Kind.JUMP);
      this.samples = new double[entries.size()][BATCH * corners];
    }

    void placeAtCorners(int cell, int first) {
      for (int corner = 0; corner < corners; corner++) {
        points[Evaluator.UNKNOWN][first + corner] = field[mesh.cells()[cell * corners + corner]];
      }
      for (int axis = 0; axis < mesh.axes(); axis++) {
        double centre = 0;
        for (int corner = 0; corner < corners; corner++) {
          points[axis][first + corner] =
              mesh.coordinate(mesh.cells()[cell * corners + corner], axis);
          centre += points[axis][first + corner] / corners;
        }
        for (int corner = 0; corner < corners; corner++) {
          points[axis][first + corner] += INSET * (centre - points[axis][first + corner]);
        }
      }
    }

    void evaluate(int size) {
      for (int entry = 0; entry < samples.length; entry++) {
        entries.get(entry).evaluate(points, size, samples[entry]);
      }
    }

    double[] at(int point) {
      int size = Math.max(1, axes.length);
      double mean = 0;
      for (int row = 0; row < size; row++) {
        mean += samples[row * (size + 1)][point] / size;
      }
      sample[0] = mean > 0 && Double.isFinite(mean) ? mean : Double.MIN_NORMAL;
      for (int entry = 1; entry < width; entry += 4) {
        sample[entry] = 1;
      }
      for (int entry = 0; entry < axes.length * axes.length; entry++) {
        sample[1 + 3 * axes[entry / size] + axes[entry % size]] = samples[entry][point] / sample[0];
      }
      return sample;
    }
  }
}
