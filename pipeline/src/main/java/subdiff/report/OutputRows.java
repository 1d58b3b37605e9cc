package subdiff.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import subdiff.casefile.Case;
import subdiff.observable.CurveRequest;
import subdiff.problem.Zone;

/** Says what a case's probes and other curves are, as rows of a table. */
record OutputRows(Case source) {
  List<List<String>> probes() {
    List<List<String>> rows = new ArrayList<>();
    for (Map.Entry<String, double[]> probe : source.output().probes().entrySet()) {
      List<Double> coordinates = Arrays.stream(probe.getValue()).boxed().toList();
      rows.add(List.of(probe.getKey(), ProblemSection.numbers(coordinates)));
    }
    return rows;
  }

  List<List<String>> outputs() {
    List<List<String>> rows = new ArrayList<>();
    for (CurveRequest request : source.output().curves().members()) {
      if (request instanceof CurveRequest.Integral integral) {
        String weight = integral.weight().text();
        String meaning =
            (integral.mean() ? "the mean of u over " : "the integral of u over ")
                + zone(integral.zone());
        rows.add(
            List.of(
                integral.name(),
                meaning + (weight.equals("1") ? "" : ", with the weight " + weight)));
      } else if (request instanceof CurveRequest.Flux flux) {
        rows.add(List.of(flux.name(), "the outflow through " + zone(flux.zone())));
      }
    }
    return rows;
  }

  private static String zone(Zone zone) {
    return switch (zone.kind()) {
      case DOMAIN -> "the domain";
      case REGION -> "the region " + zone.name();
      case BOUNDARY -> "the boundary " + zone.name();
    };
  }
}
