package asianmc.job.values;

import asianmc.text.Conventions;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** A parser that reads each text once, for values that a book repeats on many rows. */
public final class Remembered<T> implements Key.Parser<T> {
  private static final int MOST_KEPT = 10_000;

  private final Key.Parser<T> parser;
  private final Map<String, ParsedText<T>> kept = new ConcurrentHashMap<>();

  private record ParsedText<T>(T value, Conventions conventions) {}

  public Remembered(Key.Parser<T> parser) {
    this.parser = parser;
  }

  @Override
  public T parse(Raw raw, Conventions conventions) {
    ParsedText<T> known = kept.get(raw.single());
    if (known != null
        && known.conventions.mark() == conventions.mark()
        && known.conventions.order() == conventions.order()) {
      return known.value;
    }
    T value = parser.parse(raw, conventions);
    if (known != null || kept.size() < MOST_KEPT) {
      kept.put(raw.single(), new ParsedText<>(value, conventions));
    }
    return value;
  }
}
