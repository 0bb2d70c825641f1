package asianmc.job.resolve;

import static asianmc.job.keys.ContractKeys.FIRST_FIXING;
import static asianmc.job.keys.ContractKeys.FIXINGS;
import static asianmc.job.keys.ContractKeys.FIXING_TIMES;
import static asianmc.job.keys.ContractKeys.LAST_FIXING;
import static asianmc.job.keys.ContractKeys.MATURITY;
import static asianmc.job.keys.ContractKeys.PAST_AVERAGE;
import static asianmc.job.keys.ContractKeys.PAST_COUNT;
import static asianmc.job.keys.ContractKeys.PAST_FIXINGS;
import static asianmc.job.keys.ContractKeys.STRIKE;
import static asianmc.job.keys.ContractKeys.TODAYS_FIXING;
import static asianmc.job.keys.ContractKeys.WEIGHTS;
import static asianmc.job.keys.TradeKeys.PAYMENT_LAG;
import static asianmc.job.keys.TradeKeys.PERIOD;
import static asianmc.job.keys.TradeKeys.STRIKE_FIXING_TIMES;
import static asianmc.job.keys.TradeKeys.STRIKE_PERIOD;
import static asianmc.job.keys.TradeKeys.STRIP;

import asianmc.calendar.Period;
import asianmc.calendar.When;
import asianmc.contract.AverageTerms;
import asianmc.contract.Clock;
import asianmc.contract.FixingRule;
import asianmc.contract.FixingRule.Frequency;
import asianmc.contract.PastPrices;
import asianmc.contract.Payment;
import asianmc.contract.ResolvedTrade;
import asianmc.contract.Schedule;
import asianmc.contract.StrikeRule;
import asianmc.contract.Trade;
import asianmc.contract.TradeFault;
import asianmc.contract.TradeField;
import asianmc.contract.Underlying;
import asianmc.diagnostic.BadInput;
import asianmc.job.keys.ContractKeys;
import asianmc.job.keys.Setting;
import asianmc.job.keys.Settings;
import asianmc.job.keys.TradeKeys;
import asianmc.job.keys.Vocabulary;
import asianmc.job.values.Fixings;
import asianmc.job.values.Key;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads one point's keys into a {@link Trade}. Where two keys say the same thing, the one from the
 * later layer holds. A key that the trade turns out not to need is left unread, so that the job can
 * refuse it.
 */
final class TradeReader {
  private static final List<Key<?>> PAST = List.of(PAST_FIXINGS, PAST_AVERAGE, PAST_COUNT);

  private Settings settings;
  private final FixingRule fixings;
  private final Payment payment;

  /** Reads only the dates so far, which are enough to tell whether the trade has been paid. */
  TradeReader(Settings settings) {
    this.settings = settings;
    Period period = period();
    boolean lagged =
        settings.prevails(PAYMENT_LAG, MATURITY) || (period != null && !settings.has(MATURITY));
    payment = lagged ? lag() : new Payment.AtMaturity(settings.get(MATURITY));
    if (period == null) {
      fixings = writtenFixings(lagged);
    } else {
      setAside(List.of(FIXINGS, FIRST_FIXING, LAST_FIXING, FIXING_TIMES));
      fixings = new FixingRule.OverPeriod(period);
    }
  }

  /** Whether a payment that follows the last fixing lies in the past. */
  boolean paid(Clock today) {
    try {
      payment.resolve(fixings, today);
      return false;
    } catch (TradeFault fault) {
      return fault.complaint().is(TradeFault.EXPIRED);
    }
  }

  Trade read(Underlying underlying) {
    checkStrip();
    StrikeRule strike = strike();
    boolean continuous = fixings instanceof FixingRule.Continuous;
    AverageTerms average =
        new AverageTerms(
            fixings,
            continuous ? pastOfWindow() : past(),
            settings.peek(TODAYS_FIXING),
            continuous ? settings.peek(WEIGHTS) : settings.find(WEIGHTS));
    return new Trade(
        underlying,
        PayoffReader.read(settings),
        settings.get(ContractKeys.AVERAGE),
        average,
        strike,
        payment);
  }

  /** Records the keys and the default whose use depends on where the fixings have come to lie. */
  void recordUse(ResolvedTrade resolved) {
    if (resolved.fixesToday()) {
      settings.find(TODAYS_FIXING);
    }
    if (fixings instanceof FixingRule.Continuous) {
      Schedule window = resolved.averageLeg().schedule();
      if (window.history().weight() > 0) {
        settings.find(PAST_AVERAGE);
      }
      if (!window.continuous()) {
        settings.find(WEIGHTS);
      }
    } else if (fixings instanceof FixingRule.EquallySpaced spaced
        && spaced.count() > 0
        && spaced.first() == null) {
      When first = new When(resolved.average().firstTime(), null);
      settings.or(FIRST_FIXING, first, first.text());
    }
  }

  /** The fault with its key's name, file and line. A period without a lag sets the payment too. */
  BadInput locate(TradeFault fault) {
    if (fault.field() == TradeField.STRIKE && PayoffReader.hasLegs(settings)) {
      return settings.fault(ContractKeys.LEGS, "has a strike that " + fault.complaint().message());
    }
    boolean noLag = fault.field() == TradeField.PAYMENT_LAG && !settings.has(PAYMENT_LAG);
    return settings.fault(noLag ? PERIOD : key(fault), fault.complaint());
  }

  static Key<?> key(TradeFault fault) {
    return Vocabulary.require(fault.field().label(), "");
  }

  /** Null if there is none, or a later layer gives the fixings in another way. */
  private @Nullable Period period() {
    if (!settings.has(PERIOD)) {
      return null;
    }
    Fixings written = settings.peek(FIXINGS);
    boolean daily = written != null && written.spacing() == Fixings.Spacing.DAILY;
    boolean prevails =
        settings.prevails(PERIOD, FIXING_TIMES, FIRST_FIXING, LAST_FIXING)
            && (daily || settings.prevails(PERIOD, FIXINGS));
    return prevails ? settings.get(PERIOD) : null;
  }

  private Payment lag() {
    setAside(List.of(MATURITY));
    Long days = settings.find(PAYMENT_LAG);
    return new Payment.AfterLastFixing(days == null ? 0 : days.intValue());
  }

  private FixingRule writtenFixings(boolean lagged) {
    if (settings.prevails(FIXING_TIMES, FIXINGS, FIRST_FIXING, LAST_FIXING)) {
      return new FixingRule.AtTimes(List.of(settings.get(FIXING_TIMES)));
    }
    if (lagged && settings.find(LAST_FIXING) == null) {
      // The lag has no date to count from, which is the fault to report, whatever else is missing.
      return new FixingRule.AtTimes(List.of());
    }
    Fixings written = settings.get(FIXINGS);
    if (written.spacing() == Fixings.Spacing.EQUAL && written.count() == 0) {
      return new FixingRule.EquallySpaced(0, null, settings.peek(LAST_FIXING));
    }
    When first = settings.find(FIRST_FIXING);
    When last = settings.find(LAST_FIXING);
    if (last == null && !(written.count() == 1 && first != null)) {
      When maturity = settings.get(MATURITY);
      settings.or(LAST_FIXING, maturity, maturity.text());
    }
    if (written.spacing() == Fixings.Spacing.CONTINUOUS) {
      settings.or(FIRST_FIXING, When.ofYears(0), "0");
    }
    return switch (written.spacing()) {
      case EQUAL -> new FixingRule.EquallySpaced(written.count(), first, last);
      case CONTINUOUS -> new FixingRule.Continuous(first, last);
      case DAILY -> new FixingRule.Periodic(Frequency.DAILY, first, last);
      case WEEKLY -> new FixingRule.Periodic(Frequency.WEEKLY, first, last);
      case MONTHLY -> new FixingRule.Periodic(Frequency.MONTHLY, first, last);
    };
  }

  /** A strip has been cut into months by now. Its past fixings are those of the running month. */
  private void checkStrip() {
    Setting strip = settings.given(STRIP);
    Period period = fixings instanceof FixingRule.OverPeriod months ? months.period() : null;
    // The job's own strip is for those rows that have a period.
    if (strip == null
        || (period == null && strip.level() == Setting.Level.JOB)
        || settings.get(STRIP) == TradeKeys.Strip.NONE) {
      return;
    }
    if (period == null) {
      throw settings.fault(STRIP, "cuts a period into months; give period, or remove it");
    }
    if (period.months() > 1) {
      throw settings.fault(
          STRIP,
          "makes an option of each month, but this is one price; put it in a job file, and use"
              + " run");
    }
    LocalDate today = settings.find(ContractKeys.VALUATION_DATE);
    if (today != null && !period.first().equals(YearMonth.from(today))) {
      setAside(PAST);
      settings = settings.view();
      PAST.forEach(settings::remove);
    }
  }

  private PastPrices past() {
    if (settings.prevails(PAST_AVERAGE, PAST_FIXINGS)) {
      Long count = settings.find(PAST_COUNT);
      return new PastPrices.AverageSoFar(
          settings.get(PAST_AVERAGE), count == null ? null : count.intValue());
    }
    double[] prices = settings.find(PAST_FIXINGS);
    return prices == null ? PastPrices.FROM_HISTORY : new PastPrices.EachPrice(prices);
  }

  private PastPrices pastOfWindow() {
    Double average = settings.peek(PAST_AVERAGE);
    return average == null ? PastPrices.FROM_HISTORY : new PastPrices.AverageSoFar(average, null);
  }

  private StrikeRule strike() {
    boolean overPeriod = settings.prevails(STRIKE_PERIOD, STRIKE_FIXING_TIMES);
    if (!overPeriod && !settings.has(STRIKE_FIXING_TIMES)) {
      return PayoffReader.floats(settings)
          ? new StrikeRule.FloatingStrike()
          : new StrikeRule.FixedStrike();
    }
    if (PayoffReader.floats(settings)) {
      throw settings.fault(
          STRIKE,
          "cannot be floating with "
              + (overPeriod ? STRIKE_PERIOD : STRIKE_FIXING_TIMES)
              + "; remove one of them");
    }
    // The strike's average takes neither, but a job that gives them has never been refused.
    setAside(List.of(PAST_FIXINGS, WEIGHTS));
    return new StrikeRule.AveragedStrike(
        overPeriod
            ? new FixingRule.OverPeriod(settings.get(STRIKE_PERIOD))
            : new FixingRule.AtTimes(List.of(settings.get(STRIKE_FIXING_TIMES))));
  }

  /** These keys are not refused as unused, and no default is stored for them. */
  private void setAside(List<Key<?>> keys) {
    keys.forEach(settings::find);
  }
}
