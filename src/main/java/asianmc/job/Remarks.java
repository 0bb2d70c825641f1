package asianmc.job;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A text for some of a job's points. Equal texts are held once, and when there are very many
 * different ones, the rest are not held at all, so that a million bad rows fit in memory.
 */
final class Remarks {
  private static final int MOST_HELD = 10_000;

  private final BitSet present = new BitSet();
  private final Map<String, String> distinct = new HashMap<>();
  private final @Nullable String[] texts;
  private int count;

  Remarks(int points) {
    texts = new String[points];
  }

  /** {@code repeatable} says that resolving the point again gives the text again. */
  void put(int point, String text, boolean repeatable) {
    count += present.get(point) ? 0 : 1;
    present.set(point);
    texts[point] =
        repeatable && distinct.size() >= MOST_HELD
            ? distinct.get(text)
            : distinct.computeIfAbsent(text, same -> same);
  }

  boolean has(int point) {
    return present.get(point);
  }

  /** Null if there is none, or it was not held. */
  @Nullable String get(int point) {
    return texts[point];
  }

  int count() {
    return count;
  }
}
