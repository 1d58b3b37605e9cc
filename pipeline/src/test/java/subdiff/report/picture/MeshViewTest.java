package subdiff.report.picture;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import subdiff.casefile.ReportSpec;
import subdiff.mesh.Facets;
import subdiff.mesh.Group;
import subdiff.mesh.Mesh;
import subdiff.mesh.Shapes;
import subdiff.mesh.Vector;
import subdiff.report.picture.Markings.Marked;
import subdiff.report.plot.ColourMap;
import subdiff.report.plot.Curve;
import subdiff.report.plot.Figure;
import subdiff.report.plot.Interval;

/** The images are decoded by the JDK's PNG reader and compared with the functions they show. */
class MeshViewTest {
  private static final Interval UNIT = new Interval(0, 1);

  @Test
  void aLinearFieldIsExactAtEveryPixelOfAnIrregularMesh() throws IOException {
    Mesh mesh = shaken(unitGrid(9, 7));
    BufferedImage image = image(draw(mesh, at -> 0.7 * at.x() + 0.3 * at.y()).get(0));
    assertShows(image, 0, 0.7, 0.3);
  }

  @Test
  void slicesCutThroughTheMiddleAlongAndBetweenGridPlanes() throws IOException {
    for (Mesh mesh : List.of(unitGrid(2, 3, 4), shaken(unitGrid(4, 4, 4)))) {
      List<Figure> slices = draw(mesh, at -> 0.5 * at.x() + 0.3 * at.y() + 0.2 * at.z());
      assertShows(image(slices.get(0)), 0.1, 0.5, 0.3);
      assertShows(image(slices.get(1)), 0.15, 0.5, 0.2);
      assertShows(image(slices.get(2)), 0.25, 0.3, 0.2);
    }
  }

  @Test
  void aSliceAvoidsTheGapBetweenTwoPieces() throws IOException {
    double[] points = {0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 9, 0, 0, 8, 0, 0, 9, 1, 0, 9, 0, 1};
    Mesh mesh = new Mesh(3, 3, points, new int[] {0, 1, 2, 3, 4, 5, 6, 7}, List.of(), List.of());
    Figure slice = draw(mesh, at -> 0.5).get(2);
    assertTrue(slice.title().contains("x = 0.5"), slice.title());
    BufferedImage image = image(slice);
    assertEquals(0xFF, image.getRGB(1, image.getHeight() - 2) >>> 24);
    assertEquals(0, image.getRGB(image.getWidth() - 1, 0) >>> 24);
  }

  @Test
  void aThinStripInMapCoordinatesIsStretched() throws IOException {
    Mesh mesh =
        Shapes.grid(new int[] {5, 2}, new double[] {5e5, 54e5}, new double[] {501e3, 54e5 + 1});
    assertFalse(view(mesh).isToScale());
    assertShows(image(draw(mesh, at -> at.y() - 54e5).get(0)), 0, 0, 1);
  }

  @Test
  void aPlaneInSpaceIsDrawnInItsOwnCoordinates() throws IOException {
    Mesh upright = embedded(unitGrid(3, 3), new Vector(1, 0, 0), new Vector(0, 0, 1));
    assertEquals(List.of("x", "z"), Chart.of(upright, 2).stream().map(Chart::title).toList());
    Mesh slanted = embedded(unitGrid(3, 3), new Vector(0.6, 0.8, 0), new Vector(-0.48, 0.36, 0.8));
    assertShows(image(draw(slanted, at -> (at.z() - 5) / 0.8).get(0)), 0, 0, 1);
  }

  @Test
  void segmentsInAnyOrderGiveACurveWithAGapBetweenPieces() {
    double[] points = {9, 12, 0, 0, 3, 4, 12, 16, 6, 8};
    Mesh mesh = new Mesh(1, 2, points, new int[] {3, 0, 2, 4, 2, 1}, List.of(), List.of());
    Curve curve = ((LineView) view(mesh)).curve(new double[] {3, 0, 1, 4, 2});
    assertArrayEquals(new double[] {0, 5, 10, 10, 15, 20}, curve.xs(), 1e-12);
    assertArrayEquals(new double[] {0, 1, 2, Double.NaN, 3, 4}, curve.ys());
  }

  @Test
  void theTwoViewsOfABoxShowOppositeSides() throws IOException {
    Mesh mesh = unitGrid(1, 1, 1);
    Group top = mesh.boundaries().stream().filter(g -> g.name().equals("front")).findAny().get();
    List<Marked> boundaries = List.of(new Marked("z = 1", top.members()));
    List<Figure> views =
        view(mesh).drawMesh(new Markings(List.of(), boundaries, Facets.outer(mesh), Map.of()));
    assertTrue(isColoured(image(views.get(0)), 0.15));
    assertFalse(isColoured(image(views.get(0)), 0.85));
    assertFalse(isColoured(image(views.get(1)), 0.15));
  }

  @Test
  void aMeshThatIsAllBoundaryStillMakesASmallFigure() {
    Mesh mesh = shaken(unitGrid(200, 200));
    int[] edges = mesh.cells();
    Markings parts = new Markings(List.of(), List.of(new Marked("all", edges)), edges, Map.of());
    assertTrue(view(mesh).drawMesh(parts).get(0).body().length() < 1_000_000);
  }

  @Test
  void aLogarithmicScaleGivesEachDecadeTheSameColoursAndAContour() throws IOException {
    Mesh mesh = unitGrid(400, 1);
    double[] values = new double[mesh.vertexCount()];
    Arrays.setAll(values, vertex -> Math.pow(10, -4 + 4 * mesh.coordinate(vertex, 0)));
    ShownField field = new ShownField("", values, new Interval(1e-4, 1), true);
    Figure figure = view(mesh).drawField(field).get(0);
    BufferedImage image = image(figure);
    for (int column = 0; column < image.getWidth(); column += 7) {
      double level = (column + 0.5) / image.getWidth() * ColourMap.LEVELS;
      assertEquals(level, image.getRaster().getSample(column, 9, 0) - 0.5, 0.51);
    }
    double left = Double.parseDouble(figure.body().replaceAll("(?s).*?<image x=\"(\\d+).*", "$1"));
    double[] contours =
        Pattern.compile("\"contour\"[^>]*><path d=\"M([\\d.]+)")
            .matcher(figure.body())
            .results()
            .mapToDouble(match -> Double.parseDouble(match.group(1)) - left)
            .toArray();
    assertArrayEquals(new double[] {100, 200, 300}, contours, 0.11);
  }

  @Test
  void theSlicesAndTheCutPassThroughTheCasesPoint() throws IOException {
    Mesh mesh = shaken(unitGrid(3, 3, 3));
    ReportSpec spec = new ReportSpec(Map.of(), Map.of(), List.of(0.2, 0.9, 1.0));
    double[] heights = new double[mesh.vertexCount()];
    Arrays.setAll(
        heights, vertex -> 0.5 * mesh.coordinate(vertex, 0) + 0.3 * mesh.coordinate(vertex, 1));
    List<Figure> figures =
        MeshView.of(mesh, spec, () -> Facets.outer(mesh))
            .drawField(new ShownField("", heights, UNIT, false));
    assertShows(image(figures.get(0)), 0, 0.5, 0.3);
    assertShows(image(figures.get(1)), 0.27, 0.5, 0);
    assertShows(image(figures.get(2)), 0.1, 0.3, 0);
  }

  @Test
  void theCutawayShowsTheCentreWhichTheOutsideHides() throws IOException {
    Vector centre = new Vector(0.5, 0.5, 0.5);
    Figure cutaway = draw(unitGrid(2, 2, 2), at -> at.minus(centre).length() == 0 ? 1 : 0).get(3);
    BufferedImage image = image(cutaway);
    int level = image.getRaster().getSample(image.getWidth() / 2, image.getHeight() / 2, 0);
    assertEquals(ColourMap.LEVELS, level, 5);
  }

  @Test
  void theCutHasTheAreaAndTheIntegralOfABoxWithoutItsCorner() {
    for (double[] cut : new double[][] {{0.3, 0.55, 0.6}, {0.5, 0.25, 0.75}}) {
      Mesh mesh = cut[0] == 0.5 ? unitGrid(4, 4, 4) : shaken(unitGrid(3, 4, 5));
      double[][] points = new double[3][mesh.vertexCount()];
      double[][] distances = new double[3][];
      for (int axis = 0; axis < 3; axis++) {
        int along = axis;
        Arrays.setAll(points[axis], vertex -> mesh.coordinate(vertex, along));
        distances[axis] = Arrays.stream(points[axis]).map(at -> at - cut[along]).toArray();
      }
      CutSurface surface = new CutSurface(mesh, Facets.outer(mesh), distances);
      Arrays.setAll(points, axis -> surface.extend(points[axis]));
      double[] ones = new double[points[0].length];
      Arrays.fill(ones, 1);
      assertEquals(6, integral(surface.triangles(), points, ones), 1e-12);
      // Only the face across x has another x than before, less by as much as the corner is long.
      double corner = (1 - cut[0]) * (1 - cut[1]) * (1 - cut[2]);
      assertEquals(3 - corner, integral(surface.triangles(), points, points[0]), 1e-12);
    }
  }

  private static double integral(int[] triangles, double[][] points, double[] values) {
    double sum = 0;
    for (int first = 0; first < triangles.length; first += 3) {
      Vector[] at = new Vector[3];
      double mean = 0;
      for (int corner = 0; corner < 3; corner++) {
        int vertex = triangles[first + corner];
        at[corner] = new Vector(points[0][vertex], points[1][vertex], points[2][vertex]);
        mean += values[vertex] / 3;
      }
      sum += mean * at[1].minus(at[0]).cross(at[2].minus(at[0])).length() / 2;
    }
    return sum;
  }

  private static boolean isColoured(BufferedImage image, double down) {
    int colour = image.getRGB(image.getWidth() / 2, (int) (down * image.getHeight()));
    return (colour & 0xFF) != ((colour >> 16) & 0xFF);
  }

  /** Checks each pixel against a function that is linear across and up the image. */
  private static void assertShows(BufferedImage image, double constant, double across, double up) {
    int width = image.getWidth();
    int height = image.getHeight();
    int[] levels = image.getRaster().getPixels(0, 0, width, height, (int[]) null);
    double worst = 0;
    for (int pixel = 0; pixel < levels.length; pixel++) {
      int row = pixel / width;
      double value =
          constant + across * (pixel % width + 0.5) / width + up * (1 - (row + 0.5) / height);
      double error = Math.abs(levels[pixel] - 0.5 - value * ColourMap.LEVELS);
      worst = Math.max(worst, levels[pixel] == 0 ? Double.POSITIVE_INFINITY : error);
    }
    assertEquals(0, worst, 0.501);
    assertEquals(ColourMap.colour(levels[0] - 1), image.getRGB(0, 0) & 0xFFFFFF);
  }

  private static List<Figure> draw(Mesh mesh, ToDoubleFunction<Vector> field) {
    double[] values = new double[mesh.vertexCount()];
    Arrays.setAll(values, vertex -> field.applyAsDouble(Vector.at(mesh, vertex)));
    return view(mesh).drawField(new ShownField("t = 1", values, UNIT, false));
  }

  private static MeshView view(Mesh mesh) {
    return MeshView.of(mesh, ReportSpec.NONE, () -> Facets.outer(mesh));
  }

  private static BufferedImage image(Figure figure) throws IOException {
    int start = figure.body().indexOf("base64,") + "base64,".length();
    String encoded = figure.body().substring(start, figure.body().indexOf('"', start));
    return ImageIO.read(new ByteArrayInputStream(Base64.getDecoder().decode(encoded)));
  }

  private static Mesh unitGrid(int... cells) {
    double[] ones = new double[cells.length];
    Arrays.fill(ones, 1);
    return Shapes.grid(cells, new double[cells.length], ones);
  }

  /** Moves the coordinates that are not on the boundary by up to a tenth of a cell. */
  private static Mesh shaken(Mesh mesh) {
    Random random = new Random(5);
    double reach = 0.1 * Math.pow(mesh.vertexCount(), -1.0 / mesh.dimension());
    double[] points = mesh.points();
    Arrays.setAll(
        points, i -> points[i] + (points[i] % 1 == 0 ? 0 : random.nextDouble(-reach, reach)));
    return mesh;
  }

  private static Mesh embedded(Mesh flat, Vector first, Vector second) {
    List<Double> points = new ArrayList<>();
    for (int vertex = 0; vertex < flat.vertexCount(); vertex++) {
      Vector at =
          first.times(flat.coordinate(vertex, 0)).minus(second.times(-flat.coordinate(vertex, 1)));
      points.addAll(List.of(at.x() + 2, at.y() - 3, at.z() + 5));
    }
    double[] coordinates = points.stream().mapToDouble(Double::doubleValue).toArray();
    return new Mesh(2, 3, coordinates, flat.cells(), List.of(), List.of());
  }
}
