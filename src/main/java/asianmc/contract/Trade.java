package asianmc.contract;

import asianmc.calendar.Period;
import asianmc.calendar.When;
import asianmc.diagnostic.Diagnostic;
import asianmc.math.Decimals;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;

/**
 * An average-price option, swap or structure as a desk writes it: in dates, periods and lags. It is
 * immutable, and holds no quote. It resolves in two steps, since the markets' curves and rolls need
 * its clock:
 *
 * <pre>
 * Clock clock = trade.clock(new Clock(conventions, warnings));
 * Contract contract = trade.resolve(clock, markets).contract();
 * </pre>
 *
 * <p>Either step throws a {@link TradeFault} that names the term at fault.
 */
public record Trade(
    Underlying underlying,
    Payoff payoff,
    Averaging averaging,
    AverageTerms average,
    StrikeRule strike,
    Payment payment) {
  /** The days, both included, between which an average fixes on each business day. */
  public record DailyWindow(LocalDate first, LocalDate last) {
    static DailyWindow of(Period period) {
      return new DailyWindow(period.first().atDay(1), period.last().atEndOfMonth());
    }
  }

  /** Finds the day of payment, and gives the clock that knows it. */
  public Clock clock(Clock today) {
    return today.endingAt(payment.resolve(average.fixings(), today));
  }

  /**
   * Places the fixings in time, finds the past prices, and the future that each fixing reads.
   *
   * @param clock as {@link #clock} gave it
   * @param markets those of {@link Underlying#markets}, in that order
   */
  public ResolvedTrade resolve(Clock clock, List<? extends FixingMarket> markets) {
    if (!allows(payoff, markets)) {
      throw TradeField.STRIKE.fault(
          "must not be negative, but is " + Decimals.exact(lowestStrike(payoff)));
    }
    double maturity = new FixingTimes(this, clock).maturity();
    LegBuilder legs = new LegBuilder(underlying, markets);
    boolean floating = strike instanceof StrikeRule.FloatingStrike;
    legs.add(
        Leg.Role.AVERAGE,
        floating ? -1 : 1,
        fixed(average, FixingTimes::ofAverage, clock, markets));
    if (floating) {
      MarketAverage atMaturity = MarketAverage.once(clock.date(clock.maturity()), maturity);
      legs.add(Leg.Role.FINAL_PRICE, 1, Collections.nCopies(markets.size(), atMaturity));
    } else if (strike instanceof StrikeRule.AveragedStrike averaged) {
      boolean histories = markets.stream().allMatch(market -> market.history() != null);
      AverageTerms terms =
          new AverageTerms(averaged.fixings(), PastPrices.FROM_HISTORY, average.today(), null);
      legs.add(
          Leg.Role.STRIKE_AVERAGE,
          -1,
          fixed(terms, each -> each.ofStrike(averaged.fixings(), histories), clock, markets));
    }
    ResolvedTrade resolved = legs.finish(this, maturity);
    Diagnostic touched =
        payoff instanceof BarrierPayoff barrier ? new PastTouch(barrier, resolved).warning() : null;
    if (touched != null) {
      clock.warn(touched);
    }
    return resolved;
  }

  /** Whether its value depends on more than the forwards, as all but a linear swap's does. */
  public boolean needsVolatility() {
    return !(payoff instanceof Structure structure && structure.linear())
        || averaging == Averaging.GEOMETRIC
        || underlying.atAverageRate();
  }

  /** Whether it could have this payoff. A strike may be negative only if the average may. */
  public boolean allows(Payoff other, List<? extends FixingMarket> markets) {
    return lowestStrike(other) >= 0 || allowsNegativeStrike(markets);
  }

  private static double lowestStrike(Payoff payoff) {
    if (payoff instanceof BarrierPayoff barrier) {
      return lowestStrike(barrier.payoff());
    }
    if (payoff instanceof Structure structure) {
      return structure.parts().stream().mapToDouble(part -> part.term().strike()).min().orElse(0);
    }
    return payoff instanceof PayoffTerm term ? term.strike() : 0;
  }

  private boolean allowsNegativeStrike(List<? extends FixingMarket> markets) {
    boolean allowed = strike instanceof StrikeRule.AveragedStrike || underlying.spread();
    for (FixingMarket market : markets) {
      allowed = allowed || market.mayBeNegative();
    }
    return allowed;
  }

  private List<MarketAverage> fixed(
      AverageTerms terms,
      Function<FixingTimes, PlacedFixings> place,
      Clock clock,
      List<? extends FixingMarket> markets) {
    List<Clock> clocks = clock.ofMarkets();
    List<PlacedFixings> placed = new ArrayList<>(clocks.size());
    for (Clock own : clocks) {
      placed.add(place.apply(new FixingTimes(this, own)));
    }
    for (PlacedFixings other : placed.subList(1, placed.size())) {
      if (!other.listed().equals(placed.get(0).listed())) {
        checkFitsOwnDays(terms);
      }
    }
    List<MarketAverage> averages = new ArrayList<>(markets.size());
    for (FixingMarket market : markets) {
      PlacedFixings fixings = placed.get(placed.size() == 1 ? 0 : averages.size());
      averages.add(new AverageBuilder(this, terms, market, clock).build(fixings));
    }
    return averages;
  }

  /** These terms give one number for each fixing of the whole underlying, which has none. */
  private static void checkFitsOwnDays(AverageTerms terms) {
    TodaysFixing today = terms.today();
    if (!(terms.past() instanceof PastPrices.FromHistory)
        || (today != null && today.origin() == TodaysFixing.PriceOrigin.GIVEN)) {
      throw TradeField.FIXING_DAYS.fault(
          "is own, so each market needs its own past prices; give price_history, and no"
              + " past_fixings, past_average or price for todays_fixing");
    }
    if (terms.weights() != null) {
      throw TradeField.FIXING_DAYS.fault(
          "is own, so no one list of weights fits all the markets; remove one of the two");
    }
  }

  /** Its daily averages whose past prices come from the markets' histories. */
  public List<DailyWindow> windowsFromHistory(Clock clock) {
    List<DailyWindow> windows = new ArrayList<>();
    if (average.past() instanceof PastPrices.FromHistory) {
      addWindow(average.fixings(), clock, windows);
    }
    if (strike instanceof StrikeRule.AveragedStrike averaged) {
      addWindow(averaged.fixings(), clock, windows);
    }
    return windows;
  }

  private static void addWindow(FixingRule rule, Clock clock, List<DailyWindow> windows) {
    if (rule instanceof FixingRule.OverPeriod months) {
      windows.add(DailyWindow.of(months.period()));
    } else if (rule instanceof FixingRule.Periodic periodic
        && periodic.frequency() == FixingRule.Frequency.DAILY) {
      When first = periodic.first();
      LocalDate from = first == null ? null : clock.date(first);
      LocalDate to = clock.date(Objects.requireNonNullElse(periodic.last(), clock.maturity()));
      if (from != null && to != null) {
        windows.add(new DailyWindow(from, to));
      }
    }
  }
}
