package subdiff.importer;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import subdiff.importer.raw.ElementShape;

/**
 * A list of elements in a Medit file, as libMeshb defines them.
 *
 * @param keyword a pattern, since old files spell some of them the French way
 * @param code what stands for the keyword in binary files
 */
record MeditSection(String keyword, int code, ElementShape shape, int nodes) {
  private static final List<MeditSection> ALL =
      Stream.of(
              orders("Edges", ElementShape.SEGMENT, "5:2 25:3 92:4 93:5"),
              orders("Triangles", ElementShape.TRIANGLE, "6:3 24:6 90:10 91:15"),
              orders(
                  "Quadrilaterals|Quadrangles", ElementShape.QUADRILATERAL, "7:4 27:9 88:16 89:25"),
              orders("Tetrah?edr(a|ons)", ElementShape.TETRAHEDRON, "8:4 30:10 96:20 97:35"),
              orders("Prisms|Pentah?edr(a|ons)", ElementShape.PRISM, "9:6 86:18 102:40 103:75"),
              orders("Hexah?edr(a|ons)", ElementShape.HEXAHEDRON, "10:8 33:27 98:64 99:125"),
              orders("Pyramids", ElementShape.PYRAMID, "49:5 87:14 100:30 101:55"),
              IntStream.of(46, 47, 203, 207)
                  .mapToObj(
                      code ->
                          new MeditSection(
                              "(Boundary)?Poly(hedra|gons?)(Headers)?",
                              code,
                              ElementShape.POLYHEDRON,
                              0)))
          .flatMap(sections -> sections)
          .toList();

  static Optional<MeditSection> named(String word) {
    return ALL.stream().filter(section -> word.matches("(?i)" + section.keyword)).findFirst();
  }

  static Optional<MeditSection> coded(long code) {
    return ALL.stream().filter(section -> section.code == code).findFirst();
  }

  /** Takes the code and the number of nodes for each order. Past 4, a line's length tells them. */
  private static Stream<MeditSection> orders(String stem, ElementShape shape, String entries) {
    String[] numbers = entries.split("[ :]", -1);
    List<String> suffixes = List.of("([PQ]1)?", "[PQ]2", "[PQ]3", "[PQ][4-9]");
    return IntStream.range(0, suffixes.size())
        .mapToObj(
            order ->
                new MeditSection(
                    "(" + stem + ")" + suffixes.get(order),
                    Integer.parseInt(numbers[2 * order]),
                    shape,
                    Integer.parseInt(numbers[2 * order + 1])));
  }
}
