package subdiff.hdf5;

import io.jhdf.object.message.DataLayoutMessage;
import io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessage;
import io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessageV4;
import io.jhdf.object.message.DataSpace;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * How chunks tile a dataset.
 *
 * @param largest the shape to which the dataset may grow, negative on an unlimited axis
 * @param width the bytes of one value
 */
record ChunkGrid(long[] shape, long[] largest, int[] chunk, int width) {
  static ChunkGrid of(DataLayoutMessage layout, DataSpace space, int width) {
    int[] extents =
        layout instanceof ChunkedDataLayoutMessage old
            ? old.getChunkDimensions()
            : ((ChunkedDataLayoutMessageV4) layout).getChunkDimensions();
    long[] shape = space.getDimensionsAsLong();
    int[] chunk = Arrays.copyOf(extents, shape.length);
    FileBlocks.expect(Arrays.stream(chunk).allMatch(extent -> extent > 0), "a chunk's shape");
    return new ChunkGrid(shape, space.getMaxSizes(), chunk, width);
  }

  int chunkBytes() {
    return Arrays.stream(chunk).reduce(width, Math::multiplyExact);
  }

  /** The number of chunks at the largest shape, which must be finite. */
  long count() {
    return IntStream.range(0, chunk.length).mapToLong(this::along).reduce(1, Math::multiplyExact);
  }

  /**
   * Where the chunk with this number starts. Chunks are numbered row by row through the largest
   * shape, not the present one, and an unlimited axis varies slowest wherever it stands.
   */
  long[] corner(long number) {
    long[] corner = new long[chunk.length];
    long rest = number;
    for (int axis = chunk.length - 1; axis >= 0; axis--) {
      if (largest[axis] >= 0) {
        corner[axis] = rest % along(axis) * chunk[axis];
        rest /= along(axis);
      }
    }
    for (int axis = 0; axis < chunk.length; axis++) {
      if (largest[axis] < 0) {
        corner[axis] = rest * chunk[axis];
      }
    }
    return corner;
  }

  boolean touches(long[] corner) {
    return IntStream.range(0, chunk.length).allMatch(axis -> corner[axis] < shape[axis]);
  }

  boolean overhangs(long[] corner) {
    return IntStream.range(0, chunk.length)
        .anyMatch(axis -> corner[axis] + chunk[axis] > shape[axis]);
  }

  /** Copies the part of a chunk that lies inside the dataset. */
  void place(byte[] from, long[] corner, byte[] to) {
    place(from, corner, to, 0, 0, 0);
  }

  private void place(byte[] from, long[] corner, byte[] to, int axis, long row, long target) {
    int inside = (int) Math.min(chunk[axis], shape[axis] - corner[axis]);
    long source = row * chunk[axis];
    long start = target * shape[axis] + corner[axis];
    if (axis == chunk.length - 1) {
      System.arraycopy(from, (int) source * width, to, (int) start * width, inside * width);
      return;
    }
    for (int index = 0; index < inside; index++) {
      place(from, corner, to, axis + 1, source + index, start + index);
    }
  }

  private long along(int axis) {
    return (largest[axis] + chunk[axis] - 1) / chunk[axis];
  }
}
