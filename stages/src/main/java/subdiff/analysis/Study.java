package subdiff.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/**
 * The errors of runs that differ only in their steps, or only in their mesh: one curve of a plot.
 *
 * @param rows from coarse to fine; at least one
 */
public record Study(List<ConvergenceRow> rows) {

  /** Cuts the rows of a convergence table, in which each study's rows follow one another. */
  public static List<Study> split(List<ConvergenceRow> rows) {
    List<Study> studies = new ArrayList<>();
    int start = 0;
    for (int end = 1; end <= rows.size(); end++) {
      if (end == rows.size() || !continues(rows.get(start), rows.get(end))) {
        studies.add(new Study(List.copyOf(rows.subList(start, end))));
        start = end;
      }
    }
    return studies;
  }

  public ConvergenceRow finest() {
    return rows.get(rows.size() - 1);
  }

  public Direction direction() {
    return finest().direction();
  }

  public Reference against() {
    return finest().against();
  }

  public OptionalDouble expectedRate() {
    return finest().expectedRate();
  }

  private static boolean continues(ConvergenceRow first, ConvergenceRow row) {
    return row.direction() == first.direction()
        && row.run().differsOnlyIn(first.direction(), first.run());
  }
}
