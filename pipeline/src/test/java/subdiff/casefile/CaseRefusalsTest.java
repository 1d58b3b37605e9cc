package subdiff.casefile;

import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import subdiff.core.InputException;

class CaseRefusalsTest extends Cases {
  /** Each row puts new lines, joined by ~, in the place of the line of SMALL with that key. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          alpha | alhpa = 0.5               | 5: equation.alhpa       | did you mean alpha?
          alpha | alpha = 1~Dirichlet = 0   | 6: equation.Dirichlet   | value, under [boundary
          alpha | alpha = 1~steps = 4       | 6: equation.steps       | belongs under [time]
          alpha | alpha = 1~title = "x"     | 6: equation.title       | above the first table
          alpha | reaction = 1              | 4: equation.alpha       | missing; add
          alpha | alpha = 0                 | 5: equation.alpha       | 0 < alpha <= 1
          alpha | alpha = [0.5, 1.5]        | 5: equation.alpha       | 1.5 is out of range
          alpha | alpha = nan               | 5: equation.alpha       | finite
          alpha | alpha = true              | 5: equation.alpha       | found true
          alpha | alpha = []                | 5: equation.alpha       | empty
          alpha | alpha = [1, 1.0]          | 5: equation.alpha       | 1 twice
          alpha | alpha = 1~initial = "t"   | 6: equation.initial     | holds t
          alpha | alpha = 1~capacity = "t"  | 6: equation.capacity    | holds t
          alpha | alpha = 1~source = "nu"   | 6: equation.source      | unknown name nu
          alpha | alpha = 1~source = [1, 2] | 6: equation.source      | under [parameters]
          alpha | alpha=1~diffusivity=[1,2] | 6: equation.diffusivity | square matrix
          alpha | alpha=1~velocity="u"      | 6: equation.velocity    | holds u
          shape | shape = "rectangel"       | 2: mesh.shape           | did you mean rectangle?
          shape | file = "a.msh"            | 3: mesh.cells           | cannot stand beside file
          shape | refine = 1                | 1: mesh                 | has no mesh
          cells | cells = [8, 16]           | 3: mesh.cells           | list refine
          cells | cells = 2.5               | 3: mesh.cells           | whole number
          cells | cells = 1e9               | 3: mesh.cells           | the limit is
          cells | cells = 8~min = 1         | 4: mesh.min             | from 1 to 1
          cells | cells = 8~max = 1e-200    | 4: mesh.max             | other units
          cells | cells=8~min=1e15~max=1000000000000001 | 5: mesh.max | nearer to 0
          cells | cells = 8~refine = 25     | 4: mesh.refine          | 268435456 cells
          end   | end = inf                 | 7: time.end             | finite
          end   | end = -1                  | 7: time.end             | above 0
          end   | end = "alpha"             | 7: time.end             | same in every run
          end   | end = 01:00:00            | 7: time.end             | expected a number
          steps | steps = 0                 | 8: time.steps           | 1 or more
          steps | steps = 9000000000000     | 8: time.steps           | the limit is
          steps | steps = [4, 4.0]          | 8: time.steps           | 4 twice
          steps | scheme = "cn3"            | 8: time.scheme          | use one of cn1, cn2
          steps | scheme = "cn1"            | 6: time.steps           | missing
          """)
  void aChangedLine(String key, String lines, String place, String cause) {
    String text = SMALL.replaceFirst("(?m)^" + key + " =.*", lines.replace('~', '\n'));
    assertHolds(refusal(text), "a.toml:" + place + ": ", cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          [boundaries.a]                       | 9: boundaries            | did you mean boundary?
          [probes]                             | 9: probes                | under [output]
          [boundary]~left = 1                  | 10: boundary.left        | [boundary.NAME]
          [[region]]                           | 9: region                | expected a table
          [boundary.a]                         | 9: boundary.a            | has no condition
          [boundary.a]~value = 1~flux = 0      | 11: boundary.a.flux      | beside value
          [boundary.a]~ambient = 1             | 9: boundary.a.transfer   | missing
          [boundary.default]~where = "x"       | 10: boundary.default.where | another name
          [region.a]~where = "x < t"           | 10: region.a.where       | holds t
          [parameters]~t = 1                   | 10: parameters.t         | rename it
          [parameters]~alpha = 1               | 10: parameters.alpha     | under [equation]
          [parameters]~a = "x"                 | 10: parameters.a         | one number
          [parameters]~a = "b"~b = 1           | 10: parameters.a         | before it has a value
          [parameters]~a = "1/0"               | 10: parameters.a         | finite
          [parameters]~a = [0.0, -0.0]         | 10: parameters.a         | 0 twice
          [parameters]~reaction = 2            | 10: parameters.reaction  | no effect
          [series.sin]~file = "a.csv"          | 9: series.sin            | rename it
          [series.q]~file = "a.tom"            | 10: series.q.file        | did you mean a.toml?
          [output]~times = [2]                 | 10: output.times         | outside the run
          [output]~snapshots = 1e6             | 10: output.snapshots     | the limit is
          [output.probes]~times = [0.5]        | 10: output.probes.times  | under [output]
          [output.probes]~p = [1, 2, 3, 4]     | 10: output.probes.p      | one point
          [analysis]~against="previous"~exact=1 | 11: analysis.exact      | remove one
          [analysis]~against = "exact"         | 10: analysis.against     | exact-in-time
          """)
  void anAddedTable(String lines, String place, String cause) {
    assertHolds(refusal(SMALL + lines.replace('~', '\n')), "a.toml:" + place + ": ", cause);
  }

  @Test
  void aSweepPastTheLimitIsNeverExpanded() {
    String lists =
        IntStream.range(0, 100)
            .mapToObj(n -> "p" + n + " = [1, 2]\n")
            .collect(Collectors.joining());
    assertHolds(refusal(SMALL + "[parameters]\n" + lists), "e30 runs, and the limit is 10000");
  }

  @Test
  void deepNestingAndHugeFilesAreRefused() {
    assertHolds(refusal("a = " + "[".repeat(50_000)), "a.toml:1: ", "nest");
    assertHolds(refusal("a = " + "{a=".repeat(50_000)), "a.toml:1: ", "nest");
    assertHolds(refusal("a" + ".a".repeat(50_000) + " = 1"), "a.toml:1: ", "nest");
    assertHolds(refusal("#".repeat(3_000_000)), "the limit for a case file");
  }

  @Test
  void aMissingCaseGetsTheNearestName() {
    write("well.toml", SMALL);
    InputException error =
        assertThrows(
            InputException.class, () -> CaseFile.read(folder.resolve("wel.toml"), List.of()));
    assertHolds(error.getMessage(), "no such case file", "did you mean well.toml?");
  }
}
