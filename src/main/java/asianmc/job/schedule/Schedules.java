package asianmc.job.schedule;

import static asianmc.job.keys.ContractKeys.FIRST_FIXING;
import static asianmc.job.keys.ContractKeys.FIXINGS;
import static asianmc.job.keys.ContractKeys.FIXING_TIMES;
import static asianmc.job.keys.ContractKeys.LAST_FIXING;
import static asianmc.job.keys.ContractKeys.MATURITY;
import static asianmc.job.keys.ContractKeys.PAST_AVERAGE;
import static asianmc.job.keys.ContractKeys.PAST_COUNT;
import static asianmc.job.keys.ContractKeys.PAST_FIXINGS;
import static asianmc.job.keys.ContractKeys.WEIGHTS;

import asianmc.contract.History;
import asianmc.contract.Schedule;
import asianmc.job.files.PriceHistory;
import asianmc.job.keys.Fixings;
import asianmc.job.keys.Key;
import asianmc.job.keys.Settings;
import asianmc.job.keys.When;
import asianmc.math.Decimals;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Resolves one point's fixings, past and future. A fixing on the valuation date is the spot. */
public final class Schedules {
  /** A past fixing this many times the spot, or less than it, was probably misread. */
  private static final double IMPLAUSIBLE = 20;

  private final Settings settings;
  private final Clock clock;
  private final @Nullable PriceHistory prices;
  private final double spot;
  private final When maturity;
  private final double end;

  public Schedules(Settings settings, Clock clock, @Nullable PriceHistory prices, double spot) {
    this.settings = settings;
    this.clock = clock;
    this.prices = prices;
    this.spot = spot;
    maturity = settings.get(MATURITY);
    end = clock.years(MATURITY, maturity);
    if (end < 0) {
      throw settings.fault(
          MATURITY,
          maturity.date() == null
              ? "must not be negative, but is " + maturity
              : maturity + " is before valuation_date: the option has expired");
    }
  }

  public double maturity() {
    return end;
  }

  public Schedule resolve() {
    if (settings.prevails(FIXING_TIMES, FIXINGS, FIRST_FIXING, LAST_FIXING)) {
      return listed(FIXING_TIMES, List.of(settings.get(FIXING_TIMES)), false);
    }
    Fixings fixings = settings.get(FIXINGS);
    if (fixings.spacing() == Fixings.Spacing.EQUAL && fixings.count() == 0) {
      return weighted(new double[0], past(List.of(), false));
    }
    // One fixing needs one time, which either key may give.
    boolean single =
        fixings.count() == 1 && settings.has(FIRST_FIXING) && !settings.has(LAST_FIXING);
    When last =
        single ? settings.get(FIRST_FIXING) : settings.or(LAST_FIXING, maturity, maturity.text());
    if (single) {
      settings.find(LAST_FIXING);
    }
    double lastTime = inLife(single ? FIRST_FIXING : LAST_FIXING, last);
    return switch (fixings.spacing()) {
      case EQUAL -> equal(fixings.count(), lastTime);
      case CONTINUOUS -> continuous(lastTime);
      default ->
          listed(
              FIXINGS,
              FixingDates.of(settings, fixings.spacing(), clock, maturity, last),
              settings.has(FIRST_FIXING));
    };
  }

  private double inLife(Key<?> key, When when) {
    double time = clock.years(key, when);
    if (time > end) {
      throw settings.fault(key, when + " is after maturity, " + maturity + "; no fixing may be");
    }
    return time;
  }

  private Schedule equal(int count, double last) {
    When fallback = new When(last / count, null);
    double first = inLife(FIRST_FIXING, settings.or(FIRST_FIXING, fallback, fallback.text()));
    if (first < 0 || last < 0) {
      throw settings.fault(
          last < 0 ? LAST_FIXING : FIRST_FIXING,
          "is in the past, but a count of fixings is of future ones; give the others as"
              + " past_fixings");
    }
    if (count == 1 ? first != last : !(first < last)) {
      throw settings.fault(
          FIRST_FIXING,
          "must be "
              + (count == 1 ? "equal to" : "before")
              + " last_fixing, "
              + Decimals.exact(last)
              + ", for "
              + count
              + (count == 1 ? " fixing" : " fixings")
              + ", but is "
              + Decimals.exact(first));
    }
    return weighted(Schedule.spaced(first, last, count), past(List.of(), false));
  }

  private Schedule continuous(double last) {
    double first = inLife(FIRST_FIXING, settings.or(FIRST_FIXING, new When(0, null), "0"));
    if (!(last - first > 1e-9) || (last > 0 && last < 1e-9)) {
      throw settings.fault(FIRST_FIXING, "must be before last_fixing for a continuous average");
    }
    if (first >= 0) {
      return Schedule.window(first, last, History.NONE);
    }
    Double average = settings.find(PAST_AVERAGE);
    if (average == null) {
      throw settings.fault(
          FIRST_FIXING, "is in the past, so past_average is needed; give it a value");
    }
    return last <= 0
        ? weighted(new double[0], new double[] {average})
        : Schedule.window(0, last, History.NONE.plus(-first / (last - first), average));
  }

  /** {@code complete} says that the list holds the past fixings too, even if there are none. */
  private Schedule listed(Key<?> key, List<When> fixings, boolean complete) {
    List<LocalDate> pastDates = new ArrayList<>();
    double[] times = new double[fixings.size()];
    When before = null;
    for (int j = 0; j < times.length; j++) {
      When fixing = clock.dated(fixings.get(j));
      LocalDate date = fixing.date();
      times[j] = inLife(key, fixing);
      if (before != null
          && !(date != null && before.date() != null
              ? date.isAfter(before.date())
              : times[j] > times[j - 1])) {
        throw settings.fault(key, "must rise, but " + fixing + " follows " + before);
      }
      if (times[j] < 0 && date == null) {
        throw settings.fault(
            key, "must not be negative, but has " + fixing + "; give past prices as past_fixings");
      }
      if (times[j] < 0 && date != null) {
        pastDates.add(date);
      }
      before = fixing;
    }
    return weighted(
        Arrays.copyOfRange(times, pastDates.size(), times.length),
        past(pastDates, complete || !pastDates.isEmpty()));
  }

  private double[] past(List<LocalDate> dates, boolean complete) {
    double[] past;
    Key<?> source = PAST_FIXINGS;
    if (settings.prevails(PAST_AVERAGE, PAST_FIXINGS)) {
      Long count = settings.find(PAST_COUNT);
      if (count == null && !complete) {
        throw settings.fault(
            PAST_AVERAGE, "needs past_count, or a schedule in dates that starts in the past");
      }
      past = new double[count == null ? Math.max(1, dates.size()) : count.intValue()];
      Arrays.fill(past, settings.get(PAST_AVERAGE));
      source = count == null ? PAST_AVERAGE : PAST_COUNT;
    } else {
      past = settings.find(PAST_FIXINGS);
      if (past == null) {
        past = prices == null || dates.isEmpty() ? new double[0] : prices.on(dates, settings);
      }
    }
    if (complete && past.length != dates.size()) {
      throw settings.fault(
          source,
          "gives "
              + past.length
              + " past fixings, but the schedule has "
              + dates.size()
              + " before valuation_date; one on that date is the spot, and is not past");
    }
    if (spot > 0
        && Arrays.stream(past)
            .anyMatch(price -> price > IMPLAUSIBLE * spot || price < spot / IMPLAUSIBLE)) {
      settings.notes.add("a past fixing is far from the spot: check its units and separators");
    }
    return past;
  }

  private Schedule weighted(double[] times, double[] past) {
    int count = past.length + times.length;
    if (count == 0) {
      throw settings.fault(FIXINGS, "gives no fixing at all; raise it, or give past_fixings");
    }
    double[] weights = settings.find(WEIGHTS);
    if (weights == null) {
      weights = new double[count];
      Arrays.fill(weights, 1);
    } else if (weights.length != count) {
      throw settings.fault(
          WEIGHTS,
          "has "
              + weights.length
              + " values, but there are "
              + count
              + " fixings, "
              + past.length
              + " of them past");
    }
    double total = 0;
    for (double weight : weights) {
      total += weight;
    }
    if (!(total > 0)) {
      throw settings.fault(WEIGHTS, "must not all be 0");
    }
    History history = History.NONE;
    for (int k = 0; k < past.length; k++) {
      history = history.plus(weights[k] / total, past[k]);
    }
    // A day count can give two dates one time. They are merged, and fixings of no weight dropped.
    double[] kept = new double[times.length];
    double[] shares = new double[times.length];
    int size = 0;
    for (int j = 0; j < times.length; j++) {
      if (weights[past.length + j] > 0) {
        size += size > 0 && kept[size - 1] >= times[j] ? 0 : 1;
        kept[size - 1] = times[j];
        shares[size - 1] += weights[past.length + j] / total;
      }
    }
    return new Schedule(Arrays.copyOf(kept, size), Arrays.copyOf(shares, size), history, false);
  }
}
