package asianmc.job.values;

import asianmc.text.Conventions;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** A parser that reads each text once, for values that a book repeats on many rows. */
public final class Remembered<T> implements Key.Parser<T> {
  private static final int MOST_KEPT = 10_000;

  private final Key.Parser<T> parser;
  private final Map<List<Object>, T> kept = new ConcurrentHashMap<>();

  public Remembered(Key.Parser<T> parser) {
    this.parser = parser;
  }

  @Override
  public T parse(Raw raw, Conventions conventions) {
    List<Object> written = List.of(raw.single(), conventions.mark(), conventions.order());
    T value = kept.get(written);
    if (value == null) {
      value = parser.parse(raw, conventions);
      if (kept.size() < MOST_KEPT) {
        kept.put(written, value);
      }
    }
    return value;
  }
}
