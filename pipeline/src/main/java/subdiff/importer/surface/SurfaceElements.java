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
  private int listed;

  SurfaceElements(ByteScanner input, RawMesh raw) {
    this.raw = raw;
    raw.readFrom(input);
    raw.setOmission(Omission.IMPOSSIBLE);
  }

  /** Adds a vertex to the next face or line. A side of zero length is passed over. */
  void vertex(long number) {
    listed++;
    if (count == vertices.length) {
      Capacity.require(16L * count);
      vertices = Arrays.copyOf(vertices, 2 * count);
    }
    if (count == 0 || vertices[count - 1] != number) {
      vertices[count++] = number;
    }
  }

  /** Ends a face. One that has collapsed to an edge is dropped, which leaves no gap. */
  void endFace(long number) {
    int corners = count > 1 && vertices[0] == vertices[count - 1] ? count - 1 : count;
    // Some programs write the edges of a network as faces with two vertices.
    boolean kept = corners >= 3 || (corners == 2 && listed == 2);
    count = 0;
    listed = 0;
    if (kept) {
      ElementShape shape = corners == 2 ? ElementShape.SEGMENT : ElementShape.polygon(corners);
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
    listed = 0;
  }
}
