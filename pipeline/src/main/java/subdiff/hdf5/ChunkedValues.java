package subdiff.hdf5;

import io.jhdf.btree.BTreeV1;
import io.jhdf.dataset.chunked.Chunk;
import io.jhdf.dataset.chunked.DatasetInfo;
import io.jhdf.dataset.chunked.indexing.BTreeIndex;
import io.jhdf.dataset.chunked.indexing.SingleChunkIndex;
import io.jhdf.filter.FilterManager;
import io.jhdf.object.message.DataLayoutMessage;
import io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessage;
import io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessageV4;
import io.jhdf.object.message.FilterPipelineMessage;
import io.jhdf.object.message.FilterPipelineMessage.FilterInfo;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Gathers a dataset's values from its chunks, undoing only the filters that each went through. */
final class ChunkedValues {
  private static final int FLETCHER32 = 3;

  /** Deflate, shuffle, Fletcher's checksum, LZF, LZ4 and bitshuffle. */
  private static final Set<Integer> KNOWN_FILTERS = Set.of(1, 2, FLETCHER32, 32000, 32004, 32008);

  /** Newer files do not spell out the names of the library's own filters. */
  private static final Map<Integer, String> FILTER_NAMES =
      Map.of(
          4,
          "szip",
          5,
          "n-bit",
          6,
          "scale-offset",
          307,
          "bzip2",
          32001,
          "Blosc",
          32015,
          "Zstandard");

  private final FileBlocks file;
  private final ChunkGrid grid;
  private final List<FilterInfo> filters;
  private final boolean filtersOverhangs;

  ChunkedValues(FileBlocks file, ObjectMessages header, ChunkGrid grid) {
    this.file = file;
    this.grid = grid;
    filters =
        header
            .first(ObjectMessages.FILTERS)
            .map(message -> new FilterPipelineMessage(message, new BitSet()).getFilters())
            .orElse(List.of());
    ByteBuffer layout = header.first(ObjectMessages.LAYOUT).orElseThrow();
    filtersOverhangs = layout.get(0) < 4 || (layout.get(2) & 0x01) == 0;
  }

  /** Overwrites the values of the chunks that were written. */
  void copy(DataLayoutMessage layout, byte[] values) {
    for (Chunk chunk : chunks(layout)) {
      long[] corner = chunk.getChunkOffset();
      if (grid.touches(corner)) {
        grid.place(decode(chunk), corner, values);
      }
    }
  }

  private Collection<Chunk> chunks(DataLayoutMessage layout) {
    if (layout instanceof ChunkedDataLayoutMessage old) {
      return old.getBTreeAddress() == FileBlocks.NOWHERE
          ? List.of()
          : BTreeV1.createDataBTree(file.storage(), old.getBTreeAddress(), grid.shape().length)
              .getChunks();
    }
    ChunkedDataLayoutMessageV4 indexed = (ChunkedDataLayoutMessageV4) layout;
    long address = indexed.getAddress();
    if (address == FileBlocks.NOWHERE) {
      return List.of();
    }
    DatasetInfo info = new DatasetInfo(grid.chunkBytes(), grid.shape(), grid.chunk());
    ChunkArrays arrays = new ChunkArrays(file, grid);
    return switch (indexed.getIndexingType()) {
      case ChunkedDataLayoutMessageV4.SINGLE_CHUNK_INDEX ->
          new SingleChunkIndex(indexed, info).getAllChunks();
      case ChunkedDataLayoutMessageV4.IMPLICIT_INDEX -> arrays.implicit(address);
      case ChunkedDataLayoutMessageV4.FIXED_ARRAY_INDEX -> arrays.fixed(address);
      case ChunkedDataLayoutMessageV4.EXTENSIBLE_ARRAY_INDEX -> arrays.extensible(address);
      default -> new BTreeIndex(file.storage(), address, info).getAllChunks();
    };
  }

  private byte[] decode(Chunk chunk) {
    ByteBuffer stored = file.read(chunk.getAddress(), chunk.getSize());
    byte[] bytes = new byte[stored.remaining()];
    stored.get(bytes);
    if (filtersOverhangs || !grid.overhangs(chunk.getChunkOffset())) {
      for (int index = filters.size() - 1; index >= 0; index--) {
        bytes = chunk.getFilterMask().get(index) ? bytes : undo(filters.get(index), bytes);
      }
    }
    FileBlocks.expect(bytes.length == grid.chunkBytes(), "a chunk's size");
    return bytes;
  }

  private static byte[] undo(FilterInfo filter, byte[] bytes) {
    if (!KNOWN_FILTERS.contains(filter.getId())) {
      String name = FILTER_NAMES.getOrDefault(filter.getId(), filter.getName());
      throw new UnsupportedFeature(
          "is compressed with the " + name + " filter (number " + filter.getId() + ")",
          "write it with gzip or no filter, or copy the file with h5repack -f NONE old.h5 new.h5");
    }
    return filter.getId() == FLETCHER32
        ? Arrays.copyOf(bytes, bytes.length - FileBlocks.CHECKSUM_BYTES)
        : FilterManager.getPipeline(List.of(filter)).decode(bytes);
  }
}
