package subdiff.importer.surface;

import java.util.Arrays;
import subdiff.importer.raw.ElementShape;
import subdiff.importer.raw.Omission;
import subdiff.importer.raw.RawMesh;
import subdiff.importer.scan.ByteScanner;
import subdiff.importer.scan.Capacity;

/** Adds faces and lines that are given as lists of vertices of any length. */
final class SurfaceElements {
  private final RawMesh raw;
  private long[] vertices = new long[8];
  private int count;

  SurfaceElements(ByteScanner input, RawMesh raw) {
    this.raw = raw;
    raw.readFrom(input);
    raw.setOmission(Omission.IMPOSSIBLE);
  }

  /** Adds a vertex to the next face or line. A side of zero length is passed over. */
  void vertex(long number) {
    if (count == vertices.length) {
      Capacity.require(16L * count);
      vertices = Arrays.copyOf(vertices, 2 * count);
    }
    if (count == 0 || vertices[count - 1] != number) {
      vertices[count++] = number;
    }
  }

  /** Ends a face. One with fewer than three vertices is an edge or a point, and leaves no gap. */
  void endFace(long number) {
    int corners = count > 1 && vertices[0] == vertices[count - 1] ? count - 1 : count;
    count = 0;
    if (corners > 0) {
      ElementShape shape =
          corners < 3 ? ElementShape.simplex(corners - 1) : ElementShape.polygon(corners);
      raw.addElement(number, shape, vertices, corners);
    }
  }

  /** Ends a line through the vertices. */
  void endLine(long number) {
    for (int end = 1; end < count; end++) {
      raw.addElement(
          number, ElementShape.SEGMENT, new long[] {vertices[end - 1], vertices[end]}, 2);
    }
    count = 0;
  }
}
