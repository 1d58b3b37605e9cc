package subdiff.artifact;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import subdiff.hdf5.DoubleSource;

/** A growing list of numbers that stays in memory while small, and then moves to a file. */
public final class Spool implements DoubleSource, AutoCloseable {
  private static final int MEMORY_BYTES = 1 << 22;

  private final Path file;
  private ByteBuffer recent = allocate(0);
  private @Nullable FileChannel channel;
  private Fingerprint storedFingerprint = new Fingerprint();
  private long storedBytes;

  public Spool(Path file) {
    this.file = file;
  }

  /** How many numbers it holds. */
  public long size() {
    return (storedBytes + recent.position()) / Double.BYTES;
  }

  public void add(double value) {
    makeRoom(1);
    recent.putDouble(value);
  }

  public void add(double[] values) {
    int done = 0;
    while (done < values.length) {
      makeRoom(values.length - done);
      int count = Math.min(values.length - done, recent.remaining() / Double.BYTES);
      recent.asDoubleBuffer().put(values, done, count);
      recent.position(recent.position() + count * Double.BYTES);
      done += count;
    }
  }

  /** Moves all numbers to the file, and returns what {@link #restore} needs to find them again. */
  public Mark save() {
    spill();
    return new Mark(storedBytes, storedFingerprint.digits());
  }

  /** Takes up the file's numbers as far as the mark; stays empty unless they are all intact. */
  public boolean restore(Mark mark) {
    try {
      Fingerprint found = new Fingerprint().add(channel(), mark.bytes());
      if (!found.digits().equals(mark.fingerprint())) {
        return false;
      }
      storedFingerprint = found;
      storedBytes = mark.bytes();
      return true;
    } catch (IOException e) {
      throw FileFailure.reading(file, e);
    }
  }

  public void clear() {
    recent.clear();
    storedFingerprint = new Fingerprint();
    storedBytes = 0;
  }

  @Override
  public void fill(long first, ByteBuffer buffer) throws IOException {
    if (storedBytes == 0) {
      buffer.put(recent.slice((int) first * Double.BYTES, buffer.remaining()));
      return;
    }
    spill();
    while (buffer.hasRemaining()) {
      if (channel().read(buffer, first * Double.BYTES + buffer.position()) < 0) {
        throw new IOException(file + " was cut short while in use");
      }
    }
  }

  /** Leaves the file, if there is one, for {@link #restore}. */
  @Override
  public void close() {
    try {
      if (channel != null) {
        channel.close();
      }
    } catch (IOException e) {
      throw FileFailure.writing(file, e);
    }
  }

  private void makeRoom(int count) {
    long wanted = recent.position() + (long) count * Double.BYTES;
    if (wanted > recent.capacity() && recent.capacity() < MEMORY_BYTES) {
      long capacity = Math.min(MEMORY_BYTES, Math.max(wanted, 2L * recent.capacity()));
      recent = allocate((int) capacity).put(recent.flip());
    }
    if (!recent.hasRemaining()) {
      spill();
    }
  }

  private void spill() {
    recent.flip();
    try {
      while (recent.hasRemaining()) {
        storedBytes += channel().write(recent, storedBytes);
      }
    } catch (IOException e) {
      throw FileFailure.writing(file, e);
    }
    storedFingerprint.add(recent);
    recent.clear();
  }

  private FileChannel channel() throws IOException {
    if (channel == null) {
      Files.createDirectories(file.resolveSibling(""));
      channel = FileChannel.open(file, CREATE, READ, WRITE);
    }
    return channel;
  }

  private static ByteBuffer allocate(int bytes) {
    return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** The length and fingerprint of a spool's file at one moment. */
  public record Mark(long bytes, String fingerprint) {}
}
