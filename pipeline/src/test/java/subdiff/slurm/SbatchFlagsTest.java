package subdiff.slurm;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import subdiff.core.InputException;

class SbatchFlagsTest {
  @Test
  void wordsAreSplitAsByAShellButNotExpanded() {
    assertEquals(List.of(), SbatchFlags.parse(" \t").words());
    assertEquals(
        List.of("-c", "4", "--comment=it's a \"b\"", "--constraint=a|b*", "$(x) \\n", "", "a b"),
        SbatchFlags.parse(
                " -c  4 --comment=\"it's a \\\"b\\\"\" --constraint=a|b*\n'$(x) \\n' '' a\\ b")
            .words());
  }

  @Test
  void optionsThatOnlyResembleOursPass() {
    String text =
        "--exclusive --export=ALL -A lab -d afterok:7 -q short --overcommit"
            + " --open-mode=append --qos=a -vJsea -sAeo -koff --wait";
    assertEquals(text, String.join(" ", SbatchFlags.parse(text).words()));
  }

  @ParameterizedTest
  @CsvSource({
    "--time=5 --array=1-4, holds --array=1-4",
    "--output mine.log, holds --output",
    "-omine.log, holds -omine.log",
    "-c 2 -Q, holds -Q",
    "--out=mine.log, holds --out=mine.log",
    "--arr 1-4, holds --arr",
    "--er=x, holds --er=x",
    "--wr=ls, holds --wr=ls",
    "--qui, holds --qui",
    "-vQ, holds -vQ",
    "-sOomine.log, holds -sOomine.log",
    "-Ha 1-4, holds -Ha",
    "job.sh, must hold options",
    "--comment=\"open, close it"
  })
  void unfitFlagsAreNamed(String text, String words) {
    String message = assertThrows(InputException.class, () -> SbatchFlags.parse(text)).getMessage();
    assertTrue(message.contains(words), message);
  }
}
