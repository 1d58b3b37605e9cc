package subdiff.artifact;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.StringReader;
import java.util.List;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.Test;
import org.xml.sax.InputSource;
import subdiff.mesh.Group;
import subdiff.mesh.Mesh;

class XdmfTest {
  @Test
  void regionsWithoutATagCountOnAndTheLastRegionOfACellWins() {
    Group named = new Group("clay", Group.NO_TAG, new int[] {0, 1});
    assertArrayEquals(
        new int[] {8, 7, 0}, Xdmf.cellRegions(line(named, new Group("", 7, new int[] {1}))));
    assertArrayEquals(
        new int[] {-1, 0, -1}, Xdmf.cellRegions(line(new Group("", 0, new int[] {1}))));
  }

  @Test
  void aSeriesGivesExactTimesAndKeepsFileNamesAsText() throws Exception {
    StringBuilder xml = new StringBuilder();
    Xdmf.of(line()).writeSeries(xml, "../<a>.h5", "b & c.h5", new double[] {0, 0.1 + 0.2});
    assertEquals(0.1 + 0.2, Double.parseDouble(find(xml, "//Grid/Grid[2]/Time/@Value")));
    assertEquals("b & c.h5:/u/1", find(xml, "//Grid/Grid[2]/Attribute[@Name='u']"));
    assertEquals("../<a>.h5:/points_xyz", find(xml, "//Geometry"));
    assertEquals("4 3", find(xml, "//Geometry/DataItem/@Dimensions"));
  }

  private static String find(CharSequence xml, String path) throws XPathExpressionException {
    InputSource source = new InputSource(new StringReader(xml.toString()));
    return XPathFactory.newInstance().newXPath().evaluate(path, source);
  }

  private static Mesh line(Group... regions) {
    int[] cells = {0, 1, 1, 2, 2, 3};
    return new Mesh(1, 1, new double[] {0, 1, 2, 3}, cells, List.of(regions), List.of());
  }
}
