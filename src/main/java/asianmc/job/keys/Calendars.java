package asianmc.job.keys;

import asianmc.text.BadInput;
import com.opengamma.strata.basics.ReferenceData;
import com.opengamma.strata.basics.ReferenceDataNotFoundException;
import com.opengamma.strata.basics.date.DayCount;
import com.opengamma.strata.basics.date.DayCounts;
import com.opengamma.strata.basics.date.HolidayCalendar;
import com.opengamma.strata.basics.date.HolidayCalendarId;
import com.opengamma.strata.basics.date.HolidayCalendars;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Business days and day counts, from Strata. That is slow to load, so only dates touch it. */
public final class Calendars {
  private static final Map<String, HolidayCalendar> CALENDARS = new ConcurrentHashMap<>();
  private static final Map<String, String> COMMON_NAMES =
      Map.of(
          "TARGET",
          "EUTA",
          "LONDON",
          "GBLO",
          "UK",
          "GBLO",
          "NEW YORK",
          "USNY",
          "US",
          "USNY",
          "TOKYO",
          "JPTO");
  private static final List<String> DAY_COUNTS =
      List.of("act/365", "act/360", "act/act", "30/360", "30e/360", "bus/252");

  private final HolidayCalendar calendar;

  /** Null when business days are counted. */
  private final @Nullable DayCount dayCount;

  public Calendars(String calendarName, String dayCountName) {
    calendar = calendar(calendarName);
    dayCount =
        switch (dayCountName) {
          case "act/365" -> DayCounts.ACT_365F;
          case "act/360" -> DayCounts.ACT_360;
          case "act/act" -> DayCounts.ACT_ACT_ISDA;
          case "30/360" -> DayCounts.THIRTY_360_ISDA;
          case "30e/360" -> DayCounts.THIRTY_E_360;
          default -> null;
        };
  }

  static String checkCalendar(String name) {
    calendar(name);
    return name;
  }

  static String checkDayCount(String name) {
    String typed =
        name.toLowerCase(Locale.ROOT)
            .replace("actual", "act")
            .replaceAll("[\\s()]", "")
            .replaceAll("(fixed|f|isda)$", "");
    if (!DAY_COUNTS.contains(typed)) {
      throw new BadInput(
          "must be one of " + String.join(", ", DAY_COUNTS) + ", but is " + BadInput.quote(name));
    }
    return typed;
  }

  private static HolidayCalendar calendar(String name) {
    return CALENDARS.computeIfAbsent(
        name.toUpperCase(Locale.ROOT),
        code -> {
          try {
            return switch (code) {
              case "WEEKENDS" -> HolidayCalendars.SAT_SUN;
              case "NONE" -> HolidayCalendars.NO_HOLIDAYS;
              default ->
                  HolidayCalendarId.of(COMMON_NAMES.getOrDefault(code, code))
                      .resolve(ReferenceData.standard());
            };
          } catch (ReferenceDataNotFoundException | IllegalArgumentException e) {
            throw new BadInput(
                "must be weekends, none or a code such as NYSE, GBLO, EUTA or GBLO+USNY, but is "
                    + BadInput.quote(name));
          }
        });
  }

  /** Negative for a date before today. */
  public double years(LocalDate today, LocalDate date) {
    if (date.isBefore(today)) {
      return -Math.max(Double.MIN_NORMAL, years(date, today));
    }
    return dayCount == null
        ? calendar.daysBetween(today, date) / 252.0
        : dayCount.yearFraction(today, date);
  }

  /** Modified following, but never past the payment. */
  public LocalDate adjust(LocalDate date, LocalDate payment) {
    LocalDate adjusted = calendar.nextSameOrLastInMonth(date);
    return adjusted.isAfter(payment) ? calendar.previousOrSame(date) : adjusted;
  }

  public boolean isBusinessDay(LocalDate date) {
    return calendar.isBusinessDay(date);
  }

  public boolean endsMonth(LocalDate date) {
    return !date.isBefore(calendar.lastBusinessDayOfMonth(date));
  }
}
