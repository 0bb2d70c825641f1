package asianmc.calendar;

import com.opengamma.strata.basics.ReferenceData;
import com.opengamma.strata.basics.date.HolidayCalendar;
import com.opengamma.strata.basics.date.HolidayCalendarId;
import com.opengamma.strata.basics.date.HolidayCalendarIds;
import com.opengamma.strata.basics.date.HolidayCalendars;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.Month;
import java.time.MonthDay;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The days on which an exchange publishes a settlement price, and so the fixings of an average of
 * its futures. A short session without a settlement, as on Thanksgiving, is a holiday.
 *
 * <p>Each was checked against the days that have published prices, from its first year: NYMEX and
 * ICE to 2024, and the LME to 2023. ENDEX was checked in full for 2025, and in part before.
 */
enum SettlementCalendar implements HolidayCalendar {
  /** The New York Stock Exchange's holidays, apart from some single days. */
  NYMEX(2004) {
    @Override
    boolean closes(LocalDate weekday) {
      return NEW_YORK.isHoliday(weekday)
          ? !ONLY_NYSE_CLOSED.contains(weekday)
          : ONLY_NYMEX_CLOSED.contains(weekday);
    }
  },

  /**
   * ICE Futures Europe's oil contracts, which settle on most bank holidays. Christmas and New Year
   * on a Sunday close the Monday; on a Saturday they close nothing.
   */
  ICE(2007) {
    @Override
    boolean closes(LocalDate weekday) {
      return isGoodFriday(weekday)
          || isChristmasOrNewYear(weekday)
          || (weekday.getDayOfWeek() == DayOfWeek.MONDAY
              && isChristmasOrNewYear(weekday.minusDays(1)));
    }
  },

  /** ICE Endex, which lists Dutch gas. A holiday on a weekend closes no other day. */
  ENDEX(2019) {
    @Override
    boolean closes(LocalDate weekday) {
      boolean easterMonday = isGoodFriday(weekday.minusDays(3));
      return isGoodFriday(weekday)
          || easterMonday
          || isChristmasOrNewYear(weekday)
          || MonthDay.from(weekday).equals(BOXING_DAY);
    }
  },

  /** The London Metal Exchange: England's bank holidays, but for the state funeral of 2022. */
  LME(2012) {
    @Override
    boolean closes(LocalDate weekday) {
      return LONDON.isHoliday(weekday) && !weekday.equals(LocalDate.of(2022, 9, 19));
    }
  };

  /** Today's rules are taken to hold for as long as the exchanges list contracts. */
  static final int LAST_YEAR = 2040;

  /** The bank holidays of England and Wales. */
  static final HolidayCalendar LONDON = HolidayCalendarIds.GBLO.resolve(ReferenceData.standard());

  private static final HolidayCalendar NEW_YORK =
      HolidayCalendarIds.NYSE.resolve(ReferenceData.standard());

  /** Days of mourning for Presidents Ford, Bush and Carter, and Hurricane Sandy. */
  private static final Set<LocalDate> ONLY_NYSE_CLOSED =
      dates("2007-01-02 2012-10-29 2012-10-30 2018-12-05 2025-01-09");

  /** Until 2006 the exchange also closed between a holiday and a weekend. */
  private static final Set<LocalDate> ONLY_NYMEX_CLOSED =
      dates("2004-01-02 2004-11-26 2004-12-31 2005-11-25 2006-07-03 2006-11-24");

  private static final Set<MonthDay> CHRISTMAS_AND_NEW_YEAR =
      Set.of(MonthDay.of(12, 25), MonthDay.of(1, 1));
  private static final MonthDay BOXING_DAY = MonthDay.of(12, 26);

  /** The first year that was compared with published prices. */
  final int firstYear;

  SettlementCalendar(int firstYear) {
    this.firstYear = firstYear;
  }

  /** The calendar with this code in capitals, or null. */
  static @Nullable SettlementCalendar find(String code) {
    return Arrays.stream(values()).filter(each -> each.name().equals(code)).findAny().orElse(null);
  }

  abstract boolean closes(LocalDate weekday);

  @Override
  public boolean isHoliday(LocalDate date) {
    return HolidayCalendars.SAT_SUN.isHoliday(date) || closes(date);
  }

  @Override
  public HolidayCalendarId getId() {
    return HolidayCalendarId.of(name());
  }

  /** No other holiday of the stock exchange is a Friday in March or April. */
  private static boolean isGoodFriday(LocalDate date) {
    return date.getDayOfWeek() == DayOfWeek.FRIDAY
        && (date.getMonth() == Month.MARCH || date.getMonth() == Month.APRIL)
        && NEW_YORK.isHoliday(date);
  }

  private static boolean isChristmasOrNewYear(LocalDate date) {
    return CHRISTMAS_AND_NEW_YEAR.contains(MonthDay.from(date));
  }

  private static Set<LocalDate> dates(String list) {
    return Arrays.stream(list.split(" ")).map(LocalDate::parse).collect(Collectors.toSet());
  }
}
