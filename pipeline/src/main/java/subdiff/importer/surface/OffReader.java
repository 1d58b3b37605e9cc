package subdiff.importer.surface;

import java.nio.ByteOrder;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import subdiff.importer.raw.RawMesh;
import subdiff.importer.scan.ByteScanner;
import subdiff.importer.scan.NumberType;

/** Reads the Object File Format, text or binary, with the variants in the Geomview manual. */
public final class OffReader {
  /** Its prefixes announce texture coordinates, colours, normals, a weight, and a dimension. */
  private static final Pattern KEYWORD = Pattern.compile("(ST)?([CN]{0,2})(4)?(n)?OFF");

  private final ByteScanner input;
  private final RawMesh raw;
  private final SurfaceElements elements;
  private boolean binary;
  private boolean homogeneous;
  private long axes = 3;
  private int extraValues;

  public OffReader(ByteScanner input, RawMesh raw) {
    this.input = input.withComments();
    this.raw = raw;
    elements = new SurfaceElements(input, raw);
  }

  /** Fills the raw mesh and returns the format's name. */
  public String read() {
    readKeyword();
    long vertices = integer();
    long faces = integer();
    if (binary || !input.atLineEnd()) {
      integer(); // The number of edges, which are not listed.
    }
    input.enter("the vertices");
    int vertexCount = input.count(vertices, "vertices", 2);
    for (int vertex = 0; vertex < vertexCount; vertex++) {
      readVertex(vertex);
    }
    input.enter("the faces");
    int faceCount = input.count(faces, "faces", 2);
    for (int face = 0; face < faceCount; face++) {
      for (int left = input.count(integer(), "corners", 2); left > 0; left--) {
        elements.vertex(integer());
      }
      elements.endFace(face);
      skipColour(binary ? input.count(integer(), "colour values", Float.BYTES) : 0);
    }
    if (!binary && input.hasWord()) {
      raw.note("the header declares " + faces + " faces; the lines after those are left out");
    }
    return "OFF";
  }

  private void readKeyword() {
    int start = input.skipWord();
    input.seek(start);
    Matcher keyword = KEYWORD.matcher(input.word());
    // The keyword is optional, and some collections have no blank between it and the counts.
    if (!keyword.lookingAt()) {
      input.seek(start);
      return;
    }
    input.seek(start + keyword.end());
    boolean textured = keyword.group(1) != null;
    boolean coloured = keyword.group(2).contains("C");
    boolean normals = keyword.group(2).contains("N");
    if (textured || normals) {
      raw.joinEqualPoints();
    }
    homogeneous = keyword.group(3) != null;
    binary = input.accept("BINARY");
    if (binary) {
      input.skipLine();
      input.binary(ByteOrder.BIG_ENDIAN);
    }
    axes = keyword.group(4) == null ? 3 : integer();
    if (axes < 1 || axes > 3) {
      throw input.error("the vertices have " + axes + " coordinates; export them with 1 to 3");
    }
    extraValues = (textured ? 2 : 0) + (coloured ? 4 : 0) + (normals ? 3 : 0);
  }

  private void readVertex(int vertex) {
    double x = real();
    double y = axes > 1 ? real() : 0;
    double z = axes > 2 && (binary || !input.atLineEnd()) ? real() : 0;
    double weight = homogeneous ? real() : 1;
    raw.addNode(vertex, x / weight, y / weight, z / weight);
    skipColour(extraValues);
  }

  /** In text a colour has up to four values, so only the end of the line tells. */
  private void skipColour(int binaryValues) {
    if (binary) {
      input.advance((long) binaryValues * Float.BYTES);
    } else {
      input.skipLine();
    }
  }

  private long integer() {
    return binary ? input.binaryInteger(Integer.BYTES) : input.integer();
  }

  private double real() {
    return binary ? input.binary(NumberType.FLOAT32) : input.real();
  }
}
