package asianmc.job.estimate;

import asianmc.calendar.When;
import asianmc.diagnostic.BadInput;
import asianmc.job.estimate.CurveLikelihood.CurveEstimate;
import asianmc.job.estimate.DailyReturns.ContractReturn;
import asianmc.job.files.MarketData;
import asianmc.job.files.PriceHistory;
import asianmc.job.files.PriceSeries;
import asianmc.job.keys.ContractKeys;
import asianmc.job.keys.FuturesKeys;
import asianmc.job.keys.GabillonKeys;
import asianmc.job.keys.ModelKeys;
import asianmc.job.keys.Setting;
import asianmc.job.keys.Settings;
import asianmc.job.quotes.Futures;
import asianmc.job.quotes.QuotedFuture;
import asianmc.job.resolve.Resolver;
import asianmc.math.Scalars;
import asianmc.model.GabillonParameters;
import asianmc.table.QuoteHistory;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One market's returns up to the valuation date, and what they imply of its own curve. */
final class MarketEstimates {
  /** With fewer daily moves than about a quarter's, the errors themselves cannot be trusted. */
  static final int LEAST_DAYS = 60;

  /** Only the last two years or so are read. */
  private static final int MOST_DATES = 521;

  /** Two factors and a reversion need so many contracts on a day. */
  static final int LEAST_CONTRACTS = 3;

  /** A reversion is undetermined if its error is a larger share of it than this. */
  private static final double LARGEST_RELATIVE_ERROR = 0.5;

  /** Four years, over which a day count's length of a day is taken. */
  private static final int LEAP_CYCLE = 1461;

  final String name;

  /** Whether the job gives it Gabillon's model. */
  final boolean gabillon;

  final boolean normal;
  final List<DailyReturns> days;
  final Map<ReturnReader.Omission, Integer> omitted;

  /** The dates whose rows could not be read. */
  final List<LocalDate> faultyDates = new ArrayList<>();

  /** The years to each live contract's expiry; none for a spot. */
  final double[] expiries;

  final @Nullable Estimated decay;
  final @Nullable CurveEstimate curve;

  private MarketEstimates(
      String name,
      Settings keys,
      NavigableSet<LocalDate> dates,
      Function<LocalDate, Map<When, Double>> pricesOn) {
    this.name = name;
    gabillon = GabillonKeys.chosen(keys) && keys.has(FuturesKeys.FUTURES);
    normal = ModelKeys.normal(keys);
    LocalDate today = keys.get(ContractKeys.VALUATION_DATE);
    NavigableMap<LocalDate, Map<When, Double>> prices = new TreeMap<>();
    for (LocalDate date :
        dates.headSet(today, true).descendingSet().stream().limit(MOST_DATES).toList()) {
      try {
        prices.put(date, pricesOn.apply(date));
      } catch (BadInput fault) {
        faultyDates.add(date);
      }
    }
    double yearsPerDay = Resolver.years(keys, today.plusDays(LEAP_CYCLE)) / LEAP_CYCLE;
    ReturnReader reader = new ReturnReader(prices, normal, yearsPerDay);
    days = reader.days();
    omitted = reader.omitted();
    expiries =
        (prices.isEmpty() ? Set.<When>of() : prices.lastEntry().getValue().keySet())
            .stream()
                .mapToDouble(
                    when -> when.date() == null ? when.years() : Resolver.years(keys, when.date()))
                .filter(years -> years >= 0)
                .sorted()
                .toArray();
    decay = hasEnoughDays() ? ReturnCorrelations.decay(days) : null;
    curve = hasEnoughContracts() && !normal ? determined(CurveLikelihood.estimate(days)) : null;
  }

  /** Null unless the market's futures are a table of several dates. */
  static @Nullable MarketEstimates ofFutures(String name, Settings keys) {
    Setting table = keys.given(FuturesKeys.FUTURES);
    if (table == null
        || !(table.value() instanceof QuoteHistory<?> strips)
        || strips.dates().size() < 2) {
      return null;
    }
    return new MarketEstimates(
        name,
        keys,
        strips.dates(),
        date ->
            ((Futures) strips.on(date))
                .contracts().stream()
                    .filter(future -> !Double.isNaN(future.quote()))
                    .collect(Collectors.toMap(QuotedFuture::expiry, QuotedFuture::quote)));
  }

  /** Null unless the market has a column of {@code price_history}. */
  static @Nullable MarketEstimates ofSpot(String name, Settings keys, MarketData data) {
    PriceHistory history = data.history(name);
    PriceSeries series =
        history == null ? null : history.find(keys).map(PriceSeries::byDay).orElse(null);
    if (series == null) {
      return null;
    }
    NavigableSet<LocalDate> dates = new TreeSet<>(series.rows().keySet());
    dates.removeIf(date -> !series.hasEntry(date));
    return new MarketEstimates(
        name, keys, dates, date -> Map.of(ReturnReader.SPOT, series.on(date)));
  }

  private static @Nullable CurveEstimate determined(@Nullable CurveEstimate estimate) {
    return estimate != null
            && estimate.reversion().error() < LARGEST_RELATIVE_ERROR * estimate.reversion().value()
            && estimate.correlation().error() < LARGEST_RELATIVE_ERROR
        ? estimate
        : null;
  }

  boolean hasEnoughDays() {
    return days.size() >= LEAST_DAYS;
  }

  boolean hasEnoughContracts() {
    return days.stream().filter(day -> day.contracts().size() >= LEAST_CONTRACTS).count()
        >= LEAST_DAYS;
  }

  /** The decay under the market's own model. */
  double decayInUse() {
    return gabillon || decay == null ? 0 : decay.rounded();
  }

  /** Null if the two have too few moves between the same dates. */
  @Nullable Estimated correlationWith(MarketEstimates other) {
    List<DailyReturns> own = sharedWith(other);
    return own.size() < LEAST_DAYS
        ? null
        : ReturnCorrelations.between(
            own, other.sharedWith(this), (first, second) -> attenuation(first, other, second));
  }

  private List<DailyReturns> sharedWith(MarketEstimates other) {
    Map<LocalDate, LocalDate> starts = new HashMap<>();
    other.days.forEach(day -> starts.put(day.to(), day.from()));
    return days.stream().filter(day -> day.from().equals(starts.get(day.to()))).toList();
  }

  /** The correlation of two markets' contracts under their models, if the markets' own is 1. */
  private double attenuation(ContractReturn own, MarketEstimates other, ContractReturn others) {
    double gap = Math.abs(own.yearsLeft() - others.yearsLeft());
    double decayed =
        gap > 0 && !gabillon && !other.gabillon
            ? Scalars.exp(-gap * (decayInUse() + other.decayInUse()) / 2)
            : 1;
    double[] loadings = loadings(own);
    double[] othersLoadings = other.loadings(others);
    return decayed * (loadings[0] * othersLoadings[0] + loadings[1] * othersLoadings[1]);
  }

  /** A contract's correlations with its market's two independent motions, W_s and Z. */
  private double[] loadings(ContractReturn contract) {
    if (!gabillon || curve == null) {
      return new double[] {1, 0};
    }
    GabillonParameters shape = curve.shape();
    double weight = Scalars.exp(-shape.reversion() * contract.yearsLeft());
    double longPart = shape.longVolatility() * (1 - weight);
    double first = shape.shortVolatility() * weight + shape.correlation() * longPart;
    double second = Math.sqrt(1 - shape.correlation() * shape.correlation()) * longPart;
    double length = Math.sqrt(first * first + second * second);
    return new double[] {first / length, second / length};
  }
}
