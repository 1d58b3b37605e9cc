package subdiff.core;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Parallel loops, which may nest. Callers cut their work by its size alone, never by the number of
 * threads, so that results do not depend on that number.
 *
 * <p>Idle threads spin briefly before they sleep. A time step forks several loops of some tens of
 * microseconds each, which is less than a ForkJoinPool takes to wake a thread.
 */
public final class Parallel {
  private static final long SPIN_NANOS = 200_000;
  private static final List<Loop> OPEN_LOOPS = new CopyOnWriteArrayList<>();
  private static final List<Thread> WORKERS = new CopyOnWriteArrayList<>();
  private static final ThreadLocal<int[]> DEPTH = ThreadLocal.withInitial(() -> new int[1]);
  private static final AtomicInteger SLEEPERS = new AtomicInteger();
  private static volatile int threads = Runtime.getRuntime().availableProcessors();

  private Parallel() {}

  /** The number of threads that loops use, the caller's included. */
  public static int threads() {
    return threads;
  }

  /** Sets the number of threads for all later loops. */
  public static void setThreads(int count) {
    if (count < 1) {
      throw new IllegalArgumentException("threads is " + count + ", but must be at least 1");
    }
    threads = count;
  }

  /**
   * Runs the task for 0 to {@code count - 1}, started in that order. After a failure no more tasks
   * start, and the failure with the lowest index is thrown.
   */
  public static void forEach(int count, IntConsumer task) {
    if (count <= 1 || threads == 1) {
      for (int index = 0; index < count; index++) {
        task.accept(index);
      }
      return;
    }
    Loop loop = new Loop(count, task, DEPTH.get()[0] + 1);
    OPEN_LOOPS.add(loop);
    wakeWorkers();
    while (loop.hasTasks()) {
      loop.runNext();
    }
    OPEN_LOOPS.remove(loop);
    helpUntil(loop::isFinished, loop.depth);
    loop.rethrow();
  }

  /** Runs the task on consecutive ranges of at most {@code grain} that cover 0 to {@code size}. */
  public static void forRanges(int size, int grain, RangeTask task) {
    forEach(
        (int) (((long) size + grain - 1) / grain),
        part -> task.run(part * grain, (int) Math.min(size, (part + 1L) * grain)));
  }

  /** Takes a lock, and while waiting helps with the loops that its holder may be running. */
  public static void lock(Lock lock) {
    helpUntil(lock::tryLock, DEPTH.get()[0]);
  }

  private static void wakeWorkers() {
    if (WORKERS.size() < threads - 1) {
      startWorkers();
    }
    if (SLEEPERS.get() > 0) {
      for (Thread worker : WORKERS) {
        LockSupport.unpark(worker);
      }
    }
  }

  private static synchronized void startWorkers() {
    while (WORKERS.size() < threads - 1) {
      int rank = WORKERS.size() + 1;
      Thread worker = new Thread(() -> work(rank), "subdiff-worker-" + rank);
      worker.setDaemon(true);
      WORKERS.add(worker);
      worker.start();
    }
  }

  private static void work(int rank) {
    long idleSince = System.nanoTime();
    while (true) {
      if (rank < threads && helpDeeperThan(0)) {
        idleSince = System.nanoTime();
      } else if (System.nanoTime() - idleSince < SPIN_NANOS) {
        pause(idleSince);
      } else {
        SLEEPERS.incrementAndGet();
        if (rank >= threads || OPEN_LOOPS.isEmpty()) {
          LockSupport.park();
        } else {
          LockSupport.parkNanos(SPIN_NANOS);
        }
        SLEEPERS.decrementAndGet();
        idleSince = System.nanoTime();
      }
    }
  }

  // Only deeper loops are helped: a task of an outer one could wait for a lock that we hold.
  private static void helpUntil(BooleanSupplier done, int depth) {
    long idleSince = System.nanoTime();
    while (!done.getAsBoolean()) {
      if (helpDeeperThan(depth)) {
        idleSince = System.nanoTime();
      } else if (System.nanoTime() - idleSince < SPIN_NANOS) {
        pause(idleSince);
      } else {
        LockSupport.parkNanos(SPIN_NANOS / 2);
      }
    }
  }

  // Yielding lets a busy machine do other work, but may give away a whole time slice.
  @SuppressWarnings("ThreadPriorityCheck")
  private static void pause(long idleSince) {
    if (System.nanoTime() - idleSince < SPIN_NANOS / 4) {
      Thread.onSpinWait();
    } else {
      Thread.yield();
    }
  }

  private static boolean helpDeeperThan(int depth) {
    for (Loop loop : OPEN_LOOPS) {
      if (loop.depth > depth && loop.hasTasks()) {
        loop.runNext();
        return true;
      }
    }
    return false;
  }

  /** Work on the indices from {@code from} up to, but without, {@code to}. */
  @FunctionalInterface
  public interface RangeTask {
    void run(int from, int to);
  }

  private static final class Loop {
    private final int count;
    private final IntConsumer task;
    private final int depth;
    private final AtomicInteger next = new AtomicInteger();
    private final AtomicInteger unfinished;
    private volatile int failedIndex = Integer.MAX_VALUE;
    private @Nullable Throwable failure;

    Loop(int count, IntConsumer task, int depth) {
      this.count = count;
      this.task = task;
      this.depth = depth;
      this.unfinished = new AtomicInteger(count);
    }

    boolean hasTasks() {
      return next.get() < count;
    }

    boolean isFinished() {
      return unfinished.get() == 0;
    }

    void runNext() {
      int index = next.getAndIncrement();
      if (index >= count) {
        return;
      }
      int[] currentDepth = DEPTH.get();
      int outerDepth = currentDepth[0];
      currentDepth[0] = depth;
      try {
        if (index < failedIndex) {
          task.accept(index);
        }
      } catch (RuntimeException | Error e) {
        fail(index, e);
      } finally {
        currentDepth[0] = outerDepth;
        unfinished.decrementAndGet();
      }
    }

    private synchronized void fail(int index, Throwable cause) {
      if (index < failedIndex) {
        failure = cause;
        failedIndex = index;
      }
    }

    synchronized void rethrow() {
      if (failure instanceof RuntimeException exception) {
        throw exception;
      }
      if (failure instanceof Error error) {
        throw error;
      }
    }
  }
}
