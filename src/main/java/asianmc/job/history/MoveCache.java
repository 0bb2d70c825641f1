package asianmc.job.history;

import java.lang.ref.SoftReference;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/**
 * Keeps moves that many trades share. A key must hold all on which its value depends, so that no
 * result depends on which trade came first. Threads may compute one value at once.
 */
final class MoveCache<V> {
  /** A book whose rows each bring a spot has as many different smiles as rows. */
  private static final int MOST_KEPT = 1 << 12;

  private final Map<List<?>, SoftReference<V>> kept = new ConcurrentHashMap<>();

  V get(List<?> key, Supplier<V> maker) {
    SoftReference<V> reference = kept.get(key);
    V value = reference == null ? null : reference.get();
    if (value == null) {
      if (kept.size() >= MOST_KEPT) {
        kept.clear();
      }
      value = maker.get();
      kept.put(key, new SoftReference<>(value));
    }
    return value;
  }
}
