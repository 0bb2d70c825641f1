package asianmc.job.schedule;

import asianmc.job.keys.Calendars;
import asianmc.job.keys.ContractKeys;
import asianmc.job.keys.Key;
import asianmc.job.keys.Settings;
import asianmc.job.keys.When;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** Turns one point's dates into years from its valuation date. */
public final class Clock {
  private final Settings settings;
  private @Nullable Calendars calendars;

  public Clock(Settings settings) {
    this.settings = settings;
  }

  /** {@code dated} is the key that makes a valuation date necessary. */
  LocalDate today(Key<?> dated) {
    LocalDate today = settings.find(ContractKeys.VALUATION_DATE);
    if (today == null) {
      throw settings.fault(dated, "is in dates, so valuation_date is needed; give it a value");
    }
    return today;
  }

  Calendars calendars() {
    if (calendars == null) {
      calendars =
          new Calendars(settings.get(ContractKeys.CALENDAR), settings.get(ContractKeys.DAY_COUNT));
    }
    return calendars;
  }

  public double years(Key<?> key, When when) {
    LocalDate date = when.date();
    if (date == null) {
      return when.years();
    }
    LocalDate today = today(key);
    return calendars().years(today, date);
  }
}
