package asianmc.job.keys;

import asianmc.calendar.Listing;
import asianmc.calendar.Period;
import asianmc.calendar.When;
import asianmc.diagnostic.BadInput;
import asianmc.job.values.Fixings;
import asianmc.job.values.Key;
import asianmc.job.values.Parsers;
import asianmc.job.values.Quotes;
import asianmc.job.values.Raw;
import asianmc.job.values.Registry;
import asianmc.job.values.Strike;
import asianmc.math.Decimals;
import asianmc.text.Conventions;
import java.time.LocalDate;

/**
 * A key with a value that has been read.
 *
 * @param place the file and line, or empty
 */
public record Setting(Key<?> key, Raw raw, Object value, String place, Level level) {
  /** Later levels override earlier ones. */
  public enum Level {
    JOB,
    MARKET,
    BOOK,
    SWEEP
  }

  public static Setting of(
      Key<?> key, Raw raw, Conventions conventions, String place, Level level) {
    try {
      return new Setting(key, raw, key.parser().parse(raw, conventions), place, level);
    } catch (BadInput e) {
      throw new BadInput(place, key.name() + " " + e.reason());
    }
  }

  /** A value that a program gave, in the key's own type. */
  public static <T> Setting typed(Key<T> key, Object value, Level level) {
    try {
      return new Setting(key, Raw.of(""), key.parser().checked(key.type().cast(value)), "", level);
    } catch (BadInput e) {
      throw new BadInput(key.name() + " " + e.reason());
    }
  }

  /** The same key from the same place, with another value. */
  public Setting withValue(Object other) {
    return new Setting(key, raw, other, place, level);
  }

  /** The value as the results show it: numbers in full, choices in their own spelling. */
  public String display() {
    if (value instanceof Double number) {
      return Decimals.exact(number);
    }
    if (value instanceof Enum<?> choice && !(value instanceof Listing)) {
      return Parsers.label(choice);
    }
    if (value instanceof Quotes quotes && quotes.pillars().isEmpty()) {
      return Decimals.exact(quotes.values()[0]);
    }
    return value instanceof Long
            || value instanceof Registry.Label
            || value instanceof When
            || value instanceof Period
            || value instanceof Strike
            || value instanceof Fixings
            || value instanceof LocalDate
        ? value.toString()
        : raw.text();
  }
}
