package asianmc.contract;

import asianmc.calendar.When;
import asianmc.math.Decimals;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the future that a fixing reads. One thread uses it, for one trade. */
public final class Rolls {
  /** A time that is typed as 0.25 and one that is computed as 3 / 12 may differ by a rounding. */
  private static final double ROUNDING = 1e-12;

  /**
   * How a market's fixings move from one future to the next.
   *
   * @param expiries of the whole strip, rising
   * @param lastLabel the last expiry as it was written
   * @param rollDays a fixing later than so many business days before an expiry reads the next
   *     future
   * @param nearby 1 reads the front future, 2 the one after it
   */
  public record RollRule(
      String market, List<When> expiries, String lastLabel, int rollDays, int nearby) {}

  private final RollRule rule;
  private final Clock clock;
  private final Clock marketClock;

  /** The last day on which each future is the front one, once it has been asked for. */
  private final @Nullable When[] lastDays;

  /** What {@link #front} gave last. Successive fixings mostly read the same future. */
  private int lastFront = -1;

  /** The trade's clock gives the times, and the market's own counts the days of the roll. */
  public Rolls(RollRule rule, Clock clock, Clock marketClock) {
    this.rule = rule;
    this.clock = clock;
    this.marketClock = marketClock;
    lastDays = new When[rule.expiries.size()];
  }

  /** The future's position in the strip. Dates are compared if both have them, and else times. */
  public int read(@Nullable LocalDate date, double time) {
    int position = front(date, time) + rule.nearby - 1;
    if (position >= lastDays.length) {
      throw TradeField.FUTURES.fault(
          rule.market,
          "has no contract for the fixing "
              + (date == null ? "at " + Decimals.rounded(time, 4) + " years" : "on " + date)
              + (rule.rollDays == 0 ? "" : " with roll_days " + rule.rollDays)
              + (rule.nearby == 1
                  ? ""
                  : (rule.rollDays == 0 ? " with" : " and") + " nearby " + rule.nearby)
              + ": its last expires "
              + rule.lastLabel
              + "; add a later one");
    }
    return position;
  }

  /** The future that a fixing today would read, or the nearest to it. */
  public int today() {
    return Math.min(front(clock.valuationDate(), 0) + rule.nearby - 1, lastDays.length - 1);
  }

  /** The first future that has not rolled by then, by bisection. */
  private int front(@Nullable LocalDate date, double time) {
    if (lastFront >= 0
        && !hasRolled(lastDay(lastFront), date, time)
        && (lastFront == 0 || hasRolled(lastDay(lastFront - 1), date, time))) {
      return lastFront;
    }
    int low = 0;
    int high = lastDays.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (hasRolled(lastDay(middle), date, time)) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    lastFront = low < lastDays.length ? low : -1;
    return low;
  }

  private boolean hasRolled(When lastDay, @Nullable LocalDate date, double time) {
    LocalDate last = lastDay.date();
    if (date != null && last != null) {
      return date.isAfter(last);
    }
    if (!clock.canPlace(lastDay)) {
      throw TradeField.FUTURES.fault(rule.market, Clock.NEEDS_VALUATION_DATE);
    }
    return time > clock.years(lastDay) + ROUNDING;
  }

  private When lastDay(int position) {
    When day = lastDays[position];
    if (day == null) {
      day = clock.dated(rule.expiries.get(position));
      LocalDate expiry = day.date();
      if (rule.rollDays > 0) {
        if (expiry == null) {
          throw TradeField.ROLL_DAYS.fault(
              rule.market,
              "counts business days, so the futures' expiries must be dates; write them so");
        }
        day = new When(0, marketClock.calendars().shift(expiry, -rule.rollDays));
      }
      lastDays[position] = day;
    }
    return day;
  }
}
