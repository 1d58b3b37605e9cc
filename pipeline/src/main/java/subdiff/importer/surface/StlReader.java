package subdiff.importer.surface;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import subdiff.importer.raw.RawMesh;
import subdiff.importer.scan.ByteScanner;
import subdiff.importer.scan.IntList;
import subdiff.importer.scan.NumberType;

/** Reads STL, in which each triangle has its own three vertices. Equal ones are joined. */
public final class StlReader {
  private static final int TITLE_BYTES = 80;
  private static final int HEADER_BYTES = TITLE_BYTES + 4;
  private static final int TRIANGLE_BYTES = 50;

  private final ByteScanner input;
  private final RawMesh raw;
  private final SurfaceElements elements;
  private long facets;

  public StlReader(ByteScanner input, RawMesh raw) {
    this.input = input;
    this.raw = raw;
    elements = new SurfaceElements(input, raw);
    raw.joinEqualPoints();
  }

  /** Binary STL has no signature, and its title may be anything, even "solid": the size tells. */
  public static boolean hasBinarySize(byte[] bytes) {
    return bytes.length > HEADER_BYTES
        && bytes.length - HEADER_BYTES
            == (long) TRIANGLE_BYTES
                * ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getInt(TITLE_BYTES);
  }

  /** Fills the raw mesh and returns the format's name. */
  public String readBinary() {
    input.binary(ByteOrder.LITTLE_ENDIAN).advance(TITLE_BYTES);
    long declared = (long) input.binary(NumberType.UINT32);
    input.enter("the triangles");
    // A writer that streams may never come back to fill in the count.
    boolean uncounted = declared == 0 && input.remaining() % TRIANGLE_BYTES == 0;
    int count =
        input.count(
            uncounted ? input.remaining() / TRIANGLE_BYTES : declared, "triangles", TRIANGLE_BYTES);
    for (int triangle = 0; triangle < count; triangle++) {
      input.advance(3L * Float.BYTES); // The normal.
      for (int corner = 0; corner < 3; corner++) {
        addVertex(
            input.binary(NumberType.FLOAT32),
            input.binary(NumberType.FLOAT32),
            input.binary(NumberType.FLOAT32));
      }
      input.advance(2); // A colour, at most.
      elements.endFace(++facets);
    }
    byte[] rest = input.take(input.remaining());
    if (rest.length >= TRIANGLE_BYTES && !Arrays.equals(rest, new byte[rest.length])) {
      throw input.error(
          "the header declares "
              + count
              + " triangles, but "
              + rest.length
              + " more bytes follow them; export the surface again");
    }
    return "binary STL";
  }

  /** The same for text. If there are several solids, each is a region. */
  public String readText() {
    List<String> names = new ArrayList<>();
    IntList ends = new IntList();
    while (input.hasWord()) {
      input.expect("solid");
      names.add(input.line());
      readSolid();
      ends.add(raw.elementCount());
    }
    Map<String, Integer> tags = new HashMap<>();
    for (int solid = 0, element = 0; solid < names.size() && names.size() > 1; solid++) {
      int own = solid + 1;
      String name = names.get(solid);
      int tag = name.isEmpty() ? own : tags.computeIfAbsent(name, key -> own);
      if (!name.isEmpty()) {
        raw.labels.name(2, tag, name);
      }
      for (; element < ends.get(solid); element++) {
        raw.tag(element, tag);
      }
    }
    return "STL";
  }

  private void readSolid() {
    input.enter("an STL solid");
    while (true) {
      String word = input.word();
      switch (word.toLowerCase(Locale.ROOT)) {
        case "facet" -> readFacet();
        case "color" -> input.skipLine();
        case "endsolid", "end" -> {
          input.skipLine();
          return;
        }
        default -> throw input.unexpected("facet or endsolid", word);
      }
    }
  }

  private void readFacet() {
    // Normals are of no use here, and are often missing or not numbers.
    for (int words = 0; words < 4 && !input.accept("outer"); words++) {
      input.skipWord();
    }
    input.accept("outer");
    input.expect("loop");
    for (int corners = 0; corners < 3 || !input.accept("endloop"); corners++) {
      input.expect("vertex");
      addVertex(input.real(), input.real(), input.real());
    }
    elements.endFace(++facets);
    input.expect("endfacet");
  }

  private void addVertex(double x, double y, double z) {
    long number = raw.nodeCount() + 1L;
    raw.addNode(number, x, y, z);
    elements.vertex(number);
  }
}
