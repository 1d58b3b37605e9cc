package subdiff.casefile;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import subdiff.core.InputException;

class SavedFormsTest extends Cases {
  private static final String TITLED = "title = \"Süd “A” # 1\"\n" + SMALL;

  @ParameterizedTest
  @CsvSource({"UTF-8,true", "UTF-16LE,true", "UTF-16BE,true", "windows-1252,false"})
  void anyEncodingWithWindowsLineEnds(String charset, boolean marked) throws IOException {
    String text = (marked ? "\uFEFF" : "") + TITLED.replace("\n", "\r\n");
    Path file = Files.write(folder.resolve("a.toml"), text.getBytes(Charset.forName(charset)));
    assertEquals("Süd “A” # 1", CaseFile.read(file, List.of()).title());
  }

  @Test
  void pastedFromAWordProcessor() {
    String text =
        SMALL.replace("\"interval\"", "“interval”").replace(" = ", "\u00a0=\u202f")
            + "scheme = [‘cn1’, „l1“]\u200b # it's \"fine\n[parameters]\nmu = −0.5\n";
    assertEquals(List.of("cn1_alpha0.5_mu-0.5_n10", "l1_alpha0.5_mu-0.5_n10"), names(read(text)));
  }

  @ParameterizedTest
  @CsvSource(
      quoteCharacter = '`',
      value = {"\"up\\new\\tab.msh\"", "\"up\\\\new\\\\tab.msh\"", "'up\\new\\tab.msh'"})
  void backslashesInAPathPartFolders(String path) {
    Case read = read(SMALL.replace("shape = \"interval\"\ncells = 8", "file = " + path));
    assertEquals(new MeshSource.Imported(folder.resolve("up/new/tab.msh"), null), read.mesh());
  }

  @Test
  void aBackslashAfterAPathIsLeftAlone() {
    Case read =
        read(
            "mesh.file = \"a.msh\"\n[region.\"a\\\\b\"]\n" + SMALL.substring(SMALL.indexOf("[eq")));
    assertEquals(List.of("default", "a\\b"), read.statement().regionNames());
  }

  @Test
  void tightListsAndFormulasOverSeveralLinesAreOrdinary() {
    Case read =
        read(
            SMALL
                    .replace("steps = 10", "steps = [10,20, 40]")
                    .replace("alpha = 0.5", "alpha = 1\nsource = \"\"\"max(0,x)\n + a\"\"\"")
                + "[parameters]\na = [1,2]\nb = [0.5,1, 2]");
    assertEquals(18, read.runs().size());
    assertEquals(4, sourceAt(read, 0, 3, 0));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          a = 0,5              | decimals with a point
          a = [0,25, 0,5]      | decimal commas
          a = [-0,5]           | decimal commas
          a = "max(1, 0,5)"    | decimal comma
          a = [0,25; 0,5]      | items with commas
          steps = 1.000        | thousands
          a = .5               | a digit on each side
          a = 1, 2             | a = [1, 2]
          a = sin(x)           | a = "sin(x)"
          a = [cn1, cn2]       | needs quotes
          a = 5 mm             | leave out units
          a: 1                 | write =
          a =                  | the value is missing
          μ = 1                | "μ" =
          a = "\\alpha"        | backslash
          a = "x               | close each quote
          // note              | comments start with #
          [boundary.left wall] | [boundary."left wall"]
          [time]               | each table once
          """)
  void aSlipIsExplained(String line, String remedy) {
    assertHolds(refusal(SMALL + "[parameters]\n" + line + "\n"), "a.toml:10: ", remedy);
  }

  @Test
  void anyDamageGivesACaseOrAMessageThatNamesTheFile() {
    String signs = "[]{}=.,\"'\\#\n -0e“”t";
    Random random = new Random(7);
    for (int trial = 0; trial < 300; trial++) {
      StringBuilder text = new StringBuilder(TITLED + "[output.probes]\np = [0.5]");
      for (int edit = 0; edit <= trial % 3; edit++) {
        int at = random.nextInt(text.length());
        text.replace(at, at + random.nextInt(3), "" + signs.charAt(random.nextInt(signs.length())));
      }
      try {
        assertFalse(read(text.toString()).runs().isEmpty());
      } catch (InputException e) {
        assertHolds(e.getMessage(), "a.toml");
      }
    }
  }
}
