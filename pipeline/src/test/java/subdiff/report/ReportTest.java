package subdiff.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import subdiff.report.plot.Colours;
import subdiff.stage.Workspace;

/** Reports as {@code subdiff run} makes them. */
class ReportTest {
  private static final String HOSTILE = "</script> & =1+1 $(x) <b>";
  private static final String SINE =
      """
      [mesh]
      shape = "interval"
      cells = 64
      [equation]
      alpha = 1
      diffusivity = "1 / pi^2"
      initial = "sin(pi * x)"
      [time]
      end = 1
      """;

  @TempDir private Path folder;

  @Test
  void eachSnapshotIsCaptionedWithItsTimeAndRange() throws IOException {
    String page = report(SINE + "steps = 200\n[output]\ntimes = [0.5]\n");
    assertEquals(List.of("0.5", "1"), matches(page, "data-caption=\"t = (.*?):"));
    List<String> peaks = matches(page, "data-caption=\".*? to (.*?)\"");
    assertEquals(Math.exp(-0.5), Double.parseDouble(peaks.get(0)), 3e-4);
    assertEquals(Math.exp(-1), Double.parseDouble(peaks.get(1)), 3e-4);
    assertTrue(page.contains("the same scale"));
    assertTrue(
        report(SINE.replace("end = 1", "end = 5") + "steps = 200\n[output]\ntimes = [0.5]\n")
            .contains("its own scale"));
  }

  @Test
  void usersTextStaysTextAndEveryLinkLeadsToAFile() throws Exception {
    String page =
        report(
            """
            title = "TEXT \\u0001"
            [mesh]
            shape = "rectangle"
            cells = 6
            [equation]
            alpha = [0.4, 0.8]
            source = 1
            [region."TEXT"]
            where = "x < 0.5"
            diffusivity = [[2, 0], [0, 1]]
            [boundary.top]
            transfer = "1 + x"
            ambient = 3
            [time]
            end = 1
            steps = [4, 8, 16]
            [output]
            times = [0.5]
            probes."TEXT" = [0.5, 0.5]
            """
                .replace("TEXT", HOSTILE));
    assertFalse(page.contains("<b>") || page.contains("\u0001") || page.contains("://"));
    assertEquals(1, matches(page, "(</script>)").size());
    assertTrue(
        page.contains("K grad u · n = (1 + x) * (3 - u)") && page.contains("[[2, 0], [0, 1]]"));
    List<String> links = matches(page, " href=\"((?!#|data:).*?)\"");
    for (String link : links) {
      assertTrue(Files.isRegularFile(result(URI.create(link).getPath())), link);
    }
    assertTrue(
        links.containsAll(
            List.of(
                "mesh.h5",
                "system.h5",
                "runs.csv",
                "plots/convergence-time.svg",
                "plots/error-in-time-2.svg")));
    for (String plot : List.of("mesh", "probes")) {
      var parser = DocumentBuilderFactory.newInstance().newDocumentBuilder();
      var drawing = parser.parse(result("plots/" + plot + ".svg").toFile());
      assertTrue(drawing.getDocumentElement().getTextContent().contains(HOSTILE), plot);
    }
  }

  @Test
  void manyRoughSnapshotsStayWithinTheBudgetAndThePageSaysSo() throws IOException {
    StringBuilder times = new StringBuilder("0");
    for (int snapshot = 1; snapshot < 60; snapshot++) {
      times.append(", ").append(snapshot / 60.0);
    }
    String page =
        report(
            """
            [mesh]
            shape = "rectangle"
            cells = 40
            [equation]
            alpha = 0.5
            diffusivity = 1e-9
            initial = "sin(70 * x + 9 * y^2) * sin(60 * y)"
            [time]
            end = 1
            steps = 4
            [output]
            """
                + ("times = [" + times + "]"));
    List<String> shown = matches(page, "data-caption=\"t = (.*?):");
    assertTrue(page.length() < 5_000_000 && shown.size() < 51, page.length() + " bytes");
    assertEquals(List.of("0", "1"), List.of(shown.get(0), shown.get(shown.size() - 1)));
    assertTrue(page.contains("The slider has " + shown.size() + " of the 61"));
  }

  @Test
  void aNewTitleOrSpellingReachesThePageAndOldPlotsGo() throws IOException {
    report(SINE + "steps = [4, 8, 16]\n");
    assertTrue(Files.exists(result("plots/convergence-time.svg")));
    assertTrue(report("title = 'Anew'\n" + SINE + "steps = 4\n").contains("<h1>Anew</h1>"));
    assertFalse(Files.exists(result("plots/convergence-time.svg")));
    String respelled = "title = 'Anew'\n" + SINE.replace("pi * x", "pi*x") + "steps = 4\n";
    assertTrue(report(respelled).contains("sin(pi*x)"));
  }

  @Test
  void warningsOfEarlierStagesAreShown() throws IOException {
    String page = report(SINE + "steps = 8\nscheme = 'bdf6'\n");
    assertTrue(matches(page, "<li>(.*?)</li>").get(0).contains("bdf6"));
  }

  @Test
  void labelsReachTheFilesAsTextAndOnlyTheReportIsMadeAnew() throws Exception {
    String text = SINE + "[output]\nprobes.a = [0.5]\nprobes.b = [0.2]\n";
    report(text);
    String labels =
        """
        [report]
        time.unit = "h"
        length.unit = "</script>"
        u = { label = "<b>salt", unit = "kg/m^3" }
        curves.a.label = "TEXT"
        curves.b.unit = "ppm"
        """;
    Path file =
        Files.writeString(folder.resolve("a case.toml"), text + labels.replace("TEXT", HOSTILE));
    // This command refuses to run unless all earlier stages are up to date.
    Workspace.call("report", file.toString(), "--results", folder.toString()).expect(0);
    String page = Files.readString(result("report.html"));
    assertFalse(page.contains("<b>"));
    assertEquals(1, matches(page, "(</script>)").size());
    assertTrue(page.contains("t = 1 h: &lt;b&gt;salt from 0 to 0.3679 kg/m³"));
    String[][] titles = {
      {"probes-1", HOSTILE}, {"probes-1", "<b>salt (kg/m³) against t (h)"},
      {"probes-2", "<b>salt (ppm)"}, {"mesh", "x (</script>)"}
    };
    for (String[] title : titles) {
      var parser = DocumentBuilderFactory.newInstance().newDocumentBuilder();
      var drawing = parser.parse(result("plots/" + title[0] + ".svg").toFile());
      assertTrue(drawing.getDocumentElement().getTextContent().contains(title[1]), title[1]);
    }
  }

  @Test
  void theAnswerComesFirstAndWhatMeansNothingIsOnlyAFile() throws IOException {
    String closed = "[boundary.default]\nflux = 0\n[output.probes]\na = [0.5]\n";
    String page =
        report(SINE.replace("64", "8\nrefine = [0, 1]").replace("sin(pi * x)", "1 + x") + closed);
    assertEquals(
        List.of("results", "estimates", "convergence", "problem", "mesh", "stages"),
        matches(page, "<section id=\"(.*?)\""));
    assertTrue(page.contains("The mass stays at 1.5;"));
    for (String plot : List.of("mass", "msd")) {
      assertTrue(Files.exists(result("plots/" + plot + ".svg")));
      assertFalse(page.contains(plot + ".svg\">SVG"), plot);
    }
    String study = report(SINE + "steps = [20, 40, 80]\n[output.probes]\na = [0.5]\n");
    assertEquals("convergence", matches(study, "<section id=\"(.*?)\"").get(0));
    assertTrue(study.contains("mass.svg\">SVG"));
  }

  @Test
  void thePageOfAnEarlierCaseSaysSoUntilTheNewOneIsMade() throws IOException {
    String page = report(SINE);
    Path file =
        Files.writeString(folder.resolve("a case.toml"), SINE.replace("end = 1", "end = 2"));
    Workspace.call("solve", file.toString(), "--results", folder.toString()).expect(0);
    assertEquals(1, matches(Files.readString(result("report.html")), "(out of date)").size());
    assertFalse(page.contains("out of date") || report(SINE).contains("out of date"));
  }

  @Test
  void aCutOutsideASolidIsRefused() throws IOException {
    for (String shape : List.of("interval", "box")) {
      String text =
          SINE.replace("interval", shape).replace("64", "2") + "[report]\ncut = [0, 0, 2]";
      Path file = Files.writeString(folder.resolve("a.toml"), text);
      var reply = Workspace.call("run", file.toString(), "--results", folder.toString());
      reply.expect(2);
      assertTrue(reply.err().contains("a.toml:11: report.cut: "), reply.err());
    }
  }

  private String report(String caseText) throws IOException {
    Path file = Files.writeString(folder.resolve("a case.toml"), caseText);
    Workspace.call("run", file.toString(), "--results", folder.toString()).expect(0);
    return Files.readString(result("report.html"));
  }

  private Path result(String file) {
    return folder.resolve("a case").resolve(file);
  }

  static List<String> matches(String text, String pattern) {
    return Pattern.compile(pattern).matcher(text).results().map(match -> match.group(1)).toList();
  }

  @Test
  void everyKindOfCurveIsPlottedAndItsNameStaysText() throws IOException {
    String page =
        report(
            SINE.replace("64", "16\nrefine = [0, 1]")
                +
"""
[output]
probe_times = [0.001, 0.01, 0.1, 1]
means."m TEXT" = { weight = "x < 0.5" }
integrals."i TEXT" = { boundary = "left" }
fluxes."f TEXT" = "right"
"""
                    .replace("TEXT", HOSTILE));
    assertFalse(page.contains("<b>"));
    assertTrue(page.contains("the integral of u over the boundary left"));
    assertTrue(page.contains("space_error") && page.contains("The curves on the finest mesh"));
    for (String plot : List.of("means", "outflow", "released", "release-rate", "mass")) {
      double[][] points = points(plot, Colours.line(0));
      assertEquals(4, points.length, plot);
      // Each decade takes the same room.
      assertEquals(points[1][0] - points[0][0], points[3][0] - points[2][0], 0.3, plot);
    }
    assertTrue(Files.exists(result("plots/integrals.svg")));
  }

  @Test
  void aLargeStartUpDoesNotFlattenTheCurve() throws IOException {
    report(SINE + "steps = 100\nscheme = 'bdf4'\n[output]\n");
    double[][] points = points("mass", Colours.line(0));
    assertTrue(points[points.length - 1][1] - points[0][1] > 200);
  }

  @Test
  void theSettingsOfStepsAndMeshReachThePage() throws IOException {
    String text = SINE + "tolerance = 1e-4\n[output.means]\nm = { weight = 'x' }\n";
    assertTrue(report(text).contains(">tolerance<"));
    String[][] edits = {
      {"1e-4", "3e-5", "3e-5"},
      {"'x'", "'x*1'", "x*1"},
      {"tolerance = 3e-5", "steps = 8\nscheme = 'l1'\ngrading = 2", "time grading"},
      {"grading = 2", "grading = '2/alpha'", "2/alpha"},
      {"cells = 64", "cells = 64\ngrading.left = 2", "mesh grading, left"},
      {"alpha = 1", "alpha = 1\nmass_matrix = 'lumped'", "lumped"},
      {
        "[output.means]",
        "[analysis]\nat = 'worst-step'\nexact = 0\n[output.means]",
        "at the worst step"
      }
    };
    for (String[] edit : edits) {
      text = text.replace(edit[0], edit[1]);
      assertTrue(report(text).contains(edit[2]), edit[2]);
    }
  }

  /** The points of the first line of this colour in a plot, in the drawing's units. */
  private double[][] points(String plot, String colour) throws IOException {
    String drawing = Files.readString(result("plots/" + plot + ".svg"));
    String line =
        matches(drawing, "(<path [^>]*>)").stream()
            .filter(path -> path.contains(colour))
            .findFirst()
            .orElseThrow();
    return matches(line, "[ML]([\\d.]+ [\\d.]+)").stream()
        .map(
            point -> Arrays.stream(point.split(" ", -1)).mapToDouble(Double::parseDouble).toArray())
        .toArray(double[][]::new);
  }
}
