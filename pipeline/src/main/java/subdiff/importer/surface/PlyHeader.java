package subdiff.importer.surface;

import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import subdiff.importer.scan.ByteScanner;
import subdiff.importer.scan.NumberType;

/** What the header of a PLY file declares. */
record PlyHeader(boolean binary, List<PlyHeader.PlyElement> elements) {
  /** A value of each row, or a list of values if it has a type for its length. */
  record PlyProperty(String name, NumberType type, @Nullable NumberType lengthType) {}

  /** A table of the file, such as its vertices. */
  record PlyElement(String name, long count, List<PlyProperty> properties) {
    /** The place of the first list, or else single value, with one of these names; or -1. */
    int find(boolean list, String... names) {
      return IntStream.range(0, properties.size())
          .filter(index -> (properties.get(index).lengthType != null) == list)
          .filter(index -> List.of(names).contains(properties.get(index).name))
          .findFirst()
          .orElse(-1);
    }
  }

  /** Reads the header, and leaves the input at the first row. */
  static PlyHeader read(ByteScanner input) {
    input.expect("ply");
    List<PlyElement> elements = new ArrayList<>();
    String format = "";
    for (String word = input.word(); !word.equals("end_header"); word = input.word()) {
      if (word.equals("format")) {
        format = input.word();
      } else if (word.equals("element")) {
        elements.add(new PlyElement(lowerCase(input), input.integer(), new ArrayList<>()));
      } else if (word.equals("property") && !elements.isEmpty()) {
        NumberType lengthType = input.accept("list") ? type(input) : null;
        NumberType type = type(input);
        elements
            .get(elements.size() - 1)
            .properties
            .add(new PlyProperty(lowerCase(input), type, lengthType));
      } else if (!Character.isLetter(word.charAt(0))) {
        // Other words pass as comments, which some writers do not mark.
        throw input.unexpected("end_header", word);
      }
      input.skipLine();
    }
    input.skipLine();
    switch (format) {
      case "ascii" -> {}
      case "binary_little_endian" -> input.binary(ByteOrder.LITTLE_ENDIAN);
      case "binary_big_endian" -> input.binary(ByteOrder.BIG_ENDIAN);
      default -> throw input.unexpected("a format of PLY", format);
    }
    return new PlyHeader(!format.equals("ascii"), elements);
  }

  private static String lowerCase(ByteScanner input) {
    return input.word().toLowerCase(Locale.ROOT);
  }

  private static NumberType type(ByteScanner input) {
    String name = input.word();
    return NumberType.named(name.replaceFirst("^u(short|int|long)$", "unsigned_$1"))
        .orElseThrow(() -> input.unexpected("a type of number", name));
  }
}
