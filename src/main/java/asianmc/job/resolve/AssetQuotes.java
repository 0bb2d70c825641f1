package asianmc.job.resolve;

import static asianmc.job.keys.FuturesKeys.FUTURES;
import static asianmc.job.keys.MarketKeys.DIVIDEND;
import static asianmc.job.keys.MarketKeys.FORWARD_CURVE;
import static asianmc.job.keys.MarketKeys.RATE;
import static asianmc.job.keys.MarketKeys.SPOT;
import static asianmc.job.keys.MarketKeys.VOLATILITY;

import asianmc.calendar.When;
import asianmc.contract.Clock;
import asianmc.curve.CarriedForwards;
import asianmc.curve.Curve;
import asianmc.curve.ForwardCurve;
import asianmc.curve.QuotedForwards;
import asianmc.diagnostic.BadInput;
import asianmc.job.keys.ModelKeys;
import asianmc.job.keys.Setting;
import asianmc.job.keys.Settings;
import asianmc.job.keys.SmileKeys;
import asianmc.job.keys.TradeKeys;
import asianmc.job.quotes.QuotedFuture;
import asianmc.job.values.Key;
import asianmc.job.values.Quotes;
import asianmc.math.Decimals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Resolves the quotes and term structures of one spot price, or one future. */
final class AssetQuotes implements ModelKeys.Quoted {
  /** A volatility above 600%, the most that published tests use, was probably meant in per cent. */
  private static final double LARGEST_VOLATILITY = 6;

  /** A "rate" between this and 1 is more likely a discount factor than over 50% a year. */
  private static final double LEAST_FIRST_DISCOUNT = 0.5;

  private final Settings settings;
  private final Clock clock;

  /** The last time for which there is a forward price. */
  private double lastForwardTime = Double.POSITIVE_INFINITY;

  /** Null for a spot price. */
  private final @Nullable QuotedFuture future;

  private @Nullable ForwardCurve forwards;

  /** What multiplies the forwards to meet {@code average_forward}; NaN without that key. */
  private double scale = Double.NaN;

  /** The scaled forwards are held as quotes up to this time. */
  private double scaledUntil;

  /** The keys whose rate sets the forwards, if that is not the rate that discounts. */
  private final @Nullable Settings forwardRate;

  AssetQuotes(
      Settings settings,
      Clock clock,
      @Nullable Settings forwardRate,
      @Nullable QuotedFuture future) {
    this.forwardRate = forwardRate;
    this.settings = settings;
    this.clock = clock;
    this.future = future;
  }

  /** The quotes of one of this market's futures. */
  AssetQuotes future(QuotedFuture contract) {
    AssetQuotes quotes = new AssetQuotes(settings, clock, forwardRate, contract);
    quotes.scaleForwards(scale, scaledUntil);
    return quotes;
  }

  boolean hasPrices() {
    return settings.has(SPOT)
        || settings.has(FORWARD_CURVE)
        || !settings.has(TradeKeys.AVERAGE_FORWARD);
  }

  /** Multiplies the spot and every forward, and holds them as quotes up to {@code horizon}. */
  void scaleForwards(double factor, double horizon) {
    scale = factor;
    scaledUntil = horizon;
    forwards = null;
  }

  @Override
  public ForwardCurve forwards() {
    if (forwards == null) {
      forwards = read();
    }
    return forwards;
  }

  private ForwardCurve read() {
    ForwardCurve quoted =
        future != null ? fromFuture(future) : hasPrices() ? spot() : QuotedForwards.flat(1);
    return Double.isNaN(scale) ? quoted : quoted.scaledAndHeld(scale, scaledUntil);
  }

  @Override
  public double expiry() {
    return future == null ? Double.NaN : years(FUTURES, future.expiry());
  }

  @Override
  public double years(Key<?> key, When when) {
    if (!clock.canPlace(when)) {
      throw settings.fault(key, Clock.NEEDS_VALUATION_DATE);
    }
    return clock.years(when);
  }

  private ForwardCurve spot() {
    if (settings.prevails(FORWARD_CURVE, DIVIDEND)) {
      return fromForwards();
    }
    double spot = checked(SPOT, settings.get(SPOT));
    Curve ownRate = forwardRate();
    return new CarriedForwards(
        spot, ownRate == null ? discount() : ownRate, rates(DIVIDEND), ownRate != null);
  }

  @Override
  public Curve discount() {
    return rates(RATE);
  }

  private @Nullable Curve forwardRate() {
    if (forwardRate == null) {
      return null;
    }
    if (!forwardRate.has(RATE)) {
      settings.note(MarketWarnings.ROW_RATE_SETS_FORWARDS.with(settings.name(SPOT)));
      return null;
    }
    return new AssetQuotes(forwardRate, clock, null, null).rates(RATE);
  }

  private ForwardCurve fromFuture(QuotedFuture contract) {
    if (!(contract.price() > 0) && !ModelKeys.normal(settings)) {
      throw new BadInput(
          contract.place(),
          "the future that expires "
              + contract.label()
              + " must have a positive price, but has "
              + Decimals.exact(contract.price())
              + "; correct it, or use model bachelier");
    }
    return QuotedForwards.flat(contract.price());
  }

  /** Only a normal price may be negative. */
  private double checked(Key<?> key, double price) {
    if ((key.equals(SPOT) ? price < 0 : price <= 0) && !ModelKeys.normal(settings)) {
      throw settings.fault(
          key,
          (key.equals(SPOT) ? "must not be negative" : "must be positive")
              + ", but is "
              + Decimals.exact(price));
    }
    return price;
  }

  /** Forward prices are not extrapolated: for a commodity, that would be a guess. */
  void checkReach(double horizon) {
    if (horizon > lastForwardTime) {
      throw settings.fault(
          FORWARD_CURVE,
          "ends at "
              + Decimals.rounded(lastForwardTime, 4)
              + " years, but a price is needed at "
              + Decimals.rounded(horizon, 4)
              + "; add a later pillar");
    }
  }

  @Override
  public Curve volatility() {
    if (future != null && !overridden(future)) {
      if (!future.inPercent()
          && future.volatility() > LARGEST_VOLATILITY
          && !ModelKeys.normal(settings)) {
        notePercent(settings.name(FUTURES) + ": volatility", future.volatility());
      }
      return Curve.flatVolatility(future.volatility());
    }
    if (future != null && !settings.has(VOLATILITY)) {
      throw new BadInput(
          future.place(),
          "the future that expires "
              + future.label()
              + " has no volatility; give it one, or set "
              + settings.name(VOLATILITY));
    }
    Quotes quotes = quotes(VOLATILITY);
    double[] times = times(VOLATILITY, quotes);
    double[] values = quotes.values();
    for (int k = 1; k < times.length; k++) {
      if (values[k] * values[k] * times[k]
          < values[k - 1] * values[k - 1] * times[k - 1] * (1 - 1e-12)) {
        throw settings.fault(
            VOLATILITY,
            "has a total variance that falls from "
                + quotes.pillars().get(k - 1)
                + " to "
                + quotes.pillars().get(k)
                + "; volatility squared times time must not fall");
      }
    }
    if (values[0] == 0 && values[values.length - 1] > 0) {
      throw settings.fault(VOLATILITY, "must be positive at every pillar of a curve");
    }
    if (!ModelKeys.normal(settings) && quotes.form() == Quotes.QuoteForm.WRITTEN) {
      suspectPercent(VOLATILITY, values, Math.nextUp(LARGEST_VOLATILITY));
    }
    return labelled(Curve.volatilities(times, values), quotes);
  }

  @Override
  public double volatilityToExpiry() {
    if (future == null
        || (overridden(future)
            && (!settings.has(VOLATILITY) || settings.prevails(SmileKeys.SMILE, VOLATILITY)))) {
      return Double.NaN;
    }
    Curve curve = volatility();
    double expiry = expiry();
    return curve.flat() || expiry <= 0
        ? curve.value(0)
        : Math.sqrt(curve.integral(expiry) / expiry);
  }

  @Override
  public List<ModelKeys.Quoted> strip() {
    List<QuotedFuture> contracts = future == null ? List.of() : settings.get(FUTURES).contracts();
    return contracts.stream()
        .<ModelKeys.Quoted>map(this::future)
        .filter(quoted -> quoted.expiry() >= 0)
        .toList();
  }

  @Override
  public @Nullable When writtenExpiry() {
    return future == null ? null : future.expiry();
  }

  /** Whether the key gives this future's volatility: if it has none, or from a later layer. */
  boolean overridden(QuotedFuture contract) {
    Setting key = settings.given(VOLATILITY);
    Setting.Level level = Objects.requireNonNull(settings.given(FUTURES)).level();
    if (key != null && key.level().compareTo(level) < 0 && !key.place().isEmpty()) {
      settings.find(VOLATILITY);
    }
    return Double.isNaN(contract.volatility()) || (key != null && key.level().compareTo(level) > 0);
  }

  /** A table's pillars that have passed are dropped. */
  private Quotes quotes(Key<Quotes> key) {
    Quotes given = settings.get(key);
    if (given.form() == Quotes.QuoteForm.WRITTEN) {
      return given;
    }
    Quotes ahead = given.ahead(pillar -> years(key, pillar));
    if (ahead.pillars().isEmpty()) {
      throw settings.fault(key, "has no pillar after today; check its dates and valuation_date");
    }
    return ahead;
  }

  private static Curve labelled(Curve curve, Quotes quotes) {
    if (quotes.labels().isEmpty()) {
      return curve;
    }
    List<Curve.PillarLabel> pillars = new ArrayList<>();
    for (int k = 0; k < quotes.labels().size(); k++) {
      pillars.add(
          new Curve.PillarLabel(quotes.labels().get(k), quotes.pillars().get(k).date() != null));
    }
    return curve.written(pillars);
  }

  private Curve rates(Key<Quotes> key) {
    Quotes quotes = quotes(key);
    double[] times = times(key, quotes);
    if (quotes.form() == Quotes.QuoteForm.WRITTEN) {
      suspectPercent(key, quotes.values(), 1);
      suspectDiscountFactors(key, quotes, times);
    }
    return labelled(Curve.rates(times, quotes.values()), quotes);
  }

  /** A curve of discount factors starts a little under 1, or under negative rates a little over. */
  private void suspectDiscountFactors(Key<Quotes> key, Quotes quotes, double[] times) {
    double[] values = quotes.values();
    boolean curve = !quotes.pillars().isEmpty();
    boolean nearOne = values[0] > LEAST_FIRST_DISCOUNT && values[0] < (curve ? 1.1 : 1);
    if (!nearOne
        || settings.inPercent(key)
        || Arrays.stream(values).anyMatch(value -> value <= 0)) {
      return;
    }
    StringJoiner rates = new StringJoiner(", ", ", here \"", "\"").setEmptyValue("");
    for (int k = 0; k < quotes.labels().size(); k++) {
      double rate = -StrictMath.log(values[k]) / times[k];
      rates.add(quotes.labels().get(k) + ":" + Decimals.rounded(100 * rate + 0.0, 6) + "%");
    }
    settings.note(
        MarketWarnings.LIKE_DISCOUNT_FACTOR.with(
            settings.name(key) + " " + Decimals.exact(values[0]),
            Decimals.rounded(100 * values[0], 12),
            rates));
  }

  private ForwardCurve fromForwards() {
    Quotes quotes = quotes(FORWARD_CURVE);
    double[] times = times(FORWARD_CURVE, quotes);
    for (double forward : quotes.values()) {
      checked(FORWARD_CURVE, forward);
    }
    double spot =
        checked(SPOT, Objects.requireNonNullElse(settings.find(SPOT), quotes.values()[0]));
    if (quotes.pillars().isEmpty() && spot == quotes.values()[0]) {
      return QuotedForwards.flat(spot);
    }
    if (!settings.has(SPOT) && !quotes.pillars().isEmpty()) {
      settings.note(MarketWarnings.FORWARD_FOR_SPOT.with());
    }
    if (spot == 0) {
      throw settings.fault(SPOT, "must be positive with a forward curve");
    }
    double[] growth = new double[times.length];
    for (int k = 0; k < growth.length; k++) {
      if (!(quotes.values()[k] / spot > 0)) {
        throw settings.fault(FORWARD_CURVE, "cannot pass through 0; give such prices as futures");
      }
      growth[k] = StrictMath.log(quotes.values()[k] / spot) / times[k];
    }
    if (quotes.pillars().isEmpty()) {
      throw settings.fault(
          FORWARD_CURVE, "needs times, as in \"6m:81.2, 1y:79.5\", unless it equals the spot");
    }
    lastForwardTime = times[times.length - 1];
    return new QuotedForwards(
        spot, labelled(Curve.growths(times, growth), quotes), settings.has(SPOT));
  }

  private double[] times(Key<Quotes> key, Quotes quotes) {
    if (quotes.pillars().isEmpty()) {
      return new double[] {1};
    }
    double[] times = new double[quotes.pillars().size()];
    for (int k = 0; k < times.length; k++) {
      times[k] = years(key, quotes.pillars().get(k));
      if (!(times[k] > (k == 0 ? 0 : times[k - 1]))) {
        throw settings.fault(
            key,
            "needs pillars that lie in the future and rise, but "
                + quotes.pillars().get(k)
                + " does not");
      }
    }
    return times;
  }

  @Override
  public void checkUnit(Key<Double> volatility) {
    Double value = settings.peek(volatility);
    if (value != null) {
      suspectPercent(volatility, new double[] {value}, Math.nextUp(LARGEST_VOLATILITY));
    }
  }

  private void suspectPercent(Key<?> key, double[] values, double threshold) {
    for (double value : values) {
      if (Math.abs(value) >= threshold && !settings.inPercent(key)) {
        notePercent(settings.name(key), value);
        return;
      }
    }
  }

  private void notePercent(String name, double value) {
    String written = Decimals.exact(value);
    settings.note(
        MarketWarnings.LIKE_PER_CENT.with(
            name, written, Decimals.rounded(100 * value, 12), written));
  }
}
