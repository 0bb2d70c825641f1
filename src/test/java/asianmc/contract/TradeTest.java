package asianmc.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import asianmc.calendar.DateConventions;
import asianmc.calendar.Period;
import asianmc.calendar.When;
import asianmc.job.keys.Vocabulary;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** A trade resolves from plain values, with no job and no keys. */
class TradeTest {
  private static final Period JANUARY = Period.of(YearMonth.of(2027, 1), YearMonth.of(2027, 1));

  private record Weekdays(
      LocalDate valuationDate, String calendar, List<LocalDate> holidays, String dayCount)
      implements DateConventions {}

  private record Oil(
      String name,
      @Nullable Rolls rolls,
      double priceLevel,
      boolean mayBeNegative,
      @Nullable PastMarket history)
      implements FixingMarket {}

  private static LocalDate day(int month, int day) {
    return LocalDate.of(2027, month, day);
  }

  /** January's average of the front future, which expires on the 27th, paid five days later. */
  private static Contract resolve(LocalDate today, PastPrices past) {
    Trade trade =
        new Trade(
            Underlying.of("oil"),
            PayoffType.CALL.ofTrade(80),
            Averaging.ARITHMETIC,
            new AverageTerms(new FixingRule.OverPeriod(JANUARY), past, null, null),
            new StrikeRule.FixedStrike(),
            new Payment.AfterLastFixing(5));
    Clock market =
        new Clock(new Weekdays(today, "weekends", List.of(day(1, 1)), "act/365"), warning -> {});
    Clock clock = trade.clock(market);
    List<When> expiries = List.of(new When(0, day(1, 27)), new When(0, day(2, 24)));
    Rolls rolls = new Rolls(new Rolls.RollRule("oil", expiries, "2027-02-24", 0, 1), clock, market);
    return trade.resolve(clock, List.of(new Oil("oil", rolls, 80, false, null))).contract();
  }

  @Test
  void aRunningMonthHasItsPastItsRollAndItsPayment() {
    // Of the 20 business days, 16 are past on the 26th. The last is Friday the 29th.
    Contract contract = resolve(day(1, 26), new PastPrices.AverageSoFar(78, null));
    Schedule schedule = contract.average().schedule();
    assertThat(schedule.times()).containsExactly(0, 1 / 365.0, 2 / 365.0, 3 / 365.0);
    assertThat(schedule.history().sum()).isCloseTo(0.8 * 78, within(1e-12));
    assertThat(contract.average().underlying().contracts()).containsExactly(0, 0, 1, 1);
    assertThat(contract.maturity()).isEqualTo(10 / 365.0);
  }

  @Test
  void aFaultNamesItsTerm() {
    assertThatThrownBy(() -> resolve(day(1, 26), new PastPrices.AverageSoFar(78, 3)))
        .isInstanceOfSatisfying(
            TradeFault.class, fault -> assertThat(fault.field()).isEqualTo(TradeField.PAST_COUNT));
  }

  @Test
  void aPaidTradeIsToldByTheKindOfItsFault() {
    assertThatThrownBy(() -> resolve(day(2, 8), PastPrices.FROM_HISTORY))
        .isInstanceOfSatisfying(
            TradeFault.class,
            fault -> assertThat(fault.complaint().kind()).isEqualTo(TradeFault.EXPIRED));
  }

  @Test
  void everyTermIsNamedAsAKey() {
    for (TradeField field : TradeField.values()) {
      assertThat(Vocabulary.find(field.label())).as(field.label()).isNotNull();
    }
  }
}
