package subdiff.importer;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import subdiff.mesh.MeshSummary;

/** The CSV pair, and through it the step that all formats share. */
class CsvMeshTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          x|0|0.4|1 => a,b|0,1|1,2 => 1 => 1
          Site;;|;;|ID;X (m);Y (m)|7;0;0|9;1,5;0|4;0;2 => Node 1;Node 2;Node 3|7;9;4 => 2 => 1.5
          0,0|3,0|0,1 => 1,2,3 => 2 => 1.5
          x,y|0,0|3,0|0,1 => n1,n2,n3,k|1,2,3,0.5 => 2 => 1.5
          1,0,0|2,3,0|3,0,1 => 1,1,2,3 => 2 => 1.5
          ,x,y,z|0,0,0,0|1,1,0,0|2,0,2,0|3,0,0,3 => v0,v1,v2,v3|0,1,2,3 => 3 => 1
          x,y|0,0|1,0|1,1|0,1|2,0 => n1,n3,n2,n4|1,3,2,4|2,3,5, => 2 => 1.5
          x,y|0,0|2,1|0,2|1.5,1 => n1,n2,n3,n4|1,2,3,4 => 2 => 0.5
          x,y|0,0|9,1|0,2|8,1 => n1,n2,n3,n4|1,2,3,4|3,2,1,4 => 2 => 1
          x,y|0,0|1,0|0,1 => n1,n2,n3,n4|1,2,3,3 => 2 => 0.5
          x,y,z|1,1,1|2,3,3|4,7,7 => a,b|1,2|3,2 => 3 => 9
          x,y,z|0,0,0|3,0,4|0,2,0 => a,b,c|1,2,3 => 3 => 5
          x,y,z|0,0,1e-30|2e-9,0,0|0,1e-9,0 => a,b,c|1,2,3 => 2 => 1e-18
          x,y|5e5,6e6|500000.25,6e6|5e5,6000000.5 => a,b,c|1,2,3 => 2 => 0.0625
          """)
  void readsAsPeopleSaveIt(String nodes, String cells, int axes, double measure) {
    ImportedMesh imported = Meshes.read(write(nodes, cells));
    assertEquals(axes, imported.mesh().axes());
    assertEquals(measure, MeshSummary.of(imported.mesh()).measure(), 1e-14 * measure);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          x,y|9,9|0,0|1,0|0,1|8,8 => a,b,c|1,2,3 => count from 0 or from 1
          0,0,1|1,0,2|0,1,2 => 1,2,3 => coordinates cannot be told
          x,y|0,0|1,0|0,1 => 1,2,3,7,7 => corners cannot be told
          x,y|0,0|1,0|0,1 => a,b,c|1,2,3|1,2, => cells.csv:3: column c is empty
          x;y|0;0|1,250;0|0;1 => a;b;c|1;2;3 => nodes.csv:3: 1,250 is ambiguous
          """)
  void refusesToGuess(String nodes, String cells, String cause) {
    Meshes.assertRefused(write(nodes, cells), cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          x,y|0,0|1,0|0,1|5,0|6,0|5,1 => a,b,c|1,2,3|4,5,6 => 2 separate pieces
          x,y|0,0|1,0|0,1|1,0|1,1 => a,b,c|1,2,3|4,5,3 => 1 nodes lie on other nodes
          x,y|0,0|2,0|0,2|2,2|1,1 => a,b,c|1,2,3|2,4,5|4,3,5 => hanging nodes
          x,y|0,0|2,0|0,2|0.5,0.5 => a,b,c|1,2,3|2,3,4 => tangled
          x|0|2|1 => a,b|1,2|2,3 => tangled
          x,y,z|0,0,0|3,0,0|0,3,0|0,0,3|1,1,2 => a,b,c,d|1,2,3,4|3,1,5,2 => tangled
          """)
  void notesWhatMayBeAMistake(String nodes, String cells, String note) {
    String notes = Meshes.read(write(nodes, cells)).notes().toString();
    assertTrue(notes.contains(note), notes);
  }

  @Test
  void cellsThatEachRepeatTheirPointsAreJoined() {
    Path file = write("x,y|0,0|1,0|0,1|1,0|1,1|0,1", "a,b,c|1,2,3|4,5,6");
    assertEquals(4, MeshSummary.of(Meshes.read(file).mesh()).outerFacets());
  }

  @ParameterizedTest
  @CsvSource({"1, 2, 1=2.0 2=4.0", "2, 1, 1=4.0 2=2.0", "base+rest, rest, base=2.0 rest=4.0"})
  void cornerMarkerDoesNotDecideASide(String corner, String other, String boundaries) {
    String base = corner.split("\\+", -1)[0];
    String nodes =
        String.join(
            "|",
            "x,y,marker",
            "0,0," + corner,
            "1,0," + base,
            "2,0," + corner,
            "2,0.5," + other,
            "2,1," + other,
            "0,1," + other,
            "0,0.5," + other);
    String cells = "a,b,c,region|1,2,7,clay|2,3,4,clay|2,4,7,clay|7,4,5,sand|7,5,6,sand";
    assertEquals(
        "clay=1.0 sand=1.0 / " + boundaries,
        Meshes.groups(Meshes.read(write(nodes, cells)).mesh()));
  }

  private Path write(String nodes, String cells) {
    Meshes.write(folder, "cells.csv", cells);
    return Meshes.write(folder, "nodes.csv", nodes);
  }
}
