package asianmc.job;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** Turns one point's dates into years from its valuation date. */
final class Clock {
  private final Settings settings;
  private @Nullable Calendars calendars;

  Clock(Settings settings) {
    this.settings = settings;
  }

  /** {@code dated} is the key that makes a valuation date necessary. */
  LocalDate today(Key<?> dated) {
    LocalDate today = settings.find(Vocabulary.VALUATION_DATE);
    if (today == null) {
      throw settings.fault(dated, "is in dates, so valuation_date is needed; give it a value");
    }
    return today;
  }

  Calendars calendars() {
    if (calendars == null) {
      calendars =
          new Calendars(settings.get(Vocabulary.CALENDAR), settings.get(Vocabulary.DAY_COUNT));
    }
    return calendars;
  }

  double years(Key<?> key, When when) {
    LocalDate date = when.date();
    if (date == null) {
      return when.years();
    }
    LocalDate today = today(key);
    return calendars().years(today, date);
  }
}
