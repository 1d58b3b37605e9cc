package subdiff.observable;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import subdiff.assembly.FluxBoundary;
import subdiff.assembly.PointFinder;
import subdiff.assembly.SpatialSystem;
import subdiff.assembly.Zones;
import subdiff.linalg.SparseMatrix;
import subdiff.mesh.Location;
import subdiff.mesh.Locator;
import subdiff.mesh.Mesh;
import subdiff.problem.Problem;

/** The observables of a run, with their functionals stacked as the rows of one matrix. */
public final class Observables {
  public static final Observables NONE = new Observables(List.of(), 0, List.of());

  private final List<Observable> members;
  private final SparseMatrix rows;
  private final List<String> warnings;

  /** For each observable, the row of each of its functionals. One that is shared has one row. */
  private final int[][] rowsOf;

  private Observables(List<Observable> members, int vertexCount, List<String> warnings) {
    this.warnings = warnings;
    this.members = List.copyOf(members);
    this.rowsOf = new int[members.size()][];
    List<Functional> distinct = new ArrayList<>();
    IdentityHashMap<Functional, Integer> known = new IdentityHashMap<>();
    for (int index = 0; index < rowsOf.length; index++) {
      List<Functional> own = members.get(index).functionals();
      for (Functional functional : own) {
        if (known.putIfAbsent(functional, distinct.size()) == null) {
          distinct.add(functional);
        }
      }
      rowsOf[index] = new int[own.size()];
      Arrays.setAll(rowsOf[index], i -> known.getOrDefault(own.get(i), -1));
    }
    this.rows = stack(distinct, vertexCount);
  }

  /** Those that are asked for, on a problem that is bound and assembled. */
  public static Observables of(
      Mesh mesh, Problem problem, SpatialSystem system, CurveRequests requests) {
    if (!requests.wanted()) {
      return NONE;
    }
    List<Observable> members = new ArrayList<>();
    List<String> warnings = new ArrayList<>();
    PointFinder finder = null;
    int flows = 0;
    for (CurveRequest request : requests.members()) {
      if (request instanceof CurveRequest.Probe probe) {
        finder = finder == null ? new PointFinder(mesh, Locator.of(mesh), "probe") : finder;
        Location place = finder.find("output.probes." + probe.name(), probe.point());
        members.add(new LinearObservable(probe.name(), Functional.of(finder.hats(place)), true));
      } else if (request instanceof CurveRequest.Integral integral) {
        members.add(
            LinearObservable.of(integral, Zones.of(mesh, problem, integral.zone()), warnings));
      } else if (request instanceof CurveRequest.Flux flux) {
        FluxBoundary boundary = new FluxBoundary(mesh, problem, flux.zone());
        for (int kind = 0; kind < flux.columns().size(); kind++) {
          members.add(new Flow(flux.columns().get(kind), boundary, flows + kind));
        }
        flows += Flow.PER_FLUX;
      }
    }
    MeanSquaredDisplacement spread = MeanSquaredDisplacement.on(mesh, problem);
    members.add(new LinearObservable("mass", spread.mass(), false));
    members.add(NarrowRelease.correct(spread, mesh, problem, system));
    return new Observables(members, mesh.vertexCount(), warnings);
  }

  /** These, and then some more. */
  public Observables and(List<Observable> more) {
    List<Observable> all = new ArrayList<>(members);
    all.addAll(more);
    return more.isEmpty() ? this : new Observables(all, rows.columnCount(), warnings);
  }

  /** The boundary of each flux. */
  public List<FluxBoundary> fluxes() {
    List<FluxBoundary> fluxes = new ArrayList<>();
    for (Observable member : members) {
      if (member instanceof Flow flow && flow.isOutflow()) {
        fluxes.add(flow.boundary());
      }
    }
    return fluxes;
  }

  /** The integrals of weights that missed their tolerance. */
  public List<String> warnings() {
    return warnings;
  }

  public boolean isEmpty() {
    return members.isEmpty();
  }

  public List<Observable> members() {
    return members;
  }

  public List<String> names() {
    List<String> names = new ArrayList<>();
    members.forEach(member -> names.add(member.name()));
    return names;
  }

  /** The matrix whose product with a field gives the readings. */
  public SparseMatrix rows() {
    return rows;
  }

  /** The value of each observable, from the readings of all rows and from the {@link Flow}s. */
  public double[] values(double[] readings, double[] flows) {
    double[] values = new double[rowsOf.length];
    for (int index = 0; index < values.length; index++) {
      double[] own = new double[rowsOf[index].length];
      for (int i = 0; i < own.length; i++) {
        own[i] = readings[rowsOf[index][i]];
      }
      Observable member = members.get(index);
      values[index] = member instanceof Flow flow ? flows[flow.index()] : member.value(own);
    }
    return values;
  }

  private static SparseMatrix stack(List<Functional> functionals, int vertexCount) {
    int[] starts = new int[functionals.size() + 1];
    for (int row = 0; row < functionals.size(); row++) {
      starts[row + 1] = Math.addExact(starts[row], functionals.get(row).vertices().length);
    }
    int[] columns = new int[starts[functionals.size()]];
    double[] values = new double[columns.length];
    for (int row = 0; row < functionals.size(); row++) {
      int length = starts[row + 1] - starts[row];
      System.arraycopy(functionals.get(row).vertices(), 0, columns, starts[row], length);
      System.arraycopy(functionals.get(row).weights(), 0, values, starts[row], length);
    }
    return new SparseMatrix(vertexCount, starts, columns, values);
  }
}
