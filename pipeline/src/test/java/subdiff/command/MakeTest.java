package subdiff.command;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static subdiff.stage.Workspace.FINE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import subdiff.stage.Workspace;
import subdiff.stage.Workspace.Answer;

/** The make rules, included as a user would include them, with the classes under test. */
@Timeout(300)
class MakeTest {
  @TempDir Path folder;
  private Workspace space;

  @BeforeEach
  void writeMakefile() throws IOException {
    space = Workspace.in(folder);
    String words =
        Workspace.program().stream()
            .map(word -> "'" + word.replace("'", "'\\''") + "'")
            .collect(Collectors.joining(" "));
    Path launcher = folder.resolve("subdiff");
    Files.writeString(launcher, "#!/bin/sh\necho $1 >>calls\nexec " + words + " \"$@\"\n");
    assertTrue(launcher.toFile().setExecutable(true));
    Files.copy(Path.of("subdiff.mk"), folder.resolve("subdiff.mk"));
    Files.writeString(
        folder.resolve("Makefile"),
        """
        CASE = a.toml
        SUBDIFF = ./subdiff
        include subdiff.mk
        copy.csv: $(SUBDIFF_FOLDER)/runs.csv
        \tcp $< $@
        made.toml: a.toml
        \tcp $< $@
        """);
  }

  @Test
  void parallelMakeRunsEachStageOnceAndThenNothing() throws Exception {
    String printed = make("-j4").out();
    assertEquals("prepare mesh assemble solve analyze report", calls());
    Map<String, String> before = space.stamps();
    space.edit("[time]", "# a comment\n[time]");
    assertEquals(0, attempt("-q").status());
    assertEquals(printed, make().out());
    assertTrue(printed.contains("results/a/report.html"), printed);
    assertEquals(before, space.stamps());
  }

  @Test
  void makeFollowsContentAndSharesTheCacheOfRun() throws Exception {
    space.ok("run");
    FileTime time = Files.getLastModifiedTime(space.file(FINE + ".h5"));
    Files.setLastModifiedTime(Files.writeString(space.file(FINE + ".h5"), "cut"), time);
    Files.setLastModifiedTime(space.file("mesh.h5"), FileTime.fromMillis(0));
    assertEquals(1, attempt("-q").status());
    make("copy.csv").expect(0, FINE + ".h5 is damaged");
    assertEquals("prepare prepare solve", calls());
    assertEquals(Set.of(), space.rewritten());

    make("solve", "SET=time.steps=[4, 8, 16] title=it's $(x)").expect(0, "1 of 3 to compute");
    assertEquals("prepare solve", calls());
  }

  @Test
  void aFitComesBetweenTheMeshAndTheSystem() throws Exception {
    Files.writeString(folder.resolve("m.csv"), "t,u\n0.25,0.1\n0.5,0.08\n1,0.06\n");
    space.edit("[time]", "[fit]\nvary = { mu = [-0.9, 0] }\ncurve.middle.file = 'm.csv'\n[time]");
    assertTrue(make("fit").out().contains("standard error"));
    assertEquals("prepare mesh fit", calls());
    make("-j4", "solve");
    assertEquals("prepare assemble solve", calls());
    assertEquals(0, attempt("-q", "results/a/runs.csv").status());
  }

  @Test
  void awkwardPathsStayText() throws Exception {
    String name = "it's \"a\" #1 100%: $(shell touch ran) `touch ran`";
    Files.copy(space.caseFile(), folder.resolve(name + ".toml"));
    make("mesh", "CASE=" + name + ".toml", "RESULTS=my $x");
    assertTrue(Files.exists(folder.resolve("my $x").resolve(name).resolve("mesh.h5")));
    make("clean", "CASE=" + name + ".toml", "RESULTS=my $x");
    assertFalse(Files.exists(folder.resolve("my $x").resolve(name)));
    assertFalse(Files.exists(folder.resolve("ran")));
  }

  @Test
  void inputsThatMakeItselfWritesComeFirst() throws Exception {
    make("mesh", "CASE=made.toml", "SUBDIFF_INPUTS=made.toml");
    assertTrue(Files.exists(space.results().resolve("made/mesh.h5")));
  }

  @Test
  void badCaseStopsMakeWithItsMessage() throws Exception {
    space.edit("alpha", "alpah");
    attempt().expect(2, "a.toml:9", "alpha");
    assertFalse(Files.exists(space.results()));
    assertTrue(make("help").out().contains("make solve"));
    assertEquals("prepare", calls());
  }

  /** The commands that make has run since the last call. */
  private String calls() throws IOException {
    String calls = String.join(" ", Files.readAllLines(folder.resolve("calls")));
    Files.delete(folder.resolve("calls"));
    return calls;
  }

  private Answer make(String... arguments) throws IOException, InterruptedException {
    Answer reply = attempt(arguments);
    reply.expect(0);
    return reply;
  }

  private Answer attempt(String... arguments) throws IOException, InterruptedException {
    ProcessBuilder make = new ProcessBuilder("make").directory(folder.toFile());
    make.command().addAll(List.of(arguments));
    make.environment().keySet().retainAll(Set.of("PATH"));
    Path out = folder.resolve("out");
    Path err = folder.resolve("err");
    int status = make.redirectOutput(out.toFile()).redirectError(err.toFile()).start().waitFor();
    return new Answer(status, Files.readString(out), Files.readString(err));
  }
}
