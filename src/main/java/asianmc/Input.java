package asianmc;

import asianmc.calendar.Period;
import asianmc.calendar.When;
import asianmc.contract.Averaging;
import asianmc.diagnostic.BadInput;
import asianmc.engine.solve.Unknown;
import asianmc.job.keys.ContractKeys;
import asianmc.job.keys.CurrencyKeys;
import asianmc.job.keys.FuturesKeys;
import asianmc.job.keys.GabillonKeys;
import asianmc.job.keys.MarketKeys;
import asianmc.job.keys.MethodKeys;
import asianmc.job.keys.ModelKeys;
import asianmc.job.keys.MonteCarloKeys;
import asianmc.job.keys.NamedKeys;
import asianmc.job.keys.PayoffKeys;
import asianmc.job.keys.SolveKeys;
import asianmc.job.keys.TradeKeys;
import asianmc.job.values.Fixings;
import asianmc.job.values.Key;
import asianmc.job.values.Parsers;
import asianmc.job.values.Quotes;
import asianmc.job.values.Strike;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One thing that is known of an option, its market or how to price it. Each factory stands for the
 * job key of the same name, and has that key's meaning and default. Immutable.
 *
 * <pre>{@code
 * import static asianmc.Input.*;
 *
 * Price price = AsianOption.of(call(100), maturity(1), fixings(12),
 *     spot(100), rate(0.05), volatility(0.2)).price();
 * }</pre>
 *
 * <p>A number that is out of range is an {@link IllegalArgumentException}, here or on pricing.
 */
public final class Input {
  /** By key: a word, or a value of the key's own type. */
  final Map<String, Object> keys = new LinkedHashMap<>();

  private Input() {}

  /** The methods that give an error bar for any contract that they take. */
  public enum Method {
    MONTE_CARLO,
    QUADRATURE,
    AUTO
  }

  /** A curve's value at a date. */
  public record Pillar(LocalDate date, double value) {}

  /** One contract of a strip. */
  public record Future(LocalDate expiry, double price, double volatility) {}

  public static Input call(double strike) {
    return struck("call", new Strike(false, finite("strike", strike)));
  }

  public static Input put(double strike) {
    return struck("put", new Strike(false, finite("strike", strike)));
  }

  /** Pays the average less the strike, and needs no volatility. */
  public static Input swap(double strike) {
    return struck("swap", new Strike(false, finite("strike", strike)));
  }

  /**
   * Calls, puts and swaps on one average: {@code put 70 - call 85}, or {@code call 80 - 2 call 95}.
   * {@link #solveStrike} finds a strike that is written {@code ?}.
   */
  public static Input legs(String formula) {
    return named(ContractKeys.LEGS, formula)
        .without(ContractKeys.TYPE)
        .without(ContractKeys.STRIKE)
        .without(PayoffKeys.PAYOUT);
  }

  /** Pays the final price less the average. */
  public static Input floatingCall() {
    return struck("call", new Strike(true, 0));
  }

  public static Input floatingPut() {
    return struck("put", new Strike(true, 0));
  }

  public static Input geometric() {
    return of(ContractKeys.AVERAGE, Averaging.GEOMETRIC);
  }

  public static Input maturity(double years) {
    return of(ContractKeys.MATURITY, When.ofYears(years));
  }

  public static Input maturity(LocalDate date) {
    return of(ContractKeys.MATURITY, on(date));
  }

  /** So many equally spaced fixings, the last at maturity. */
  public static Input fixings(int count) {
    return of(ContractKeys.FIXINGS, Fixings.counted(count));
  }

  public static Input fixingTimes(double... years) {
    return of(
        ContractKeys.FIXING_TIMES,
        Arrays.stream(years).mapToObj(When::ofYears).toArray(When[]::new));
  }

  public static Input fixingTimes(LocalDate... dates) {
    return of(ContractKeys.FIXING_TIMES, Arrays.stream(dates).map(Input::on).toArray(When[]::new));
  }

  /** Fixes on each business day of these months. */
  public static Input period(YearMonth first, YearMonth last) {
    return of(TradeKeys.PERIOD, Period.of(first, last));
  }

  /** Business days from the last fixing to payment. */
  public static Input paymentLag(long count) {
    return of(TradeKeys.PAYMENT_LAG, count);
  }

  public static Input pastFixings(double... prices) {
    return of(
        ContractKeys.PAST_FIXINGS,
        Arrays.stream(prices).map(price -> finite("past_fixings", price)).toArray());
  }

  public static Input pastAverage(double average, long count) {
    return of(ContractKeys.PAST_AVERAGE, average).and(ContractKeys.PAST_COUNT, count);
  }

  public static Input valuationDate(LocalDate date) {
    return of(ContractKeys.VALUATION_DATE, date);
  }

  /** Such as NYSE, or TARGET+USNY. */
  public static Input calendar(String name) {
    return named(ContractKeys.CALENDAR, name);
  }

  public static Input spot(double value) {
    return of(MarketKeys.SPOT, value);
  }

  /** Continuously compounded. */
  public static Input rate(double flat) {
    return of(MarketKeys.RATE, flat(flat));
  }

  public static Input rate(Pillar... curve) {
    return of(MarketKeys.RATE, quotes(curve));
  }

  public static Input dividend(double flat) {
    return of(MarketKeys.DIVIDEND, flat(flat));
  }

  public static Input dividend(Pillar... curve) {
    return of(MarketKeys.DIVIDEND, quotes(curve));
  }

  public static Input volatility(double flat) {
    return of(MarketKeys.VOLATILITY, flat(flat));
  }

  public static Input volatility(Pillar... curve) {
    return of(MarketKeys.VOLATILITY, quotes(curve));
  }

  public static Input forwardCurve(Pillar... curve) {
    return of(MarketKeys.FORWARD_CURVE, quotes(curve));
  }

  /** In order of expiry. */
  public static Input futures(Future... strip) {
    return of(FuturesKeys.FUTURES, TypedStrip.of(strip));
  }

  public static Input rollDays(long count) {
    return of(FuturesKeys.ROLL_DAYS, count);
  }

  public static Input correlationDecay(double value) {
    return of(FuturesKeys.CORRELATION_DECAY, value);
  }

  /**
   * Gabillon's two-factor curve, for a market of {@link #futures}. Its two volatilities are fitted
   * to theirs, unless {@link #curveVolatilities} gives them.
   */
  public static Input gabillon(double curveReversion, double curveCorrelation) {
    return named(ModelKeys.MODEL, "gabillon")
        .and(GabillonKeys.REVERSION, curveReversion)
        .and(GabillonKeys.FACTOR_CORRELATION, curveCorrelation);
  }

  /** In {@link #gabillon}'s model, those of a future as it expires, and far from its expiry. */
  public static Input curveVolatilities(double shortVolatility, double longVolatility) {
    return of(GabillonKeys.SHORT_VOLATILITY, shortVolatility)
        .and(GabillonKeys.LONG_VOLATILITY, longVolatility);
  }

  /** A named market, with its own prices, volatilities and calendar. */
  public static Input market(String name, Input... quotes) {
    Input market = new Input();
    for (Input quote : quotes) {
      quote.keys.forEach((key, value) -> market.keys.put(name + "." + key, value));
    }
    return market;
  }

  public static Input correlation(String first, String second, double value) {
    Input pair = new Input();
    // In one order, so that a later value replaces an earlier one.
    pair.keys.put(
        NamedKeys.CORRELATIONS + "." + String.join(".", Stream.of(first, second).sorted().toList()),
        value);
    return pair;
  }

  /** What is averaged, in the markets' names: wti, brent - wti, or wti / eurusd. */
  public static Input underlying(String formula) {
    return named(TradeKeys.UNDERLYING, formula);
  }

  /** Such as USD: the one in which the option pays, or in a {@link #market} that of its quotes. */
  public static Input currency(String code) {
    return named(CurrencyKeys.CURRENCY, code);
  }

  /** The interest rate of one currency: a line of {@code [rates]}. */
  public static Input rate(String currency, double flat) {
    return ofCurrency(currency, flat(flat));
  }

  public static Input rate(String currency, Pillar... curve) {
    return ofCurrency(currency, quotes(curve));
  }

  /** Makes a {@link #market} an exchange rate: EUR/USD is the price of a euro in dollars. */
  public static Input pair(String currencies) {
    return named(CurrencyKeys.PAIR, currencies);
  }

  /** Pays the underlying's number in the option's {@link #currency}, unconverted. */
  public static Input quanto() {
    return of(CurrencyKeys.QUANTO, true);
  }

  private static Input ofCurrency(String currency, Quotes rates) {
    Input input = new Input();
    input.keys.put(NamedKeys.RATES + "." + currency, rates);
    return input;
  }

  /** Each market of a spread or a basket fixes on its own business days. */
  public static Input ownFixingDays() {
    return of(TradeKeys.FIXING_DAYS, TradeKeys.FixingDays.OWN);
  }

  /** Converts the average price at the average rate, and not each fixing at its own. */
  public static Input averageRateConversion() {
    return of(TradeKeys.CONVERSION, TradeKeys.ConversionRate.AVERAGE);
  }

  /** Finds the strike that gives this price: {@link Price#solved}. It drops an earlier strike. */
  public static Input solveStrike(double targetPrice) {
    return solve(Unknown.STRIKE, targetPrice).without(ContractKeys.STRIKE);
  }

  /**
   * Cuts the {@link #period} into months, and finds the one strike at which the mean of their
   * prices is this. The Greeks are their means too. It drops an earlier strike.
   */
  public static Input solveFlatStrike(double targetPrice) {
    return solve(Unknown.FLAT_STRIKE, targetPrice)
        .and(TradeKeys.STRIP, TradeKeys.Strip.MONTHLY)
        .without(ContractKeys.STRIKE);
  }

  /** Finds the volatility that gives this price. It drops an earlier volatility. */
  public static Input solveVolatility(double targetPrice) {
    return solve(Unknown.VOLATILITY, targetPrice).without(MarketKeys.VOLATILITY);
  }

  private static Input solve(Unknown unknown, double targetPrice) {
    return of(SolveKeys.SOLVE, unknown).and(SolveKeys.TARGET_PRICE, targetPrice);
  }

  public static Input method(Method method) {
    return named(MethodKeys.METHOD, method.name());
  }

  public static Input paths(long count) {
    return of(MonteCarloKeys.PATHS, count);
  }

  public static Input tolerance(double value) {
    return of(MethodKeys.TOLERANCE, value);
  }

  public static Input seed(long seed) {
    return of(MonteCarloKeys.SEED, seed);
  }

  public static Input greeks(Greek... greeks) {
    return named(
        MethodKeys.GREEKS,
        Stream.of(greeks)
            .map(Greek::name)
            .collect(Collectors.joining(",", greeks.length == 0 ? "none" : "", "")));
  }

  /** Asks for the derivative in every quote: {@link Price#risk}. */
  public static Input risk() {
    return of(MethodKeys.RISK, true);
  }

  static <T> Input of(Key<T> key, T value) {
    return new Input().and(key, value);
  }

  <T> Input and(Key<T> key, T value) {
    keys.put(key.name(), Objects.requireNonNull(value));
    return this;
  }

  /** An empty value removes what an earlier input gave for the key. */
  private Input without(Key<?> key) {
    keys.put(key.name(), "");
    return this;
  }

  private static Input named(Key<?> key, String words) {
    Input input = new Input();
    input.keys.put(key.name(), words);
    return input;
  }

  static Input struck(String type, Strike strike) {
    return named(ContractKeys.TYPE, type)
        .and(ContractKeys.STRIKE, strike)
        .without(ContractKeys.LEGS)
        .without(PayoffKeys.PAYOUT);
  }

  static When on(LocalDate date) {
    return new When(0, Objects.requireNonNull(date));
  }

  private static Quotes flat(double value) {
    return new Quotes(List.of(), new double[] {value});
  }

  private static Quotes quotes(Pillar... curve) {
    if (curve.length == 0) {
      throw new BadInput("a curve needs a pillar");
    }
    return new Quotes(
        Stream.of(curve).map(pillar -> on(pillar.date)).toList(),
        Stream.of(curve).mapToDouble(Pillar::value).toArray(),
        Stream.of(curve).map(pillar -> pillar.date.toString()).toList());
  }

  static double finite(String key, double value) {
    try {
      return Parsers.Range.ANY.checked(value);
    } catch (BadInput e) {
      throw new BadInput(key + " " + e.reason());
    }
  }
}
