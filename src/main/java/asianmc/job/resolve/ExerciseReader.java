package asianmc.job.resolve;

import static asianmc.job.keys.ExerciseKeys.EXERCISE;
import static asianmc.job.keys.ExerciseKeys.FIRST_EXERCISE;

import asianmc.calendar.When;
import asianmc.contract.BermudanPayoff;
import asianmc.contract.Clock;
import asianmc.contract.Contract;
import asianmc.contract.Fixing;
import asianmc.contract.Leg;
import asianmc.contract.MarketAverage;
import asianmc.contract.OptionPayoff;
import asianmc.contract.Payment;
import asianmc.contract.ResolvedTrade;
import asianmc.job.keys.ContractKeys;
import asianmc.job.keys.ExerciseKeys.ExerciseStyle;
import asianmc.job.keys.Settings;
import asianmc.job.keys.TradeKeys;
import asianmc.random.CorrelatedMotions;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.TreeMap;

/** Reads {@code exercise} and {@code first_exercise}: on which fixings a holder may exercise. */
final class ExerciseReader {
  /** Years within which a fixing counts as being at {@code first_exercise}: above any rounding. */
  private static final double SAME_TIME = 1e-9;

  private final Settings settings;
  private final ResolvedTrade resolved;
  private final Clock clock;

  /** The dates of the average's fixings that are not past, by their times. */
  private final NavigableMap<Double, LocalDate> dates = new TreeMap<>();

  private ExerciseReader(Settings settings, ResolvedTrade resolved, Clock clock) {
    this.settings = settings;
    this.resolved = resolved;
    this.clock = clock;
    for (MarketAverage market : Objects.requireNonNull(resolved.averages().get(Leg.Role.AVERAGE))) {
      for (Fixing fixing : market.fixings()) {
        LocalDate date = fixing.date();
        if (date != null && !fixing.fixed()) {
          dates.put(fixing.time(), date);
        }
      }
    }
  }

  /** The trade's contract, with its rights of early exercise if any are left. */
  static Contract contract(Settings settings, ResolvedTrade resolved, Clock clock) {
    if (!settings.has(EXERCISE) || settings.get(EXERCISE) == ExerciseStyle.EUROPEAN) {
      if (settings.has(FIRST_EXERCISE) && settings.has(EXERCISE)) {
        // One job may sweep the style, or give it for some rows of a book.
        settings.find(FIRST_EXERCISE);
      }
      return resolved.contract();
    }
    return new ExerciseReader(settings, resolved, clock).bermudan();
  }

  private Contract bermudan() {
    Contract european = resolved.contract();
    if (european.continuous()) {
      throw settings.fault(
          EXERCISE, "bermudan needs fixings to exercise on, but they are continuous; give a count");
    }
    double[] times = futureFixings();
    double first = firstExercise();
    double[] early =
        Arrays.stream(times, 0, Math.max(0, times.length - 1))
            .filter(time -> time >= first && everyMarketHasFixed(time))
            .toArray();
    boolean today = first <= 0 && times.length > 0 && fixesToday() && everyMarketHasFixed(0);
    if (early.length == 0 && !today) {
      return european;
    }
    if (!(resolved.trade().payoff() instanceof OptionPayoff option)) {
      throw settings.fault(
          EXERCISE,
          "bermudan is for one call or put, and not for a swap, legs, a digital or a barrier;"
              + " remove one of the two");
    }
    checkStrike(today ? 0 : early[0], times);
    BermudanPayoff payoff =
        new BermudanPayoff(
            option,
            Arrays.stream(early).map(this::delay).toArray(),
            today ? OptionalDouble.of(delayToday()) : OptionalDouble.empty());
    return resolved.paying(payoff);
  }

  private List<Leg> legs(Leg.Role role) {
    return resolved.legs().stream().filter(leg -> leg.role() == role).toList();
  }

  /** The times after today at which any market of the average fixes. */
  private double[] futureFixings() {
    List<double[]> times = new ArrayList<>();
    legs(Leg.Role.AVERAGE).forEach(leg -> times.add(leg.schedule().times()));
    return Arrays.stream(CorrelatedMotions.union(times)).filter(time -> time > 0).toArray();
  }

  /** A month of a strip that ends before {@code first_exercise} is simply European. */
  private double firstExercise() {
    When written = settings.find(FIRST_EXERCISE);
    if (written == null) {
      return 0;
    }
    if (!clock.canPlace(written)) {
      throw settings.fault(FIRST_EXERCISE, Clock.NEEDS_VALUATION_DATE);
    }
    double first = clock.years(written) - SAME_TIME;
    if (first > resolved.maturity() && settings.peek(TradeKeys.STRIP) != TradeKeys.Strip.MONTHLY) {
      throw settings.fault(
          FIRST_EXERCISE, written + " is after maturity, " + clock.maturity() + "; lower it");
    }
    return first;
  }

  private boolean fixesToday() {
    return Objects.requireNonNull(resolved.averages().get(Leg.Role.AVERAGE)).stream()
        .anyMatch(MarketAverage::fixesToday);
  }

  /** A spread whose markets fix on their own days has no average until each of them has fixed. */
  private boolean everyMarketHasFixed(double time) {
    return legs(Leg.Role.AVERAGE).stream()
        .map(Leg::schedule)
        .allMatch(each -> each.history().weight() > 0 || each.times()[0] <= time);
  }

  /** The strike must be known whenever the holder may exercise. */
  private void checkStrike(double firstDate, double[] times) {
    for (Leg leg : legs(Leg.Role.STRIKE_AVERAGE)) {
      if (Arrays.stream(leg.schedule().times()).anyMatch(time -> time > firstDate)) {
        throw settings.fault(
            EXERCISE,
            "bermudan needs a strike that is known on exercise, but its average is still running;"
                + " set first_exercise to the strike's last fixing, or later");
      }
    }
    if (legs(Leg.Role.FINAL_PRICE).isEmpty()) {
      return;
    }
    double[] fixings = resolved.averageLeg().schedule().times();
    if (times[times.length - 1] != resolved.maturity()
        || !legs(Leg.Role.AVERAGE).stream()
            .allMatch(leg -> Arrays.equals(leg.schedule().times(), fixings))) {
      throw settings.fault(
          EXERCISE,
          "bermudan takes a floating strike against the price of each fixing, so the markets must"
              + " fix on the same days, and the last at maturity; remove payment_lag or"
              + " last_fixing");
    }
  }

  private double delay(double time) {
    Map.Entry<Double, LocalDate> fixing = dates.floorEntry(time);
    return fixing == null ? 0 : delay(fixing.getValue());
  }

  private double delayToday() {
    LocalDate today = settings.peek(ContractKeys.VALUATION_DATE);
    return today == null ? 0 : delay(today);
  }

  /** The years from exercise on a date to its payment. */
  private double delay(LocalDate date) {
    if (!(resolved.trade().payment() instanceof Payment.AfterLastFixing lag)) {
      return 0;
    }
    LocalDate paid = clock.calendars().shift(date, lag.businessDays());
    return clock.years(new When(0, paid)) - clock.years(new When(0, date));
  }
}
