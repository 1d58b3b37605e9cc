package subdiff.assembly;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static subdiff.assembly.Fixtures.PLAIN;
import static subdiff.assembly.Fixtures.REST;
import static subdiff.assembly.Fixtures.flux;
import static subdiff.assembly.Fixtures.formula;
import static subdiff.assembly.Fixtures.mapped;
import static subdiff.assembly.Fixtures.material;
import static subdiff.assembly.Fixtures.problem;
import static subdiff.assembly.Fixtures.unit;
import static subdiff.assembly.Fixtures.where;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import subdiff.formula.Formula;
import subdiff.mesh.Mesh;
import subdiff.problem.Boundary;
import subdiff.problem.Derivative;
import subdiff.problem.Problem;
import subdiff.problem.Region;
import subdiff.problem.Selection;

/** Each row ends in a part of the one warning that is due, or in - for none. */
class ResolutionTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1 | 50 | if(abs(x - 0.503) < 5e-4, 1e-8, 1)         | cells near x = 0.51,
          2 | 10 | 1 - 0.999999 * exp(-1e6 * (x + y - 0.83)^2) | barrier thinner
          3 | 3  | if(abs(hypot(x, y) - 0.6) < 1e-3, 1e-6, 1) | barrier thinner
          1 | 50 | if(abs(x - 0.503) < 5e-4, 1e-4, if(x > 0.8, 1e-12, 1)) | loses about 91%
          1 | 50 | if(abs(x - 0.505) < 0.03, 1e-6, 1)         | loses about 33%
          1 | 500 | if(abs(x - 0.025) < 1e-6, 2e-4, 1)        | barrier thinner
          2 | 20 | if(x < 0.001, 1e-14, 1)                    | barrier thinner
          1 | 20 | abs(x - 0.51)                              | barrier
          2 | 20 | if(abs(y - 0.503) < 5e-4, 1e6, 1)          | conductive layer
          2 | 20 | if(abs(x - 0.503) < 1e-3, 1e-6, 1); 0; 0; 1 | barrier thinner
          2 | 20 | 1; 0.9999*(abs(x+y-1)<1e-3); 0.9999*(abs(x+y-1)<1e-3); 1 | barrier
          2 | 20 | 1; 0; 0; if(abs(x - 0.503) < 1e-3, 1e-6, 1) | -
          1 | 50 | if(abs(x - 0.503) < 5e-4, 0.5, 1)          | -
          1 | 50 | if(abs(x - 0.51) < 0.01, 1e-8, 1)          | -
          1 | 50 | if(x < 0.505, 1e-6, 1)                     | -
          2 | 64 | if(hypot(x - 0.5, y - 0.5) < 0.25, 1e-8, 1) | -
          2 | 64 | if(hypot(x - 0.5, y - 0.5) < 0.25, 1e8, 1) | -
          2 | 20 | x^2                                        | -
          2 | 20 | sin(pi * x)                                | -
          1 | 40 | exp(10 * x)                                | -
          """)
  void layersInTheDiffusivity(int dimension, int cells, String entries, String expected) {
    assertWarning(
        expected, unit(dimension, cells), problem(material("0", "0", entries.split(";"))));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2 | 50 | hypot(x - 0.5, y - 0.5) < 0.015            | region of area 0.000707,
          2 | 40 | abs(y - 0.3 - 0.37 * x) < 0.01             | as a barrier it has gaps
          2 | 40 | abs(y - 0.3 - 0.37 * x) < 0.01 and x < 0.7 | may leave gaps
          2 | 40 | x < 0.5 or hypot(x - 0.81, y - 0.51) < 1e-4 | are selected (near x = 0.808
          2 | 40 | x < 0.999                                  | leaves over a region of area 0.001,
          1 | 10 | x < 0.56; x < 0.5                          | region of length 0.06,
          2 | 40 | abs(y - 0.3 - 0.37 * x) < 0.05             | -
          2 | 32 | hypot(x - 0.5, y - 0.5) < 0.2              | -
          2 | 64 | hypot(x - 0.5, y - 0.5) < 0.49             | -
          2 | 64 | hypot(x - 0.5, y - 0.5) > 0.5              | -
          2 | 40 | x < 0.33; x > 0.33                         | -
          3 | 20 | hypot(x, hypot(y, z)) < 0.8                | -
          """)
  void regions(int dimension, int cells, String conditions, String expected) {
    assertWarning(expected, unit(dimension, cells), withRegions(conditions.split(";")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2 | 10 | y == 0 and abs(x - 0.55) < 0.01           | boundary region of length 0.02,
          3 | 10 | z == 0 and hypot(x - 0.5, y - 0.5) < 0.06 | boundary region of area 0.0113,
          2 | 10 | y == 0 or abs(y - 0.52) < 1e-3            | no facets are selected
          3 | 20 | z == 0 and hypot(x - 0.5, y - 0.5) < 0.3  | -
          2 | 10 | y < 1e-9                                  | -
          2 | 10 | x > 0.999                                 | -
          3 | 4  | x == 0 or y == 0 or z == 0                | -
          """)
  void boundaries(int dimension, int cells, String condition, String expected) {
    assertWarning(expected, unit(dimension, cells), problem(PLAIN, where(condition, flux("1"))));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2 | 64 | abs(y - 0.508) < 0.005                        | y = 0.507
          2 | 64 | 293 + exp(-((y - 0.5) / 0.001)^2)             | at the vertices only
          2 | 16 | y + (abs(y - 0.53) < 0.02)                    | at the vertices only
          3 | 8  | hypot(x - 0.5, hypot(y - 0.5, z)) < 0.01      | at the vertices only
          2 | 16 | y > 0.5                                       | -
          2 | 64 | abs(y - 0.5) < 0.1                            | -
          2 | 4  | sin(pi * x) * sin(pi * y)                     | -
          3 | 4  | sin(pi * x) * exp(y) + z^2                    | -
          """)
  void dirichletValues(int dimension, int cells, String text, String expected) {
    Boundary all = new Boundary(REST, Fixtures.value(text));
    assertWarning(expected, unit(dimension, cells), problem(PLAIN, all));
  }

  @Test
  void aValueThatIsConstantOnACurvedSideIsResolved() {
    Mesh disc =
        mapped(
            unit(2, 8),
            p -> {
              double x = 2 * p[0] - 1;
              double y = 2 * p[1] - 1;
              return new double[] {x * Math.sqrt(1 - y * y / 2), y * Math.sqrt(1 - x * x / 2)};
            });
    assertWarning("-", disc, problem(PLAIN, new Boundary(REST, Fixtures.value("1 - x^2 - y^2"))));
  }

  @Test
  void unitsChangeNoVerdict() {
    Mesh film = mapped(unit(1, 50), p -> new double[] {1e-6 * p[0]});
    String barrier = "if(abs(x - 5.03e-7) < 5e-10, 1e-22, 1e-18)";
    assertWarning("loses about 91%", film, problem(material("0", "0", barrier)));
    Mesh map = mapped(unit(2, 50), p -> new double[] {5e5 + 100 * p[0], 5.2e6 + 100 * p[1]});
    assertWarning("area 7.07,", map, withRegions("hypot(x - 500050, y - 5200050) < 1.5"));
    assertWarning("-", map, withRegions("x < 500050"));
    assertWarning("-", map, problem(PLAIN, where("y == 5200100", flux("1"))));
  }

  @Test
  void aSideThatIsOffByRoundingIsWhole() {
    Mesh mesh =
        mapped(unit(3, 4), p -> new double[] {0.3 * p[0] + 1e-13 * (p[1] - 0.4), p[1], p[2]});
    for (String side : List.of("x == 0.3", "x >= 0.3", "x <= 0")) {
      assertWarning("-", mesh, problem(PLAIN, where(side, flux("1"))));
    }
  }

  private static Problem withRegions(String... conditions) {
    List<Region> regions = new ArrayList<>(List.of(new Region(REST, PLAIN)));
    for (String condition : conditions) {
      regions.add(new Region(new Selection.Where(formula(condition)), PLAIN));
    }
    return new Problem(regions, problem(PLAIN).boundaries())
        .under(new Derivative.Caputo(Formula.ONE, Formula.ABSENT));
  }

  private static void assertWarning(String expected, Mesh mesh, Problem problem) {
    List<String> warnings = Assembler.assemble(mesh, problem).warnings();
    assertEquals(expected.equals("-") ? 0 : 1, warnings.size(), warnings.toString());
    warnings.forEach(warning -> assertTrue(warning.contains(expected), warning));
  }
}
