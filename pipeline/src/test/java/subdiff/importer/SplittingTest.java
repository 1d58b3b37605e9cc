package subdiff.importer;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import subdiff.importer.builder.MeshBuilder;
import subdiff.importer.raw.ElementShape;
import subdiff.importer.raw.RawMesh;
import subdiff.mesh.Mesh;
import subdiff.mesh.MeshSummary;
import subdiff.mesh.Vector;

/** Cutting solids and polygons into simplices. */
class SplittingTest {
  private static final int SIDE = 4;
  private static final double LAYER = 1.0 / SIDE;

  /** An element, with its corners as indices of the points. */
  private record Piece(ElementShape shape, int tag, int... corners) {}

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.15, 0.25})
  void shufflingNeverOpensACrack(double distortion) {
    for (int seed = 0; seed < 20; seed++) {
      Random random = new Random(seed);
      List<Vector> points = lattice(distortion, random);
      List<Piece> pieces = mixedCube(points, random);
      Mesh plain = build(points, pieces, IntStream.range(0, points.size()).boxed().toList());
      List<Integer> order = new ArrayList<>(IntStream.range(0, points.size()).boxed().toList());
      Collections.shuffle(order, random);
      Collections.shuffle(pieces, random);
      pieces.replaceAll(piece -> turned(piece, random));
      Mesh shuffled = build(points, pieces, order);
      assertEquals(6, Meshes.outerMeasure(shuffled), 1e-12, "seed " + seed);
      assertEquals(1, MeshSummary.of(shuffled).measure(), 1e-12, "seed " + seed);
      assertEquals("1=0.5 2=0.5 / 3=1.0 4=1.0", Meshes.groups(shuffled), "seed " + seed);
      assertEquals(plain.cellCount(), shuffled.cellCount(), "seed " + seed);
    }
  }

  /** The areas are by the shoelace formula; the third has corners on its straight sides. */
  @ParameterizedTest
  @CsvSource({
    "0 0 2 0 2 1 1 1 1 2 0 2, 3, 8",
    "0 0 5 0 5 3 4 3 4 1 3 1 3 3 2 3 2 1 1 1 1 3 0 3, 11, 24",
    "0 0 1 0 2 0 2 1 2 2 1 2 0 2 0 1, 4, 8",
    "0 0 4 3 8 0 4 7.5, 18, 27"
  })
  void concavePolygonsKeepTheirOutline(String outline, double area, double perimeter) {
    double[] flat =
        Arrays.stream(outline.split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
    List<Vector> points =
        IntStream.range(0, flat.length / 2)
            .mapToObj(
                at -> new Vector(flat[2 * at], 0.6 * flat[2 * at + 1], 0.8 * flat[2 * at + 1]))
            .toList();
    List<Integer> order = new ArrayList<>(IntStream.range(0, points.size()).boxed().toList());
    Random random = new Random(1);
    for (int trial = 0; trial < 20; trial++) {
      Collections.shuffle(order, random);
      Piece polygon =
          new Piece(
              ElementShape.polygon(points.size()), 1, IntStream.range(0, points.size()).toArray());
      Mesh mesh = build(points, List.of(turned(polygon, random)), order);
      assertEquals(area, MeshSummary.of(mesh).measure(), 1e-12);
      assertEquals(perimeter, Meshes.outerMeasure(mesh), 1e-12);
    }
  }

  private static Mesh build(List<Vector> points, List<Piece> pieces, List<Integer> order) {
    RawMesh raw = new RawMesh("cube");
    order.forEach(
        node ->
            raw.addNode(node, points.get(node).x(), points.get(node).y(), points.get(node).z()));
    for (Piece piece : pieces) {
      long[] nodes = Arrays.stream(piece.corners).asLongStream().toArray();
      raw.tag(raw.addElement(raw.elementCount(), piece.shape, nodes, nodes.length), piece.tag);
    }
    Mesh mesh = MeshBuilder.build(raw, Set.of());
    assertEquals(List.of(), raw.notes().stream().filter(note -> !note.contains("split")).toList());
    return mesh;
  }

  /** The unit cube's sides and the plane z = 1/2 stay flat. */
  private static List<Vector> lattice(double distortion, Random random) {
    List<Vector> points = new ArrayList<>();
    for (int node = 0; node < (SIDE + 1) * (SIDE + 1) * (SIDE + 1); node++) {
      int[] index = {
        node % (SIDE + 1), node / (SIDE + 1) % (SIDE + 1), node / (SIDE + 1) / (SIDE + 1)
      };
      double[] at = new double[3];
      Arrays.setAll(
          at,
          axis ->
              LAYER
                  * (index[axis]
                      + (index[axis] % (axis == 2 ? SIDE / 2 : SIDE) == 0
                          ? 0
                          : random.nextDouble(-1, 1) * distortion)));
      points.add(new Vector(at[0], at[1], at[2]));
    }
    return points;
  }

  /** Each column has hexahedra and pyramids around a centre, or else prisms. */
  private static List<Piece> mixedCube(List<Vector> points, Random random) {
    List<Piece> pieces = new ArrayList<>();
    int row = SIDE + 1;
    for (int column = 0; column < SIDE * SIDE; column++) {
      boolean prisms = random.nextInt(3) == 0;
      for (int level = 0; level < SIDE; level++) {
        int first = column % SIDE + row * (column / SIDE + row * level);
        int[] box =
            IntStream.range(0, 8)
                .map(ElementShape::tensorCorner)
                .map(bits -> first + bits % 2 + row * (bits / 2 % 2 + row * (bits / 4)))
                .toArray();
        int region = level < SIDE / 2 ? 1 : 2;
        List<int[]> base =
            prisms
                ? List.of(pick(box, 0, 1, 2), pick(box, 0, 2, 3))
                : List.of(pick(box, 0, 1, 2, 3));
        if (level % (SIDE / 2) == 0) {
          for (int[] face : base) {
            pieces.add(new Piece(ElementShape.polygon(face.length), region + 2, face));
          }
        }
        if (prisms) {
          pieces.add(new Piece(ElementShape.PRISM, region, pick(box, 0, 1, 2, 4, 5, 6)));
          pieces.add(new Piece(ElementShape.HEXAHEDRON, region, pick(box, 0, 2, 3, 3, 4, 6, 7, 7)));
        } else if (random.nextBoolean()) {
          pieces.add(new Piece(ElementShape.HEXAHEDRON, region, box));
        } else {
          addPyramids(box, region, points, pieces, random);
        }
      }
    }
    return pieces;
  }

  /** The top one is two tetrahedra, whose diagonal the cell above has to follow. */
  private static void addPyramids(
      int[] box, int region, List<Vector> points, List<Piece> pieces, Random random) {
    int apex = points.size();
    points.add(
        Arrays.stream(box)
            .mapToObj(points::get)
            .reduce(new Vector(0, 0, 0), (sum, point) -> sum.minus(point.times(-0.125))));
    int[] all = IntStream.concat(Arrays.stream(box), IntStream.of(apex)).toArray();
    pieces.add(new Piece(ElementShape.HEXAHEDRON, region, pick(all, 0, 1, 2, 3, 8, 8, 8, 8)));
    for (int side = 0; side < 4; side++) {
      int next = (side + 1) % 4;
      pieces.add(
          new Piece(ElementShape.PYRAMID, region, pick(all, side, next, next + 4, side + 4, 8)));
    }
    int turn = random.nextInt(2);
    pieces.add(
        new Piece(ElementShape.TETRAHEDRON, region, pick(all, 4 + turn, 5 + turn, 6 + turn, 8)));
    pieces.add(
        new Piece(
            ElementShape.TETRAHEDRON, region, pick(all, 4 + turn, 6 + turn, turn == 0 ? 7 : 4, 8)));
  }

  /** The same element from another corner, and perhaps of the other hand. */
  private static Piece turned(Piece piece, Random random) {
    int[] corners = piece.corners;
    boolean twoRings = piece.shape == ElementShape.HEXAHEDRON || piece.shape == ElementShape.PRISM;
    for (int tips = random.nextInt(3); tips > 0 && piece.shape == ElementShape.HEXAHEDRON; tips--) {
      corners = pick(corners, 0, 4, 5, 1, 3, 7, 6, 2);
    }
    int ring =
        twoRings
            ? corners.length / 2
            : corners.length - (piece.shape == ElementShape.PYRAMID ? 1 : 0);
    int start = random.nextInt(ring);
    int sense = random.nextBoolean() ? 1 : -1;
    int flip = twoRings ? random.nextInt(2) : 0;
    int[] places =
        IntStream.range(0, corners.length)
            .map(
                at ->
                    at >= ring && !twoRings
                        ? at
                        : ((at / ring) ^ flip) * ring + Math.floorMod(start + sense * at, ring))
            .toArray();
    return new Piece(piece.shape, piece.tag, pick(corners, places));
  }

  private static int[] pick(int[] nodes, int... places) {
    return Arrays.stream(places).map(place -> nodes[place]).toArray();
  }
}
