package asianmc.job.compare;

import static asianmc.job.keys.ContractKeys.PAST_AVERAGE;
import static asianmc.job.keys.ContractKeys.PAST_COUNT;
import static asianmc.job.keys.ContractKeys.PAST_FIXINGS;
import static asianmc.job.keys.ContractKeys.TODAYS_FIXING;

import asianmc.calendar.When;
import asianmc.contract.Contract;
import asianmc.contract.Conversion;
import asianmc.contract.Fixing;
import asianmc.contract.Leg;
import asianmc.contract.PastMarket;
import asianmc.contract.Schedule;
import asianmc.contract.TodaysFixing;
import asianmc.contract.TodaysFixing.PriceOrigin;
import asianmc.diagnostic.BadInput;
import asianmc.job.files.MarketData;
import asianmc.job.keys.Setting;
import asianmc.job.keys.Settings;
import asianmc.job.keys.Trace.Observation;
import asianmc.job.keys.TradeKeys;
import asianmc.job.resolve.Resolver;
import asianmc.job.values.Key;
import asianmc.job.values.Raw;
import asianmc.market.Market;
import asianmc.problem.Problem;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * The past of an old trade at a later date. What the old run had fixed keeps its price, and each
 * fixing since then takes its real price if that is known, or else the old run's forward.
 */
final class AssumedFixings {
  private final Revaluation old;
  private final RealPrices real;

  /** The trade's own average: for each fixing, what it reads of each market. */
  private final List<List<Observation>> average;

  /** A day for which a real price was wanted and not found. */
  private @Nullable LocalDate unpriced;

  /** The price of every fixing, if the trade's row in the new run has them; or else none. */
  private double[] listed = {};

  /** Gives the price that a market really had. */
  interface RealPrices {
    /** Keeps every old forward. */
    RealPrices NONE = (market, date) -> OptionalDouble.empty();

    OptionalDouble on(String market, LocalDate date);
  }

  AssumedFixings(Revaluation old, RealPrices real) {
    this.old = old;
    this.real = real;
    average = byFixing(old);
  }

  private static List<List<Observation>> byFixing(Revaluation traced) {
    return List.copyOf(
        traced.trace().observations.getOrDefault(Leg.Role.AVERAGE, List.of()).stream()
            .collect(Collectors.groupingBy(Observation::number, TreeMap::new, Collectors.toList()))
            .values());
  }

  @Nullable LocalDate unpriced() {
    return unpriced;
  }

  /** A paid trade may have stayed in the book, with all its fixings among its past prices. */
  void takePricesOf(Settings row) {
    double[] prices = row.peek(PAST_FIXINGS);
    Double mean = row.peek(PAST_AVERAGE);
    Long count = row.peek(PAST_COUNT);
    if (row.peek(TradeKeys.STRIP) == TradeKeys.Strip.MONTHLY) {
      return;
    }
    if (prices != null && prices.length == average.size()) {
      listed = prices;
    } else if (mean != null
        && (count == null
            ? !mean.equals(old.keys().peek(PAST_AVERAGE))
            : count == average.size())) {
      listed = new double[average.size()];
      Arrays.fill(listed, mean);
    }
  }

  /**
   * Puts these prices in place of the keys' own.
   *
   * @param date the valuation date of the keys
   * @param todayFixed whether a fixing on that date is known too
   * @param rescheduled whether the keys have the schedule of {@link #movedToThePastIn}
   */
  MarketData apply(
      Settings keys, MarketData markets, LocalDate date, boolean todayFixed, boolean rescheduled) {
    List.of(PAST_FIXINGS, PAST_AVERAGE, PAST_COUNT, TODAYS_FIXING, TradeKeys.STRIP)
        .forEach(keys::remove);
    if (todayFixed) {
      put(keys, TODAYS_FIXING, new TodaysFixing(PriceOrigin.HISTORY, Double.NaN));
    }
    if (old.point().problem().continuous()) {
      extendWindow(keys, date);
    } else if (hasOwnPrices() || rescheduled || listed.length > 0) {
      listPrices(keys, date, rescheduled);
    }
    Map<String, PastMarket> past = new HashMap<>();
    for (Market market : Objects.requireNonNull(old.trace().snapshot).markets()) {
      past.put(market.name(), new AssumedHistory(market.name()));
    }
    return markets.withPast(past);
  }

  /** Whether the trade itself gives past prices, which are then of its whole underlying. */
  private boolean hasOwnPrices() {
    return average.stream().anyMatch(reads -> isOwn(reads.get(0).fixing()));
  }

  private static boolean isOwn(Fixing fixing) {
    return fixing.fixed() && !fixing.fromHistory();
  }

  /**
   * Whether the schedule lists only the fixings to come, and the new run's has moved those in
   * between to its past. Its count of fixings or its first one then changes with time alone.
   */
  boolean movedToThePastIn(Revaluation later, LocalDate date) {
    long passed = average.stream().filter(reads -> isBefore(reads.get(0).fixing(), date)).count();
    List<List<Observation>> now = byFixing(later);
    return now.size() == average.size()
        && now.stream().anyMatch(reads -> reads.get(0).fixing().date() == null)
        && passed > average.stream().filter(reads -> reads.get(0).fixing().fixed()).count()
        && passed == now.stream().filter(reads -> reads.get(0).fixing().fixed()).count();
  }

  private boolean isBefore(Fixing fixing, LocalDate date) {
    LocalDate day = fixing.date();
    return day != null ? day.isBefore(date) : fixing.fixed() || fixing.time() < yearsTo(date);
  }

  private double yearsTo(LocalDate date) {
    return Resolver.years(old.keys(), date);
  }

  private void listPrices(Settings keys, LocalDate date, boolean undatedToo) {
    DoubleStream.Builder prices = DoubleStream.builder();
    for (int k = 0; k < average.size(); k++) {
      Fixing fixing = average.get(k).get(0).fixing();
      double own = listed.length > 0 ? listed[k] : isOwn(fixing) ? fixing.price() : Double.NaN;
      if (isBefore(fixing, date) && (undatedToo || fixing.fixed() || fixing.date() != null)) {
        prices.add(Double.isNaN(own) ? ofUnderlying(average.get(k)) : own);
      } else if (!Double.isNaN(own)) {
        put(keys, TODAYS_FIXING, new TodaysFixing(PriceOrigin.GIVEN, own));
      }
    }
    put(keys, PAST_FIXINGS, prices.build().toArray());
  }

  /** The sum of the components' prices at one fixing. A rate follows the price that it converts. */
  private double ofUnderlying(List<Observation> reads) {
    double sum = 0;
    double term = 0;
    for (Observation read : reads) {
      if (!Double.isNaN(read.weight())) {
        sum += term;
        term = read.fixing().weight() > 0 ? read.weight() / read.fixing().weight() : 1;
      }
      term = read.market().startsWith("/") ? term / price(read) : term * price(read);
    }
    return sum + term;
  }

  private double price(Observation read) {
    LocalDate date = read.fixing().date();
    OptionalDouble published = date == null ? OptionalDouble.empty() : real.on(market(read), date);
    if (published.isEmpty() && !read.fixing().fixed() && real != RealPrices.NONE) {
      unpriced = date;
    }
    return published.orElse(read.price());
  }

  private static String market(Observation read) {
    boolean converts = read.market().startsWith("/") || read.market().startsWith("*");
    return converts ? read.market().substring(2) : read.market();
  }

  /** A continuous average gains the time in between, at the forward of its middle. */
  private void extendWindow(Settings keys, LocalDate date) {
    Problem problem = old.point().problem();
    Schedule window = problem.contract().average().schedule();
    double start = window.times()[0];
    double end = Math.min(yearsTo(date), window.times()[1]);
    double fixed = window.history().weight();
    double gained = (1 - fixed) * Math.max(0, end - start) / (window.times()[1] - start);
    double forward = 0;
    for (Leg leg : problem.contract().legs()) {
      if (leg.role() == Leg.Role.AVERAGE) {
        Conversion by = leg.conversion();
        double price =
            leg.isReciprocal()
                ? 1
                : problem.firstAsset(leg.underlying()).forwards().forward((start + end) / 2);
        double converted =
            by == null
                ? price
                : by.apply(
                    price, problem.firstAsset(by.rate()).forwards().forward((start + end) / 2));
        forward += (problem.contract().floating() ? -1 : 1) * leg.weight() * converted;
      }
    }
    if (fixed + gained > 0) {
      double soFar = Objects.requireNonNullElse(old.keys().peek(PAST_AVERAGE), forward);
      double share = gained / (fixed + gained);
      put(keys, PAST_AVERAGE, mixed(problem.contract(), soFar, forward, share));
      unpriced = gained > 0 && real != RealPrices.NONE ? date : unpriced;
    }
  }

  /** The average so far, once {@code share} of it is at this price. A reciprocal's is harmonic. */
  private static double mixed(Contract contract, double soFar, double price, double share) {
    if (contract.average().isReciprocal()) {
      return 1 / ((1 - share) / soFar + share / price);
    }
    return contract.geometric()
        ? soFar * StrictMath.pow(price / soFar, share)
        : soFar + share * (price - soFar);
  }

  /** Each market's price at maturity, if a floating strike reads it. */
  Map<String, Double> finalPrices() {
    Map<String, Double> prices = new HashMap<>();
    for (Observation read :
        old.trace().observations.getOrDefault(Leg.Role.FINAL_PRICE, List.of())) {
      prices.put(market(read), price(read));
    }
    return prices;
  }

  private static <T> void put(Settings keys, Key<T> key, T value) {
    keys.put(new Setting(key, Raw.of(""), value, "", Setting.Level.SWEEP));
  }

  /** One market's prices on the days on which the trade fixes. */
  private final class AssumedHistory implements PastMarket, PastMarket.DatedPrices {
    private final Map<LocalDate, Observation> reads = new HashMap<>();

    AssumedHistory(String market) {
      for (List<Observation> part : old.trace().observations.values()) {
        for (Observation read : part) {
          LocalDate date = read.fixing().date();
          if (date != null && market(read).equals(market)) {
            reads.putIfAbsent(date, read);
          }
        }
      }
    }

    @Override
    public DatedPrices pricesFor(List<When> schedule) {
      return this;
    }

    @Override
    public void checkSpotStandsFor(LocalDate today, List<When> schedule, double spot) {}

    @Override
    public double on(LocalDate date) {
      Observation read = reads.get(date);
      if (read == null) {
        throw new BadInput("the old run has no fixing on " + date);
      }
      return price(read);
    }

    @Override
    public String source(LocalDate date) {
      return "the old run";
    }
  }
}
