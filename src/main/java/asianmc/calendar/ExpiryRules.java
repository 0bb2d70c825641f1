package asianmc.calendar;

import static asianmc.calendar.SettlementCalendar.LONDON;
import static asianmc.calendar.SettlementCalendar.NYMEX;

import java.time.LocalDate;
import java.time.Month;
import java.time.YearMonth;
import java.util.Map;

/**
 * The last trading day of each listed future, from its month of delivery. ICE counts England's
 * business days here, although it settles on most bank holidays.
 *
 * <p>The rules were checked against the published expiries that the R package RTL and CommodQuant
 * keep, from each {@link Listing}'s first year: crude to 2034, heating oil and gasoline to 2027,
 * Henry Hub to 2035, Brent and gasoil to 2030, and Dutch gas to 2031.
 */
final class ExpiryRules {
  /**
   * A NYMEX contract keeps the expiry with which it was listed. These were listed while the day
   * after Thanksgiving, Christmas Eve or New Year's Eve still counted as a holiday.
   */
  private static final Map<YearMonth, LocalDate> CRUDE_AS_LISTED =
      Map.of(
          YearMonth.of(2007, 12), LocalDate.of(2007, 11, 16),
          YearMonth.of(2008, 1), LocalDate.of(2007, 12, 18),
          YearMonth.of(2011, 12), LocalDate.of(2011, 11, 18),
          YearMonth.of(2012, 12), LocalDate.of(2012, 11, 16));

  private static final Map<YearMonth, LocalDate> NATURAL_GAS_AS_LISTED =
      Map.of(
          YearMonth.of(2008, 12), LocalDate.of(2008, 11, 24),
          YearMonth.of(2009, 12), LocalDate.of(2009, 11, 24),
          YearMonth.of(2010, 12), LocalDate.of(2010, 11, 24),
          YearMonth.of(2011, 1), LocalDate.of(2010, 12, 28));

  private static final YearMonth FIRST_BRENT_AT_MONTH_END = YearMonth.of(2016, 3);

  private ExpiryRules() {}

  /** Three business days before the last business day up to the 25th of the month before. */
  static LocalDate crude(YearMonth delivery) {
    LocalDate twentyFifth = delivery.minusMonths(1).atDay(25);
    return CRUDE_AS_LISTED.getOrDefault(
        delivery, NYMEX.shift(NYMEX.previousOrSame(twentyFifth), -3));
  }

  /** Heating oil and gasoline: the last business day of the month before. */
  static LocalDate refinedProduct(YearMonth delivery) {
    return NYMEX.previous(delivery.atDay(1));
  }

  /** The third last business day of the month before. */
  static LocalDate naturalGas(YearMonth delivery) {
    return NATURAL_GAS_AS_LISTED.getOrDefault(delivery, NYMEX.shift(delivery.atDay(1), -3));
  }

  /**
   * The last business day of the second month before, but never the last of a year. Contracts up to
   * February 2016 expired in the middle of the month before.
   */
  static LocalDate brent(YearMonth delivery) {
    if (delivery.isBefore(FIRST_BRENT_AT_MONTH_END)) {
      return LONDON.previous(LONDON.previousOrSame(delivery.atDay(1).minusDays(15)));
    }
    LocalDate monthEnd = LONDON.previous(delivery.minusMonths(1).atDay(1));
    return monthEnd.getMonth() == Month.DECEMBER ? LONDON.previous(monthEnd) : monthEnd;
  }

  /** Two business days before the 14th of the month of delivery. */
  static LocalDate gasoil(YearMonth delivery) {
    return LONDON.shift(delivery.atDay(14), -2);
  }

  /** Two business days before the month of delivery. */
  static LocalDate dutchGas(YearMonth delivery) {
    return LONDON.shift(delivery.atDay(1), -2);
  }
}
