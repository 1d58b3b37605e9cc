package subdiff.hdf5;

import io.jhdf.dataset.chunked.Chunk;
import io.jhdf.dataset.chunked.indexing.ChunkImpl;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * The indexes that list a dataset's chunks by number (HDF5 File Format Specification 3.0, VII.B to
 * VII.D). jhdf misplaces their chunks if the dataset can grow, and stops at an unwritten one.
 */
final class ChunkArrays {
  private final FileBlocks file;
  private final ChunkGrid grid;
  private final List<Chunk> chunks = new ArrayList<>();
  private int entryBytes;
  private long entriesPerPage;
  private int offsetBytes;

  /** The number of the chunk that the next entry is for. */
  private long next;

  ChunkArrays(FileBlocks file, ChunkGrid grid) {
    this.file = file;
    this.grid = grid;
  }

  List<Chunk> implicit(long address) {
    int size = grid.chunkBytes();
    FileBlocks.expect(grid.count() <= file.storage().size() / size, "the number of chunks");
    for (long number = 0, count = grid.count(); number < count; number++) {
      chunks.add(new ChunkImpl(address + number * size, size, grid.corner(number)));
    }
    return chunks;
  }

  List<Chunk> fixed(long address) {
    ByteBuffer header =
        file.checked(address, "FAHD", 4L + file.lengthBytes() + file.addressBytes());
    entryBytes = header.get(2);
    entriesPerPage = 1L << header.get(3);
    long count = file.length(header.position(4));
    long block = file.address(header);
    if (block == FileBlocks.NOWHERE) {
      return chunks;
    } else if (pages(count) == 0) {
      addEntries(body(block, "FADB", count * entryBytes), count);
    } else {
      ByteBuffer written = body(block, "FADB", (pages(count) + 7) / 8);
      addPages(end(block, written), count, written, 0);
    }
    return chunks;
  }

  List<Chunk> extensible(long address) {
    ByteBuffer header =
        file.checked(address, "EAHD", 8L + 6L * file.lengthBytes() + file.addressBytes());
    entryBytes = header.get(2);
    int indexBits = header.get(3);
    int ownEntries = Byte.toUnsignedInt(header.get(4));
    int fewestEntries = Byte.toUnsignedInt(header.get(5));
    int fewestBlocks = Byte.toUnsignedInt(header.get(6));
    entriesPerPage = 1L << header.get(7);
    offsetBytes = (indexBits + 7) / 8;
    long block = file.address(header.position(8 + 6 * file.lengthBytes()));
    if (block == FileBlocks.NOWHERE) {
      return chunks;
    }
    // From level to level, the size of the data blocks and their number double in turn. The index
    // block points to those of the first levels itself, and to a secondary block for each other.
    int levels = 1 + indexBits - Integer.numberOfTrailingZeros(fewestEntries);
    int ownLevels = 2 * Integer.numberOfTrailingZeros(fewestBlocks);
    long addresses = 2L * (fewestBlocks - 1) + levels - ownLevels;
    ByteBuffer index =
        body(block, "EAIB", (long) ownEntries * entryBytes + addresses * file.addressBytes());
    addEntries(index, ownEntries);
    for (int level = 0; level < levels; level++) {
      long blocks = 1L << (level / 2);
      long entries = (long) fewestEntries << ((level + 1) / 2);
      if (level < ownLevels) {
        addDataBlocks(index, blocks, entries, ByteBuffer.allocate(0));
      } else {
        addSecondaryBlock(file.address(index), blocks, entries);
      }
    }
    return chunks;
  }

  private void addSecondaryBlock(long address, long blocks, long entries) {
    if (address == FileBlocks.NOWHERE) {
      next += blocks * entries;
      return;
    }
    long bitmapBytes = blocks * ((pages(entries) + 7) / 8);
    ByteBuffer block =
        body(address, "EASB", offsetBytes + bitmapBytes + blocks * file.addressBytes());
    ByteBuffer written = FileBlocks.take(block.position(offsetBytes), (int) bitmapBytes);
    addDataBlocks(block, blocks, entries, written);
  }

  private void addDataBlocks(ByteBuffer addresses, long blocks, long entries, ByteBuffer written) {
    for (long block = 0; block < blocks; block++) {
      long address = file.address(addresses);
      if (address == FileBlocks.NOWHERE) {
        next += entries;
      } else if (pages(entries) == 0) {
        ByteBuffer body = body(address, "EADB", offsetBytes + entries * entryBytes);
        addEntries(body.position(offsetBytes), entries);
      } else {
        long firstPage = end(address, body(address, "EADB", offsetBytes));
        addPages(firstPage, entries, written, block * pages(entries));
      }
    }
  }

  private void addPages(long address, long count, ByteBuffer written, long firstBit) {
    for (long page = 0; page < pages(count); page++) {
      long entries = Math.min(entriesPerPage, count - page * entriesPerPage);
      long bit = firstBit + page;
      if ((written.get((int) (bit / 8)) & (0x80 >> (int) (bit % 8))) == 0) {
        next += entries;
      } else {
        long start = address + page * (entriesPerPage * entryBytes + FileBlocks.CHECKSUM_BYTES);
        addEntries(file.checked(start, "", entries * entryBytes), entries);
      }
    }
  }

  /** An entry is an address, and with filters also a size and a mask of those not applied. */
  private void addEntries(ByteBuffer block, long count) {
    int sizeBytes = entryBytes - file.addressBytes() - Integer.BYTES;
    for (long entry = 0; entry < count; entry++, next++) {
      long address = file.address(block);
      long size = sizeBytes > 0 ? FileBlocks.unsigned(block, sizeBytes) : grid.chunkBytes();
      BitSet skipped = BitSet.valueOf(FileBlocks.take(block, sizeBytes > 0 ? Integer.BYTES : 0));
      if (address != FileBlocks.NOWHERE) {
        chunks.add(new ChunkImpl(address, Math.toIntExact(size), grid.corner(next), skipped));
      }
    }
  }

  /** What a block holds after its version, its client and its header's address. */
  private ByteBuffer body(long address, String signature, long length) {
    int prefix = 2 + file.addressBytes();
    return FileBlocks.take(
        file.checked(address, signature, prefix + length).position(prefix), (int) length);
  }

  private long end(long address, ByteBuffer body) {
    return address + 6 + file.addressBytes() + body.limit() + FileBlocks.CHECKSUM_BYTES;
  }

  /** Zero for a block that is not divided into pages. */
  private long pages(long entries) {
    return entries <= entriesPerPage ? 0 : (entries + entriesPerPage - 1) / entriesPerPage;
  }
}
