package subdiff.importer.raw;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import subdiff.core.InputException;
import subdiff.text.Excerpts;

/**
 * An array with a value for each cell, which may hold the cells' group numbers.
 *
 * @param marksGroups whether its type or place in the file suggests that it does
 * @param values read only if the array is a candidate
 */
public record CellArray(String name, boolean marksGroups, Supplier<double[]> values) {
  /** The names that mesh tools give their group numbers, the most telling first. */
  private static final List<String> USUAL_NAMES =
      List.of(
          ("physical gmshphysical cellentityids meditref tetgenref triangleref region regions"
                  + " regionid material materials materialid materialids attribute subdomain"
                  + " subdomains celltags facettags meshtags nametoread label labels marker markers"
                  + " tag tags boundaries blockid objectid")
              .split(" ", -1));

  private static final List<String> BOOKKEEPING =
      List.of(
          "vtk geometrical global pedigree partition rank proc ghost bulkelem bulkface bulkedge"
              .split(" ", -1));

  /** An array of unknown name with more values than this numbers the cells, not their groups. */
  private static final int MOST_GROUPS = 1000;

  /** So few cells may well be a group each. */
  private static final int FEW_CELLS = 16;

  private static final String NUMBERING = "(?is).*(ids?|index|indices|numbers?)";

  /** Lower is likelier to hold the groups; negative if it cannot. */
  public int rank() {
    String key = key(name);
    if (USUAL_NAMES.contains(key)) {
      return USUAL_NAMES.indexOf(key);
    }
    return marksGroups && BOOKKEEPING.stream().noneMatch(key::contains) ? USUAL_NAMES.size() : -1;
  }

  public boolean hasUsualName() {
    return isUsualName(name);
  }

  public static boolean isUsualName(String name) {
    return USUAL_NAMES.contains(key(name));
  }

  /** The note for a faulty array on which, to judge by its name, the mesh does not depend. */
  public static String passedOver(String name, InputException fault) {
    return "the array " + Excerpts.masked(name) + " is passed over: " + fault.getMessage();
  }

  public static boolean areWhole(double[] numbers) {
    return Arrays.stream(numbers).allMatch(number -> number == Math.rint(number));
  }

  /** A value as a group number. Gmsh signs them by orientation, and writes -1 for no group. */
  public long tag(double value) {
    boolean signed = name.equals("CellEntityIds") || name.equals("gmsh:physical");
    return (long) (signed && value < -1 ? -value : value);
  }

  /** DOLFIN and others leave the largest number of a wide type on what is not marked. */
  public static boolean isUnmarked(double value) {
    return value == 0x1p32 - 1 || value == 0x1p63 || value == 0x1p64;
  }

  /** Whether the values can be group numbers, and do not just tell the cells apart. */
  public boolean accepts(double[] numbers) {
    if (!areWhole(numbers) || hasUsualName()) {
      return areWhole(numbers);
    }
    long groups = Arrays.stream(numbers).distinct().limit(MOST_GROUPS + 1).count();
    boolean oneEach =
        groups == numbers.length && (groups > FEW_CELLS || (groups > 1 && name.matches(NUMBERING)));
    return groups <= MOST_GROUPS
        && !oneEach
        && Arrays.stream(numbers)
            .allMatch(number -> Math.abs(number) <= Integer.MAX_VALUE || isUnmarked(number));
  }

  private static String key(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[^a-z]", "");
  }
}
