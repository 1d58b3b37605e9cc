package subdiff.stage;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static subdiff.stage.Workspace.COARSE;
import static subdiff.stage.Workspace.FINE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import subdiff.hdf5.Hdf5Writer;
import subdiff.stage.cache.Folder;

class DamageTest {
  @TempDir Path folder;
  private Workspace space;
  private Map<String, String> whole;

  @BeforeEach
  void runOnce() throws IOException {
    space = Workspace.in(folder.resolve("project"));
    space.ok("run");
    whole = space.contents();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "mesh.h5",
        "mesh.xdmf",
        "system.h5",
        FINE + ".h5",
        FINE + ".xdmf",
        "runs.csv",
        "probes.csv",
        "convergence.csv",
        "report.html"
      })
  void deletedCutOrEditedFileIsNamedAndRebuilt(String name) throws IOException {
    byte[] bytes = Files.readAllBytes(space.file(name));
    Files.delete(space.file(name));
    assertRebuilt(name + " is missing");
    Files.write(space.file(name), Arrays.copyOf(bytes, bytes.length / 2));
    assertRebuilt(name + " is damaged");
    FileTime time = Files.getLastModifiedTime(space.file(name));
    bytes[bytes.length / 2] ^= 1;
    Files.setLastModifiedTime(Files.write(space.file(name), bytes), time);
    assertRebuilt(name + " is damaged or was edited");
  }

  @Test
  void solutionOfAnotherRunIsNotTaken() throws IOException {
    Files.write(space.file(FINE + ".h5"), Files.readAllBytes(space.file(COARSE + ".h5")));
    assertRebuilt("was made from other input");
  }

  @Test
  void lostBookkeepingCostsNoComputation() throws IOException {
    for (Stage stage : Pipeline.STAGES) {
      Path ledger = space.file(".subdiff/" + stage.name() + ".ledger");
      if (Files.exists(ledger)) {
        Files.writeString(ledger, "file");
      }
    }
    assertEquals(Set.of(), space.recomputed());
    assertEquals(whole, space.contents());
  }

  @Test
  void draftsOfKilledCommandsAreSweptUp() throws IOException {
    Files.writeString(space.file("solutions/.gone.h5.subdiff-tmp"), "half");
    Files.writeString(space.file(".runs.csv.subdiff-tmp"), "half");
    space.ok("run");
    assertEquals(whole, space.contents());
  }

  @ParameterizedTest
  @ValueSource(strings = {"run", "solve", "status", "clean"})
  void newerFormatIsRefusedAndNothingTouched(String command) throws IOException {
    new Hdf5Writer()
        .attribute("format_version", 2)
        .doubles("times", new double[] {1})
        .write(space.file(FINE + ".h5"), new byte[0]);
    Map<String, String> before = space.stamps();
    space.attempt(command).expect(2, "format version 2", "left untouched");
    assertEquals(before, space.stamps());
  }

  @ParameterizedTest
  @CsvSource({
    "t^mu * x, 1/t",
    "t^mu * x, sqrt(x - 2)",
    "alpha = 0.5, alpha = 1.5",
    "middle = [0.5], middle = [7]",
    "cells = 8, 'cells = 9\n[boundary.lift]\nvalue = 1'"
  })
  void badInputLosesNoResult(String old, String bad) throws IOException {
    space.edit(old, bad).attempt("run").expect(2, "a.toml:");
    Map<String, String> after = space.contents();
    after.keySet().removeIf(name -> name.endsWith(".settings"));
    assertTrue(whole.entrySet().containsAll(after.entrySet()), after::toString);
    assertEquals(Set.of(), space.edit(bad, old).recomputed());
    assertEquals(whole, space.contents());
  }

  @Test
  void cleanRemovesOnlyOurFilesEvenIfTheCaseIsBroken() throws IOException {
    Files.copy(space.file(FINE + ".h5"), space.file("solutions/keep.h5"));
    Files.writeString(space.file("notes.csv"), "mine");
    space.edit("[4, 8]", "[8]").ok("run");
    space.edit("[time]", "[tame").ok("clean");
    assertEquals(List.of("notes.csv", "solutions/keep.h5"), space.names());
  }

  @Test
  void cleanWithoutCaseLeavesOtherFolders() throws IOException {
    Files.createDirectory(space.results().resolve("mine"));
    Workspace.call("clean", "--results", space.results().toString()).expect(0);
    assertEquals(List.of("mine"), Folder.names(space.results()));
  }

  @Test
  void otherCaseWithTheSameStemIsRefused() throws IOException {
    Workspace twin = Workspace.in(folder.resolve("twin")).edit("end = 1", "end = 2");
    String results = space.results().toString();
    for (String command : List.of("run", "mesh", "clean")) {
      Workspace.call(command, twin.caseFile().toString(), "--results", results)
          .expect(2, "holds the results of another case file");
    }
    Workspace.call("run", space.caseFile().toString(), twin.caseFile().toString())
        .expect(2, "would share");
    assertEquals(whole, space.contents());
  }

  @Test
  void movedProjectStaysUpToDate() throws IOException {
    Workspace moved = new Workspace(Files.move(space.root(), folder.resolve("elsewhere")));
    Workspace.in(space.root()).edit("end = 1", "end = 3");
    assertEquals(Set.of(), moved.rewritten());
  }

  @Test
  void caseCannotOverwriteItsOwnInput() throws IOException {
    space.edit("shape = \"interval\"\ncells = 8", "file = \"results/a/mesh.h5\"");
    space.attempt("run").expect(2, "its own results would overwrite");
    assertEquals(whole, space.contents());
  }

  @Test
  void unwritableFolderIsOneMessage() throws IOException {
    Path blocked = Files.writeString(folder.resolve("file"), "");
    Workspace.Answer reply = space.attempt("run", "--results", blocked.toString());
    reply.expect(1, "cannot ", blocked.toString());
    assertEquals(1, reply.err().lines().count());
  }

  private void assertRebuilt(String notice) throws IOException {
    space.attempt("run").expect(0, notice);
    assertEquals(whole, space.contents());
  }
}
