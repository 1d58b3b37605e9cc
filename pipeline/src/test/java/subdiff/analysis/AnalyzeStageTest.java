package subdiff.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static subdiff.analysis.Analyzed.INTERVAL;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import subdiff.artifact.RunsFile;

class AnalyzeStageTest {
  private static final String SOURCE = "equation = {alpha = 0.5, source = 't^mu'}\n";
  private static final String HEADER =
      "scheme,alpha,mu,refine,steps,error,rate,expected_rate,error_h1,rate_h1,error_max,rate_max,"
          + "study,against,run\n";

  @TempDir Path directory;

  @Test
  void aSingleRunHasNoErrorsAndShowsItsSize() {
    Analyzed result =
        Analyzed.run(
            directory,
            INTERVAL + "parameters.mu = 3\nequation = {alpha = 0.5, initial = 'mu'}",
            "boundary.default.flux = 0\ntime.steps = 1000");
    assertEquals(HEADER, result.text("convergence.csv"));
    assertEquals(List.of(), result.history());
    assertTrue(result.printed().contains("The solution at t = 1"), result.printed());
    assertTrue(result.printed().contains("3.0000E+00  3.0000E+00  3.0000E+00"), result.printed());
  }

  /** The computed solution is x, so the error is x^2 t and its norms are known. */
  @Test
  void measuresThreeNormsAtEverySnapshot() {
    Analyzed result =
        Analyzed.run(
            directory,
            INTERVAL + "equation = {alpha = 0.5, initial = 'x'}\nboundary.default.value = 'x'",
            "time.scheme = 'exact'\noutput.times = [0, 0.25]\nanalysis.exact = 'x + x^2 * t'");
    List<ErrorRow> history = result.history();
    assertEquals(List.of(0.0, 0.25, 1.0), history.stream().map(ErrorRow::time).toList());
    for (ErrorRow row : history) {
      assertEquals(row.time() * Math.sqrt(1 / 5.0), row.l2(), 1e-9);
      assertEquals(row.time() * Math.sqrt(1 / 5.0 + 4 / 3.0), row.h1(), 1e-7);
      assertEquals(row.time(), row.max(), 1e-9);
    }
    assertEquals(history.get(2).l2(), result.rows().get(0).l2().error());
  }

  @Test
  void aFormulaNeedNotHoldAtTimeZero() {
    Analyzed result =
        Analyzed.run(
            directory,
            INTERVAL + "equation = {alpha = 1, source = 1}\nboundary.default.flux = 0",
            "time.scheme = 'exact'\noutput.times = [0]\nanalysis.exact = 't * log(t) + t'");
    assertEquals(1, result.history().size());
    assertEquals(0, result.rows().get(0).l2().error(), 1e-10);
  }

  @Test
  void aSolutionThatIsZeroHasNoRate() {
    Analyzed result =
        Analyzed.run(directory, INTERVAL + "equation.alpha = 0.5\ntime.steps = [4, 8, 16]");
    assertEquals(new Estimate(0, OptionalDouble.empty()), result.rows().get(1).l2());
    assertEquals(Set.of(), result.causes());
  }

  @Test
  void printsTheSameTableWhenCachedAndFollowsTheCase() throws IOException {
    String common = INTERVAL + SOURCE + "parameters.mu = -0.5\ntime.steps = [10, 20, 40]\n";
    Analyzed first = Analyzed.run(directory, common);
    assertTrue(first.text("convergence.csv").startsWith(HEADER + "cn2,0.5,-0.5,0,20,"));
    Path table = first.folder().resolve("convergence.tex");
    Object written = Files.getLastModifiedTime(table);
    assertEquals(first.printed(), Analyzed.run(directory, common, "# a comment").printed());
    assertEquals(written, Files.getLastModifiedTime(table));
    assertTrue(Analyzed.run(directory, common, "title = 'New'").printed().startsWith("New\n"));
    double fromZero =
        Analyzed.run(directory, common, "analysis.exact = 0").rows().get(0).max().error();
    double fromTen =
        Analyzed.run(directory, common, "analysis.exact = 10").rows().get(0).max().error();
    assertTrue(fromZero < 1);
    assertEquals(10, fromTen);
  }

  @Test
  void aParameterMayBearTheNameOfAColumn() {
    Analyzed result =
        Analyzed.run(
            directory,
            INTERVAL + "parameters = {rate = [1, 2], study = 3}",
            "equation = {alpha = 0.5, source = 'rate * study'}\ntime.steps = [10, 20]");
    assertEquals(
        Map.of("parameter_rate", 2.0, "parameter_study", 3.0),
        result.rows().get(1).run().parameters());
    assertEquals(2 * result.rows().get(0).l2().error(), result.rows().get(1).l2().error(), 1e-12);
  }

  @Test
  void aSingleRunShowsBothEstimatesWhateverItIsComparedWith() {
    String common = INTERVAL + "equation = {alpha = 0.5, source = 1}\n";
    for (String more :
        List.of("", "analysis.exact = 0", "time.steps = 8\nanalysis.against = 'exact-in-time'")) {
      Analyzed result = Analyzed.run(directory, common, more);
      RunsFile.Row run = RunsFile.read(result.folder().resolve(RunsFile.NAME)).get(0);
      List<String> lines = result.printed().strip().lines().toList();
      assertTrue(lines.get(lines.size() - 3).endsWith("time_error  space_error"), result.printed());
      String[] cells = lines.get(lines.size() - 1).split(" {2,}", -1);
      assertEquals(run.spaceError(), Double.parseDouble(cells[5]), 0.05 * run.spaceError());
      if (run.steps() > 0) {
        assertEquals("not made", cells[4]);
      } else {
        assertEquals(run.timeError(), Double.parseDouble(cells[4]), 0.05 * run.timeError());
      }
    }
  }
}
