package subdiff.usage;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import subdiff.casefile.CaseFile;
import subdiff.inspect.StarterCase;
import subdiff.inspect.StarterMakefile;
import subdiff.mesh.Group;
import subdiff.mesh.Mesh;

class InitTest {
  @TempDir Path folder;

  @Test
  void theCaseRunsAsItIs() {
    Reply.to("init", folder.resolve("new/well")).shows("case.toml", "Makefile");
    assertTrue(Readings.solve(folder.resolve("new/well/case.toml"), folder).at("inside", 1) > 0.1);
  }

  @Test
  void itListsTheGroupsOfAMeshReadyToUncomment() throws IOException {
    Reply.to("init", folder, "--mesh", "../data/aquifer/aquifer.msh").shows();
    Path file = uncommented(Files.readString(folder.resolve("case.toml")));
    assertEquals(
        List.of("default", "gravel", "clay", "sand", "crack"),
        CaseFile.read(file, List.of()).statement().regionNames());
    Reply.to("check", file).shows("1318 cells");
  }

  @Test
  void itFindsTheCellsOfACsvMesh() throws IOException {
    Path nodes = Files.writeString(folder.resolve("site_nodes.csv"), "x,y\n0,0\n2,0\n0,2\n");
    Reply.to("init", folder, "--mesh", nodes).refuses("--cells-file");
    Files.writeString(folder.resolve("site_cells.csv"), "a,b,c\n0,1,2\n");
    Reply.to("inspect", nodes, "--json").shows("site_cells.csv", "\"measure\": 2,");
    Reply.to("init", folder, "--mesh", nodes).shows();
    Reply.to("check", folder.resolve("case.toml")).shows("3 vertices");
  }

  @Test
  void itReplacesNothing() throws IOException {
    Files.writeString(folder.resolve("Makefile"), "mine");
    Reply.to("init", folder).refuses("Makefile exists");
    Reply.to("init", folder.resolve("other"), "--mesh", "missing.msh").refuses("missing.msh");
    assertArrayEquals(new String[] {"Makefile"}, folder.toFile().list());
    assertEquals("mine", Files.readString(folder.resolve("Makefile")));
  }

  @Test
  void namesStayText() throws IOException {
    String name = "a.b \"c\"] # $(x) %s \\ “</script>”\n[time]";
    List<Group> regions = List.of(new Group(name, 1, new int[] {0}));
    Mesh mesh = new Mesh(1, 1, new double[] {5e6, 5e6 + 1}, new int[] {0, 1}, regions, List.of());
    Path file = uncommented(StarterCase.onMesh(name, mesh, "a b.msh", null));
    assertEquals(name, CaseFile.read(file, List.of()).title());
    assertEquals(
        List.of("default", name), CaseFile.read(file, List.of()).statement().regionNames());
  }

  @Test
  void makeFindsTheRulesUnderAnAwkwardPath() throws IOException, InterruptedException {
    Path home = Files.createDirectory(folder.resolve("my $(tools) #1 [a] 50%: it's; x=y"));
    Path rules = Files.writeString(home.resolve("rules.mk"), "all:;@:$(info $(SUBDIFF))");
    Files.writeString(folder.resolve("Makefile"), StarterMakefile.text("a.toml", home, rules));
    ProcessBuilder builder = new ProcessBuilder("make").directory(folder.toFile());
    builder.environment().keySet().retainAll(List.of("PATH"));
    Process make = builder.redirectErrorStream(true).start();
    assertEquals(List.of(home.toString()), make.inputReader().lines().toList());
    assertEquals(0, make.waitFor());
  }

  private Path uncommented(String text) throws IOException {
    String tables = "(?m)^# (\\[region|\\[boundary|diffusivity =|flux =|where =)";
    return Files.writeString(folder.resolve("case.toml"), text.replaceAll(tables, "$1"));
  }
}
