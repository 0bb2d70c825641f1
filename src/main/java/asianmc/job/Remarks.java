package asianmc.job;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A remark, such as a list of notes or an error, for some of a job's points. Equal remarks are held
 * once. When there are very many different ones, the rest are not held at all, so that a million
 * bad rows fit in memory.
 */
final class Remarks<T> {
  private static final int MOST_HELD = 10_000;

  private final BitSet present = new BitSet();
  private final Map<T, T> distinct = new HashMap<>();
  private final List<@Nullable T> byPoint;
  private int count;

  Remarks(int points) {
    byPoint = new ArrayList<>(Collections.nCopies(points, null));
  }

  /** {@code repeatable} says that resolving the point again gives the remark again. */
  void put(int point, T remark, boolean repeatable) {
    count += present.get(point) ? 0 : 1;
    present.set(point);
    byPoint.set(
        point,
        repeatable && distinct.size() >= MOST_HELD
            ? distinct.get(remark)
            : distinct.computeIfAbsent(remark, same -> same));
  }

  boolean has(int point) {
    return present.get(point);
  }

  boolean anyFrom(int point) {
    return present.nextSetBit(point) >= 0;
  }

  /** Null if there is none, or it was not held. */
  @Nullable T get(int point) {
    return byPoint.get(point);
  }

  int count() {
    return count;
  }
}
