package asianmc.job.estimate;

import asianmc.calendar.When;
import asianmc.job.estimate.DailyReturns.ContractReturn;
import asianmc.math.Scalars;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.jspecify.annotations.Nullable;

/**
 * Turns a market's past prices into returns, each of one contract, so that a roll is no move. It
 * leaves out those that say nothing of how the curve moves, and counts them.
 */
final class ReturnReader {
  /** Stands for the expiry of a spot. */
  static final When SPOT = new When(Double.NaN, null);

  /** A move over more calendar days than this spans a gap in the history. */
  private static final int LONGEST_MOVE = 10;

  /** In its last days a contract follows delivery, and not the curve. */
  private static final double LEAST_YEARS_LEFT = 3 / 365.0;

  /** So many contracts are read however far they reach. */
  private static final int NEAREST_CONTRACTS = 12;

  /** Of the later ones, every third is read up to so many years. The rest seldom trade. */
  private static final double MOST_YEARS_LEFT = 3;

  /** Contracts that expire closer together than this, such as daily ones, are thinned. */
  private static final double LEAST_SPACING = 15 / 365.0;

  /** An unchanged price is stale if its neighbour moved by more ticks than this. */
  private static final double STALE_TICKS = 3.5;

  /** For so many days after that, each unchanged price of the contract counts as stale. */
  private static final int ILLIQUID_DAYS = 30;

  /** A wrong price leaves its day's median return by more of the front's deviations than this. */
  private static final double OUTLIER_DEVIATIONS = 8;

  /** The median of the size of a standard normal. */
  private static final double MEDIAN_SIZE = 0.6745;

  /** Why a return is left out. */
  enum Omission {
    STALE("stale"),
    NOT_POSITIVE("not positive"),
    LEAP("leaping"),
    AFTER_GAP("after a gap");

    final String words;

    Omission(String words) {
      this.words = words;
    }
  }

  /** One contract's prices on two successive dates. */
  private record PricePair(When expiry, double yearsLeft, double before, double after) {
    double change() {
      return Math.abs(after - before);
    }
  }

  private final NavigableMap<LocalDate, Map<When, Double>> prices;
  private final boolean normal;
  private final double yearsPerDay;
  private final Map<When, Integer> contractNumbers = new LinkedHashMap<>();
  private final Map<Omission, Integer> omitted = new EnumMap<>(Omission.class);
  private final List<DailyReturns> days = new ArrayList<>();
  private final Map<When, LocalDate> illiquidUntil = new HashMap<>();
  private final double tick;

  /** The contracts whose price was stale on the last date that was read. */
  private Set<When> stale = Set.of();

  /**
   * @param prices by date, each contract's price by its expiry
   * @param normal whether moves are differences, and prices may be negative
   * @param yearsPerDay a calendar day under the job's day count
   */
  ReturnReader(
      NavigableMap<LocalDate, Map<When, Double>> prices, boolean normal, double yearsPerDay) {
    this.prices = prices;
    this.normal = normal;
    this.yearsPerDay = yearsPerDay;
    numberContracts();
    List<LocalDate> dates = tradingDates();
    List<List<PricePair>> moves = new ArrayList<>();
    for (int k = 1; k < dates.size(); k++) {
      moves.add(pairs(dates.get(k - 1), dates.get(k)));
    }
    tick = smallestChange(moves);
    for (int k = 1; k < dates.size(); k++) {
      read(dates.get(k - 1), dates.get(k), moves.get(k - 1));
    }
    dropOutliers();
    days.removeIf(day -> day.contracts().isEmpty());
  }

  List<DailyReturns> days() {
    return days;
  }

  /** How many returns were left out for each reason. */
  Map<Omission, Integer> omitted() {
    return omitted;
  }

  private double yearsLeft(When expiry, LocalDate day) {
    LocalDate date = expiry.date();
    return date == null ? expiry.years() : ChronoUnit.DAYS.between(day, date) * yearsPerDay;
  }

  private void numberContracts() {
    List<When> expiries =
        prices.values().stream()
            .flatMap(strip -> strip.keySet().stream())
            .distinct()
            .sorted(Comparator.comparingDouble(expiry -> yearsLeft(expiry, LocalDate.EPOCH)))
            .toList();
    double last = Double.NEGATIVE_INFINITY;
    for (When expiry : expiries) {
      double time = yearsLeft(expiry, LocalDate.EPOCH);
      if (expiry.equals(SPOT) || time - last >= LEAST_SPACING) {
        contractNumbers.put(expiry, contractNumbers.size());
        last = time;
      }
    }
  }

  /** Vendors fill a weekend or a holiday with the prices of the day before. */
  private List<LocalDate> tradingDates() {
    List<LocalDate> dates = new ArrayList<>();
    Map<When, Double> previous = Map.of();
    for (Map.Entry<LocalDate, Map<When, Double>> day : prices.entrySet()) {
      Map<When, Double> strip = day.getValue();
      boolean copied = strip.size() > 2 && previous.entrySet().containsAll(strip.entrySet());
      if (isWeekday(day.getKey()) && !strip.isEmpty() && !copied) {
        dates.add(day.getKey());
        previous = strip;
      }
    }
    return dates;
  }

  private static boolean isWeekday(LocalDate date) {
    return date.getDayOfWeek().compareTo(DayOfWeek.FRIDAY) <= 0;
  }

  private List<PricePair> pairs(LocalDate from, LocalDate to) {
    Map<When, Double> earlier = Objects.requireNonNull(prices.get(from));
    Map<When, Double> later = Objects.requireNonNull(prices.get(to));
    List<PricePair> pairs = new ArrayList<>();
    contractNumbers.forEach(
        (expiry, number) -> {
          Double before = earlier.get(expiry);
          Double after = later.get(expiry);
          if (before == null || after == null || yearsLeft(expiry, to) < LEAST_YEARS_LEFT) {
            return;
          }
          double years = (yearsLeft(expiry, from) + yearsLeft(expiry, to)) / 2;
          if (pairs.size() < NEAREST_CONTRACTS || (number % 3 == 0 && years <= MOST_YEARS_LEFT)) {
            pairs.add(new PricePair(expiry, years, before, after));
          }
        });
    return pairs;
  }

  /** In a history of any length, the smallest change of a price is one tick. */
  private static double smallestChange(List<List<PricePair>> moves) {
    return moves.stream()
        .flatMap(List::stream)
        .filter(pair -> pair.change() > 1e-12 * Math.abs(pair.before))
        .mapToDouble(PricePair::change)
        .min()
        .orElse(0);
  }

  private void read(LocalDate from, LocalDate to, List<PricePair> pairs) {
    boolean afterGap = ChronoUnit.DAYS.between(from, to) > LONGEST_MOVE;
    long weekdays = afterGap ? 0 : from.datesUntil(to).filter(ReturnReader::isWeekday).count();
    List<ContractReturn> returns = new ArrayList<>();
    Set<When> staleNow = new HashSet<>();
    for (int k = 0; k < pairs.size(); k++) {
      PricePair pair = pairs.get(k);
      boolean wasStale = stale.contains(pair.expiry);
      if (pair.change() == 0 && neighboursChange(pairs, k) > STALE_TICKS * tick) {
        illiquidUntil.put(pair.expiry, to.plusDays(ILLIQUID_DAYS));
      }
      if (pair.change() == 0 && !to.isAfter(illiquidUntil.getOrDefault(pair.expiry, from))) {
        staleNow.add(pair.expiry);
      }
      // The move after a stale price makes up for several days, so it is left out too.
      Omission omission =
          afterGap
              ? Omission.AFTER_GAP
              : wasStale || staleNow.contains(pair.expiry) ? Omission.STALE : fault(pair);
      if (omission == null) {
        returns.add(contractReturn(pair, weekdays));
      } else {
        omitted.merge(omission, 1, Integer::sum);
      }
    }
    stale = staleNow;
    days.add(new DailyReturns(from, to, returns));
  }

  /** The change of the nearest contract that has one, or 0. */
  private static double neighboursChange(List<PricePair> pairs, int position) {
    for (int distance = 1; distance < pairs.size(); distance++) {
      for (int k : new int[] {position - distance, position + distance}) {
        if (k >= 0 && k < pairs.size() && pairs.get(k).change() > 0) {
          return pairs.get(k).change();
        }
      }
    }
    return 0;
  }

  private @Nullable Omission fault(PricePair pair) {
    if (normal) {
      return null;
    }
    if (!(pair.before > 0 && pair.after > 0)) {
      return Omission.NOT_POSITIVE;
    }
    return pair.after > 2 * pair.before || pair.before > 2 * pair.after ? Omission.LEAP : null;
  }

  /**
   * Each rounded price is off by a uniform error, whose variance is a twelfth of a tick squared.
   */
  private ContractReturn contractReturn(PricePair pair, long weekdays) {
    double move = normal ? pair.after - pair.before : Scalars.log(pair.after / pair.before);
    double rounding = tick * tick / 6 / (normal ? 1 : pair.before * pair.after);
    return new ContractReturn(
        Objects.requireNonNull(contractNumbers.get(pair.expiry)),
        pair.yearsLeft,
        move / Math.sqrt((double) weekdays),
        rounding / weekdays);
  }

  private void dropOutliers() {
    double[] frontSizes =
        days.stream()
            .filter(day -> !day.contracts().isEmpty())
            .mapToDouble(day -> Math.abs(day.contracts().get(0).value()))
            .filter(size -> size > 0)
            .toArray();
    double limit = OUTLIER_DEVIATIONS * median(frontSizes) / MEDIAN_SIZE;
    for (DailyReturns day : days) {
      int count = day.contracts().size();
      double middle = median(day.contracts().stream().mapToDouble(ContractReturn::value).toArray());
      if (day.contracts().removeIf(each -> Math.abs(each.value() - middle) > limit)) {
        omitted.merge(Omission.LEAP, count - day.contracts().size(), Integer::sum);
      }
    }
  }

  private static double median(double[] values) {
    return new Median().evaluate(values);
  }
}
