package subdiff.core;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Keeps the most recently used results of a pure computation, each made once for all threads. */
public final class Memo<K, V> {
  private final int capacity;
  private final Map<K, Slot<V>> slots = new LinkedHashMap<>(16, 0.75f, true);

  public Memo(int capacity) {
    this.capacity = capacity;
  }

  /** The result under this key, computed now if it is not kept. */
  public V get(K key, Supplier<V> computation) {
    Slot<V> slot = slot(key);
    Parallel.lock(slot.lock);
    try {
      if (slot.value == null) {
        slot.value = computation.get();
      }
      return slot.value;
    } finally {
      slot.lock.unlock();
    }
  }

  /** Lets go of every result. */
  public synchronized void clear() {
    slots.clear();
  }

  private synchronized Slot<V> slot(K key) {
    Slot<V> slot = slots.get(key);
    if (slot == null) {
      if (slots.size() == capacity) {
        slots.remove(slots.keySet().iterator().next());
      }
      slot = new Slot<>();
      slots.put(key, slot);
    }
    return slot;
  }

  private static final class Slot<V> {
    private final Lock lock = new ReentrantLock();
    private @Nullable V value;
  }
}
