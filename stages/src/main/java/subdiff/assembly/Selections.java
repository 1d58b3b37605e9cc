package subdiff.assembly;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import subdiff.assembly.quadrature.Block;
import subdiff.assembly.quadrature.Integrand;
import subdiff.assembly.quadrature.Patch;
import subdiff.assembly.quadrature.Places;
import subdiff.core.InputException;
import subdiff.core.Labels;
import subdiff.core.Spelling;
import subdiff.formula.Formula;
import subdiff.mesh.Bounds;
import subdiff.mesh.Group;
import subdiff.mesh.Mesh;
import subdiff.problem.Selection;

/** Finds what a name or a {@code where} formula selects. */
final class Selections {
  private static final int MOST_LISTED = 40;

  private Selections() {}

  static List<Group> regions(Mesh mesh, Selection.Named named) {
    return find(named, "region", mesh.regions(), "boundary", mesh.boundaries());
  }

  static List<Group> boundaries(Mesh mesh, Selection.Named named) {
    return find(named, "boundary", mesh.boundaries(), "region", mesh.regions());
  }

  /** The simplices at whose centre the condition holds. There must be some. */
  static BitSet where(Formula condition, Patch patch) {
    Integrand integrand = Integrand.of(condition);
    boolean facets = patch.corners() == patch.mesh().dimension();
    double size = Bounds.of(patch.mesh()).extent();
    double[] centre = patch.centreWeights();
    double[] values = new double[Block.CAPACITY];
    Block block = new Block(patch, integrand);
    BitSet chosen = new BitSet();
    for (int from = 0; from < patch.size(); from += values.length) {
      int to = Math.min(patch.size(), from + values.length);
      block.select(from, to);
      block.evaluate(centre, values);
      for (int simplex = from; simplex < to; simplex++) {
        double value = values[simplex - from];
        if (Double.isNaN(value)) {
          throw integrand.notFinite(value, patch.point(simplex, centre), patch.mesh().axes());
        }
        if (value != 0
            || (facets && Math.abs(integrand.at(tidy(patch.point(simplex, centre), size))) > 0)) {
          chosen.set(simplex);
        }
      }
    }
    if (chosen.isEmpty()) {
      throw selectsNothing(condition, patch.mesh(), facets ? "outer facet" : "cell");
    }
    return chosen;
  }

  /** The same facets, on a copy of their mesh without the generator's noise. */
  static Patch tidied(Patch facets) {
    Mesh mesh = facets.mesh();
    double[] points = tidy(mesh.points().clone(), Bounds.of(mesh).extent());
    Mesh copy = new Mesh(mesh.dimension(), mesh.axes(), points, mesh.cells(), List.of(), List.of());
    return new Patch(copy, facets.corners(), facets.vertices());
  }

  /**
   * Rounds coordinates that miss a short decimal by a mesh generator's noise, as 0.1 + 0.2 does.
   */
  private static double[] tidy(double[] point, double size) {
    double scale = Math.pow(10, 7 - Math.ceil(Math.log10(size)));
    for (int axis = 0; axis < point.length; axis++) {
      double rounded = Math.rint(point[axis] * scale) / scale;
      if (Math.abs(rounded - point[axis]) <= 1e-11 * size + 4 * Math.ulp(rounded)) {
        point[axis] = rounded;
      }
    }
    return point;
  }

  private static InputException selectsNothing(Formula condition, Mesh mesh, String what) {
    Bounds bounds = Bounds.of(mesh);
    return condition.error(
        "holds at the centre of no "
            + what
            + "; the mesh reaches from "
            + Places.describe(bounds.min(), mesh.axes())
            + " to "
            + Places.describe(bounds.max(), mesh.axes())
            + ". Widen the condition: centres lie off a curved side, so use < or > there, not ==");
  }

  private static List<Group> find(
      Selection.Named named,
      String kind,
      List<Group> groups,
      String otherKind,
      List<Group> others) {
    String name = named.name();
    List<Group> found = matching(name, groups);
    if (!found.isEmpty()) {
      return found;
    }
    List<String> labels = new ArrayList<>();
    for (Group group : groups) {
      labels.add(group.label());
    }
    Optional<String> nearest = Spelling.nearest(name, labels);
    String hint = nearest.isPresent() ? "; did you mean \"" + nearest.get() + "\"?" : ".";
    if (!matching(name, others).isEmpty()) {
      String home =
          named.key().startsWith("output.")
              ? "it is no "
                  + kind
                  + "; a mean or an integral takes "
                  + otherKind
                  + " = \""
                  + name
                  + "\""
              : "it belongs under [" + otherKind + "." + name + "]";
      hint = ": that is a " + otherKind + ", so " + home + ".";
    }
    throw new InputException(
        named.key(),
        "the mesh has no " + kind + " \"" + name + "\"" + hint + " " + list(kind, groups));
  }

  // A name comes before a number, and both before a near spelling that only one group has.
  private static List<Group> matching(String name, List<Group> groups) {
    String canonical = Labels.canonical(name);
    String loose = Labels.loose(name);
    List<Predicate<Group>> tests =
        List.of(
            group -> !name.isEmpty() && Labels.canonical(group.name()).equals(canonical),
            group -> group.tag() != Group.NO_TAG && Integer.toString(group.tag()).equals(name));
    for (Predicate<Group> test : tests) {
      if (groups.stream().anyMatch(test)) {
        return groups.stream().filter(test).toList();
      }
    }
    List<Group> near = new ArrayList<>(groups);
    near.removeIf(
        group ->
            !Labels.loose(group.label()).equals(loose) && !Labels.areSameBytes(name, group.name()));
    return near.stream().map(Group::label).distinct().count() == 1 ? near : List.of();
  }

  private static String list(String kind, List<Group> groups) {
    if (groups.isEmpty()) {
      return "It has no " + kind + " groups at all; select by a formula, with where = \"x < 0.5\"";
    }
    List<String> entries = new ArrayList<>();
    for (Group group : groups.subList(0, Math.min(groups.size(), MOST_LISTED))) {
      boolean both = !group.name().isEmpty() && group.tag() != Group.NO_TAG;
      entries.add(both ? group.name() + " (" + group.tag() + ")" : group.label());
    }
    int unlisted = groups.size() - entries.size();
    return "It has: "
        + String.join(", ", entries)
        + (unlisted > 0 ? " and " + unlisted + " more" : "");
  }
}
