package subdiff.report.picture;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;

class ContoursTest {
  private static final int SIDE = 200;

  @Test
  void aParaboloidHasOneClosedCircleForEachLevel() {
    double[] radii = {20, 55, 90};
    List<List<double[]>> levels =
        contours((x, y) -> x * x + y * y, Arrays.stream(radii).map(r -> r * r).toArray());
    for (int level = 0; level < radii.length; level++) {
      assertEquals(1, levels.get(level).size());
      double[] line = levels.get(level).get(0);
      double length = 0;
      for (int point = 2; point < line.length; point += 2) {
        assertEquals(radii[level], Math.hypot(line[point] - 100, line[point + 1] - 100), 0.06);
        length += Math.hypot(line[point] - line[point - 2], line[point + 1] - line[point - 1]);
      }
      assertEquals(2 * Math.PI, length / radii[level], 0.03);
      assertEquals(line[0], line[line.length - 2]);
    }
  }

  @Test
  void theTwoBranchesAtASaddleStayInTheirQuadrants() {
    for (double level : new double[] {0.5, -0.5, 300}) {
      List<double[]> branches = contours((x, y) -> (x - 1) * (y - 1), level).get(0);
      assertEquals(2, branches.size());
      for (double[] line : branches) {
        for (int point = 0; point < line.length; point += 2) {
          assertEquals(level, (line[point] - 101) * (line[point + 1] - 101), 1e-3);
          assertEquals(line[0] > 101, line[point] > 101);
        }
      }
    }
  }

  @Test
  void aStraightLineIsTwoPointsAndStopsAtAHole() {
    assertArrayEquals(
        new double[] {110, 0.5, 110, 199.5}, contours((x, y) -> x, 10).get(0).get(0), 1e-9);
    List<double[]> parts = contours((x, y) -> Math.hypot(x, y) < 30 ? Double.NaN : x, 10).get(0);
    assertEquals(2, parts.size());
    for (double[] line : parts) {
      assertEquals(100 - Math.sqrt(30 * 30 - 10 * 10), Math.abs(line[3] - line[1]), 4);
    }
  }

  @Test
  void noiseHasNoContours() {
    Random random = new Random(1);
    assertEquals(List.of(), contours((x, y) -> random.nextDouble(), 0.3, 0.6));
  }

  /** Of a function of the distances from the middle of the image. */
  private static List<List<double[]>> contours(DoubleBinaryOperator field, double... levels) {
    float[] image = new float[SIDE * SIDE];
    for (int pixel = 0; pixel < image.length; pixel++) {
      int row = pixel / SIDE;
      image[pixel] = (float) field.applyAsDouble(pixel % SIDE - 99.5, row - 99.5);
    }
    return new Contours(image, SIDE).at(levels);
  }
}
