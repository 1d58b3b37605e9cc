package subdiff.inspect;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import subdiff.core.Numerals;
import subdiff.mesh.Bounds;
import subdiff.mesh.Group;
import subdiff.mesh.Locator;
import subdiff.mesh.Mesh;
import subdiff.mesh.Shapes;

/** The text of a commented case that runs as it is, on a given mesh or on the unit square. */
public final class StarterCase {
  private static final int SQUARE_CELLS = 32;
  private static final String TEMPLATE =
      """
      # w D_t^alpha u + div(v u - K grad u) + c u = f,   u(0) = u0
      #
      # Run it with `make`, or `subdiff run case.toml`; `subdiff check case.toml` only validates.
      # Formulas stand in quotes, and may hold x, y, z, t, alpha, pi and the parameters.
      title = %s

      [parameters]
      mu = -0.5                # a list, such as [-0.2, -0.5], is swept

      [mesh]
      %s
      refine = 0               # a list, such as [0, 1, 2], is a study in space

      [equation]
      alpha = 0.5              # 0 < alpha <= 1; a list is swept
      # K, in length^2 / time^alpha: a number, a formula in space, or a matrix of them.
      diffusivity = %s
      reaction = 0             # c
      initial = 0              # u0
      source = "t^mu"          # f; it may be singular at t = 0
      # For alpha < 1, `source` is not a rate of mass. This is one, per volume and time:
      # injection = 1
      # capacity = 0.3      # w
      # velocity = [1, 0]   # v, a formula for each axis
      # The source, the reaction, the diffusivity and a flux may hold u, as in "u * (1 - u)".

      # A further derivative; order 1 gives the mobile-immobile model.
      # [derivative.mobile]
      # order = 1

      # A region may have its own value of any key of [equation] but mass_matrix.
      %s
      # A boundary takes `value`, or `flux` (inward), or `transfer` with `ambient`.
      # For alpha < 1, `flux` is not a rate of mass; `inflow`, in its place, is one.
      %s
      [boundary.default]       # every other facet
      value = 0

      # A measured curve, which formulas call as pump(t).
      # [series.pump]
      # file = "pump.csv"

      [time]
      end = 1
      tolerance = 1e-6         # of the error in time. To study a scheme, remove it and give:
      # scheme = "cn2"
      # steps = [40, 80, 160]

      [output]
      snapshots = 4            # evenly spaced; or times = [0.1, 0.5]
      # probe_times = { from = 1e-3, to = 1, count = 61, spacing = "log" }

      [output.probes]
      inside = %s

      [output.means]           # [output.integrals] takes the same
      average = {}             # or { weight = "x < 0.5" }; region and boundary take a name

      [output.fluxes]          # the outflow, the mass released and its rate
      # outlet = "default"

      # To find parameters from a measured curve, give their bounds and the file.
      # [fit]
      # vary = { alpha = [0.1, 1] }
      # [fit.curve.measured]
      # file = "measured.csv"
      # model = "inside"
      """;

  private StarterCase() {}

  public static String onSquare(String title) {
    int[] cells = {SQUARE_CELLS, SQUARE_CELLS};
    Mesh square = Shapes.grid(cells, new double[] {0, 0}, new double[] {1, 1});
    String keys =
        "shape = \"rectangle\"      # or \"interval\", \"box\"; or instead file = \"site.msh\"\n"
            + ("cells = " + SQUARE_CELLS + "\nmin = [0, 0]\nmax = [1, 1]");
    return text(title, keys, square);
  }

  /** The paths are as the case should spell them. */
  public static String onMesh(String title, Mesh mesh, String file, @Nullable String cellsFile) {
    String cells = cellsFile == null ? "" : "\ncells_file = " + Escapes.quote(cellsFile);
    return text(title, "file = " + Escapes.quote(file) + cells, mesh);
  }

  private static String text(String title, String meshKeys, Mesh mesh) {
    Bounds bounds = Bounds.of(mesh);
    // With this diffusivity the solution crosses the domain by the end, whatever the mesh's units.
    String diffusivity = Numerals.exact(Numerals.round(0.1 * bounds.extent() * bounds.extent(), 1));
    double[] probe = probe(mesh, bounds);
    String half = "where = \"x < " + Numerals.exact(probe[0]) + "\"\n# ";
    return TEMPLATE.formatted(
        Escapes.quote(title),
        meshKeys,
        diffusivity,
        tables("region", mesh.regions(), 1, half, "diffusivity = " + diffusivity),
        tables("boundary", mesh.boundaries(), mesh.dimension(), half, "flux = 0"),
        Arrays.stream(probe).mapToObj(Numerals::exact).collect(Collectors.joining(", ", "[", "]")));
  }

  private static String tables(
      String kind, List<Group> groups, int width, String where, String key) {
    if (groups.isEmpty()) {
      return "# The mesh names none, so select one by a formula:\n"
          + ("# [" + kind + ".west]\n# " + where + key + "\n");
    }
    List<String> tables = new ArrayList<>();
    for (Group group : groups) {
      String members = kind.equals("region") ? "cells" : "facets";
      String number = group.tag() == Group.NO_TAG ? "" : "number " + group.tag() + ", ";
      String size = members + ": " + group.members().length / width;
      tables.add(
          "# [" + kind + "." + name(group) + "]    # " + number + size + "\n# " + key + "\n");
    }
    return "# The mesh has these:\n" + String.join("#\n", tables);
  }

  private static String name(Group group) {
    boolean taken = group.name().equals("default") && group.tag() != Group.NO_TAG;
    String label = taken ? Integer.toString(group.tag()) : group.label();
    return label.matches("[\\w-]+") ? label : Escapes.quote(label);
  }

  /** A point in the mesh near its middle, with few digits. */
  private static double[] probe(Mesh mesh, Bounds bounds) {
    double[] middle = new double[mesh.axes()];
    Arrays.setAll(middle, axis -> bounds.min()[axis] / 2 + bounds.max()[axis] / 2);
    Locator locator = Locator.of(mesh);
    double[] point = locator.find(middle).isPresent() ? middle : nearestCentre(mesh, middle);
    for (int digits = 2; digits < 17; digits++) {
      int kept = digits;
      double[] rounded = Arrays.stream(point).map(value -> Numerals.round(value, kept)).toArray();
      if (distance(rounded, point) < 0.01 * bounds.extent() && locator.find(rounded).isPresent()) {
        return rounded;
      }
    }
    return point;
  }

  private static double[] nearestCentre(Mesh mesh, double[] target) {
    double[] nearest = centre(mesh, 0);
    for (int cell = 1; cell < mesh.cellCount(); cell++) {
      double[] centre = centre(mesh, cell);
      nearest = distance(centre, target) < distance(nearest, target) ? centre : nearest;
    }
    return nearest;
  }

  private static double[] centre(Mesh mesh, int cell) {
    int corners = mesh.cornersPerCell();
    double[] centre = new double[mesh.axes()];
    for (int corner = 0; corner < corners; corner++) {
      for (int axis = 0; axis < centre.length; axis++) {
        centre[axis] += mesh.coordinate(mesh.cells()[cell * corners + corner], axis) / corners;
      }
    }
    return centre;
  }

  private static double distance(double[] from, double[] to) {
    double farthest = 0;
    for (int axis = 0; axis < from.length; axis++) {
      farthest = Math.max(farthest, Math.abs(from[axis] - to[axis]));
    }
    return farthest;
  }
}
