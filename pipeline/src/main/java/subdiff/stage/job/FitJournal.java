package subdiff.stage.job;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import subdiff.artifact.AtomicFile;
import subdiff.artifact.FileFailure;
import subdiff.artifact.Fingerprint;
import subdiff.console.Progress;
import subdiff.core.Numerals;
import subdiff.fit.FitLog;
import subdiff.stage.plan.Plan;

/**
 * Writes each solve of a fit to a file, from which a killed fit resumes, and shows its progress. An
 * entry is the key's fingerprint, a count, so many numbers, and their checksum with the key.
 */
public final class FitJournal implements FitLog, AutoCloseable {
  private static final long QUIET_NANOS = 3_000_000_000L;

  /** A fit takes about so many solves for each parameter, and for one more. */
  private static final double SOLVES_EACH = 40;

  private final Job job;
  private final Path file;
  private final Map<Long, double[]> earlier = new ConcurrentHashMap<>();
  private final FileChannel channel;
  private final Progress progress;
  private final long start = System.nanoTime();
  private double left = 1;

  public FitJournal(Job job, Plan.FitItem item) {
    this.job = job;
    this.file = job.folder().work().resolve("fit-" + item.origin().fingerprint() + ".solves");
    this.progress = new Progress(job.console(), "fit", 1);
    try {
      Files.createDirectories(job.folder().work());
      this.channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      channel.position(channel.truncate(readIntact()).size());
    } catch (IOException e) {
      throw FileFailure.writing(file, e);
    }
    if (!earlier.isEmpty()) {
      job.say("fit: resuming after " + Numerals.count(earlier.size(), "solve"));
    }
  }

  @Override
  public Optional<double[]> recall(String key) {
    advance();
    return Optional.ofNullable(earlier.get(code(key)));
  }

  @Override
  public synchronized void keep(String key, double[] result) {
    ByteBuffer entry =
        ByteBuffer.allocate(bytes(result.length)).putLong(code(key)).putInt(result.length);
    Arrays.stream(result).forEach(entry::putDouble);
    entry.putLong(checksum(code(key), result)).flip();
    try {
      while (entry.hasRemaining()) {
        channel.write(entry);
      }
    } catch (IOException e) {
      // An InputException would pass for a failure of the model.
      throw new UncheckedIOException(e);
    }
  }

  /** A terminal has the bar, and a short fit needs nothing. */
  @Override
  public void say(String line) {
    if (!job.console().terminal() && System.nanoTime() - start > QUIET_NANOS) {
      job.say("fit: " + line);
    }
  }

  /** Call it once the result is stored. */
  public void discard() {
    AtomicFile.delete(file);
  }

  public Path file() {
    return file;
  }

  @Override
  public void close() {
    progress.close();
    try {
      channel.close();
    } catch (IOException e) {
      throw FileFailure.writing(file, e);
    }
  }

  // The count of solves is not known beforehand, so the bar slows down as it fills.
  private synchronized void advance() {
    double step =
        left * Math.min(1, 2 * left) / (SOLVES_EACH * (1 + job.definition().fit().bounds().size()));
    left -= step;
    progress.advance(step);
  }

  /** Returns the length of the entries that are whole. */
  private long readIntact() throws IOException {
    long intact = 0;
    long size = Files.size(file);
    try (DataInputStream in =
        new DataInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
      while (true) {
        long key = in.readLong();
        int count = in.readInt();
        if (count < 0 || count > (size - intact) / Double.BYTES) {
          return intact;
        }
        double[] result = new double[count];
        for (int index = 0; index < count; index++) {
          result[index] = in.readDouble();
        }
        if (in.readLong() != checksum(key, result)) {
          return intact;
        }
        earlier.put(key, result);
        intact += bytes(count);
      }
    } catch (EOFException cutShort) {
      return intact;
    }
  }

  private static int bytes(int count) {
    return Integer.BYTES + Double.BYTES * (count + 2);
  }

  private static long code(String key) {
    return Long.parseUnsignedLong(Fingerprint.of(key), 16);
  }

  private static long checksum(long key, double[] result) {
    return key ^ Long.parseUnsignedLong(Numerals.checksum(result), 16);
  }
}
