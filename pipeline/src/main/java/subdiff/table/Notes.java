package subdiff.table;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import subdiff.analysis.Analysis;
import subdiff.analysis.Finding;
import subdiff.analysis.Study;

/**
 * What stands under a convergence table: one note for each finding, however many studies share it.
 */
public final class Notes {
  private Notes() {}

  public static List<String> of(Analysis analysis) {
    List<Study> all = Study.split(analysis.rows());
    Map<List<Study>, List<Finding>> byStudies = new LinkedHashMap<>();
    for (Map.Entry<Finding, List<Study>> finding : analysis.findings().entrySet()) {
      byStudies.computeIfAbsent(finding.getValue(), key -> new ArrayList<>()).add(finding.getKey());
    }
    List<String> notes = new ArrayList<>();
    for (Map.Entry<List<Study>, List<Finding>> shared : byStudies.entrySet()) {
      String opening = symptom(shared.getKey(), all);
      for (Finding finding : shared.getValue()) {
        notes.add(opening + ": " + finding.explanation());
        opening = "Another likely cause of that rate";
      }
    }
    return notes;
  }

  private static String symptom(List<Study> studies, List<Study> all) {
    Set<String> schemes = new LinkedHashSet<>();
    Set<String> directions = new LinkedHashSet<>();
    double least = Double.POSITIVE_INFINITY;
    double greatest = Double.NEGATIVE_INFINITY;
    for (Study study : studies) {
      schemes.add(study.finest().run().scheme());
      directions.add(study.direction().word());
      double rate = study.finest().l2().rate().orElseThrow();
      least = Math.min(least, rate);
      greatest = Math.max(greatest, rate);
    }
    String lowest = Figures.rate(least);
    String highest = Figures.rate(greatest);
    List<Study> peers = new ArrayList<>(all);
    peers.removeIf(
        study ->
            !schemes.contains(study.finest().run().scheme())
                || !directions.contains(study.direction().word()));
    String share = " in " + studies.size() + " of " + peers.size() + " studies";
    return "The last rate in "
        + String.join(" and ", directions)
        + " of "
        + String.join(", ", schemes)
        + " is "
        + (lowest.equals(highest) ? lowest : lowest + " to " + highest)
        + (studies.size() < peers.size() ? share : "");
  }
}
