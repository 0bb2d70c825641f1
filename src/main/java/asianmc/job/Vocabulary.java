package asianmc.job;

import static asianmc.job.Parsers.Range.ANY;
import static asianmc.job.Parsers.Range.CORRELATION;
import static asianmc.job.Parsers.Range.NOT_NEGATIVE;
import static asianmc.job.Parsers.Range.POSITIVE;
import static asianmc.job.Parsers.Range.PROBABILITY;

import asianmc.contract.Averaging;
import asianmc.contract.OptionType;
import asianmc.job.Key.Parser;
import asianmc.job.Key.Scope;
import asianmc.pricing.Control;
import asianmc.pricing.Estimator;
import asianmc.pricing.Method;
import asianmc.pricing.Quantity;
import asianmc.pricing.Streams;
import asianmc.random.Sampler;
import asianmc.text.BadInput;
import asianmc.text.Conventions;
import asianmc.text.Dates;
import asianmc.text.Names;
import java.nio.charset.Charset;
import java.time.LocalDate;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Every key. One line here makes it a job key, a flag, a sweep axis and a column of a book. */
public final class Vocabulary {
  private static final Map<String, Key<?>> KEYS = new LinkedHashMap<>();
  private static final Parser<When> TIME =
      (raw, conventions) -> When.parse(raw.single(), conventions);
  private static final Parser<String> TEXT = Parsers::text;
  private static final Parser<Boolean> TRUTH = Parsers::truth;

  /** Other words for keys, which must not pass unnoticed. */
  private static final Map<String, String> SYNONYMS =
      Map.of(
          "vol",
          "volatility",
          "sigma",
          "volatility",
          "expiry",
          "maturity",
          "expiry_date",
          "maturity",
          "maturity_date",
          "maturity",
          "strike_price",
          "strike",
          "spot_price",
          "spot",
          "dividend_yield",
          "dividend",
          "interest_rate",
          "rate",
          "option_type",
          "type");

  static final Key<String> NAME =
      key("name", Scope.JOB, String.class, TEXT, null, "The run's name.");
  static final Key<String> BOOK =
      key("book", Scope.JOB, String.class, TEXT, null, "A CSV or .xlsx file of trades.");

  static final Key<OptionType> TYPE = choice("type", OptionType.class, "call");
  static final Key<Averaging> AVERAGE = choice("average", Averaging.class, "arithmetic");
  static final Key<Strike> STRIKE =
      point("strike", Strike.class, Strike::parse, null, "A number, or floating.");
  static final Key<When> MATURITY =
      point("maturity", When.class, TIME, null, "When the option pays: years, or a date.");
  static final Key<Fixings> FIXINGS =
      point(
          "fixings",
          Fixings.class,
          Fixings::parse,
          null,
          "A count, continuous, daily, weekly or monthly.");
  static final Key<When> FIRST_FIXING =
      point("first_fixing", When.class, TIME, null, "Default: last_fixing / fixings.");
  static final Key<When> LAST_FIXING =
      point("last_fixing", When.class, TIME, null, "Default: maturity.");
  static final Key<When[]> FIXING_TIMES =
      point(
          "fixing_times",
          When[].class,
          Parsers::times,
          null,
          "Times or dates, instead of the three above.");
  static final Key<double[]> PAST_FIXINGS =
      point("past_fixings", double[].class, POSITIVE::readAll, null, "Prices already fixed.");
  static final Key<Double> PAST_AVERAGE =
      number("past_average", POSITIVE, null, "The average so far, instead of past_fixings.");
  static final Key<Long> PAST_COUNT =
      point(
          "past_count",
          Long.class,
          Parsers.whole(0, Fixings.MOST),
          null,
          "How many fixings past_average covers.");
  static final Key<String> PRICE_HISTORY =
      key(
          "price_history",
          Scope.INPUT,
          String.class,
          TEXT,
          null,
          "A file of dated prices that gives the past fixings.");
  static final Key<String> HISTORY_COLUMN =
      key(
          "history_column",
          Scope.OPTIONAL,
          String.class,
          TEXT,
          null,
          "The column of price_history to use.");
  static final Key<double[]> WEIGHTS =
      point(
          "weights",
          double[].class,
          NOT_NEGATIVE::readAll,
          null,
          "One per fixing, past ones first.");
  static final Key<LocalDate> VALUATION_DATE =
      key(
          "valuation_date",
          Scope.OPTIONAL,
          LocalDate.class,
          (raw, conventions) -> Dates.required(raw.single(), conventions),
          null,
          "Today, for contracts in dates.");
  static final Key<String> CALENDAR =
      key(
          "calendar",
          Scope.OPTIONAL,
          String.class,
          (raw, conventions) -> Calendars.checkCalendar(raw.single()),
          "weekends",
          "Business days: weekends, none, NYSE, GBLO, EUTA and others.");
  static final Key<String> DAY_COUNT =
      key(
          "day_count",
          Scope.OPTIONAL,
          String.class,
          (raw, conventions) -> Calendars.checkDayCount(raw.single()),
          "act/365",
          "act/365, act/360, act/act, 30/360, 30e/360 or bus/252.");

  static final Key<Double> SPOT = number("spot", NOT_NEGATIVE, null, "Today's price.");
  static final Key<Quotes> RATE =
      point(
          "rate",
          Quotes.class,
          Quotes.parser(ANY),
          null,
          "Continuously compounded; a number, or a curve of time:value pairs.");
  static final Key<Quotes> DIVIDEND =
      point("dividend", Quotes.class, Quotes.parser(ANY), "0", "The dividend yield, or a curve.");
  static final Key<Quotes> FORWARD_CURVE =
      point(
          "forward_curve",
          Quotes.class,
          Quotes.parser(POSITIVE),
          null,
          "Forward prices, instead of a dividend.");
  static final Key<Quotes> VOLATILITY =
      point(
          "volatility",
          Quotes.class,
          Quotes.parser(NOT_NEGATIVE),
          null,
          "Annual, or a curve of implied volatilities.");
  static final Key<Double> SPOT_SHIFT =
      number("spot_shift", ANY, null, "Scenario: a relative move of spot and forwards.");
  static final Key<Double> RATE_SHIFT =
      number("rate_shift", ANY, null, "Scenario: added to every rate.");
  static final Key<Double> VOLATILITY_SHIFT =
      number("volatility_shift", ANY, null, "Scenario: added to every volatility.");

  static final Key<Models> MODEL = choice("model", Models.class, "black-scholes");
  static final Key<Double> INITIAL_VARIANCE =
      number("initial_variance", NOT_NEGATIVE, null, "Heston.");
  static final Key<Double> MEAN_REVERSION = number("mean_reversion", NOT_NEGATIVE, null, "Heston.");
  static final Key<Double> LONG_VARIANCE = number("long_variance", NOT_NEGATIVE, null, "Heston.");
  static final Key<Double> VOL_OF_VOL = number("vol_of_vol", NOT_NEGATIVE, null, "Heston.");
  static final Key<Double> SHARE_CORRELATION = number("correlation", CORRELATION, null, "Heston.");
  static final List<Key<Double>> FAST = factor("fast_");
  static final List<Key<Double>> SLOW = factor("slow_");
  static final Key<Double> FACTOR_CORRELATION =
      number("factor_correlation", CORRELATION, "0", "Two-factor.");
  static final Key<Double> VOLATILITY_CAP =
      number("volatility_cap", POSITIVE, null, "Two-factor; none by default.");
  static final List<Key<Double>> GROUPS =
      List.of(group("v0"), group("v1"), group("v2"), group("v3"));
  static final Key<Long> STEPS =
      point(
          "steps",
          Long.class,
          Parsers.whole(1, Fixings.MOST),
          null,
          "Time steps to maturity; chosen automatically.");

  static final Key<Method> METHOD = choice("method", Method.class, "monte-carlo");
  static final Key<Estimator> ESTIMATOR = choice("estimator", Estimator.class, "auto");
  static final Key<Control> CONTROL = choice("control", Control.class, "geometric");
  static final Key<Sampler> SAMPLER = choice("sampler", Sampler.class, "sobol");
  static final Key<Long> PATHS =
      point(
          "paths",
          Long.class,
          Parsers.whole(1, 1_000_000_000_000_000L),
          null,
          "Default: " + Resolver.DEFAULT_PATHS + "; with a tolerance, the most to spend.");
  static final Key<Double> TOLERANCE =
      number("tolerance", POSITIVE, null, "Stop once the interval's half-width is below this.");
  static final Key<Double> CONFIDENCE =
      number("confidence", PROBABILITY, "0.95", "Of the price's interval.");
  static final Key<Long> SEED =
      point("seed", Long.class, Parsers::seed, "1", "Any 64-bit integer.");
  static final Key<Streams> STREAMS = choice("streams", Streams.class, "independent");
  static final Key<Quantity[]> GREEKS =
      point(
          "greeks",
          Quantity[].class,
          Parsers::greeks,
          "delta,gamma",
          "Any of delta, gamma, vega, rho, theta; all; none.");

  static final Key<Long> SAMPLES =
      key(
          "samples",
          Scope.JOB,
          Long.class,
          Parsers.whole(1, 1_000_000),
          null,
          "Export this many paths of each point.");
  static final Key<Boolean> QUICK =
      key("quick", Scope.JOB, Boolean.class, TRUTH, null, "Cap the paths, for a trial run.");
  static final Key<Boolean> KEEP_GOING =
      key(
          "keep_going",
          Scope.JOB,
          Boolean.class,
          TRUTH,
          null,
          "Price the valid rows even if some are not.");
  static final Key<Conventions.Mark> DECIMAL_MARK =
      key(
          "decimal_mark",
          Scope.INPUT,
          Conventions.Mark.class,
          new Parsers.Choice<>(List.of(Conventions.Mark.POINT, Conventions.Mark.COMMA)),
          null,
          "point or comma: settles 1,250.");
  static final Key<Conventions.Order> DATE_ORDER =
      key(
          "date_order",
          Scope.INPUT,
          Conventions.Order.class,
          new Parsers.Choice<>(List.of(Conventions.Order.DMY, Conventions.Order.MDY)),
          null,
          "dmy or mdy: settles 03/04/2027.");
  static final Key<Charset> ENCODING =
      key(
          "encoding",
          Scope.INPUT,
          Charset.class,
          Parsers::encoding,
          null,
          "The code page of files that are not Unicode.");
  static final Key<String> SHEET =
      key("sheet", Scope.JOB, String.class, TEXT, null, "The workbook's sheet of trades.");
  static final Key<String[]> PASS_THROUGH =
      key(
          "pass_through",
          Scope.JOB,
          String[].class,
          (raw, conventions) -> raw.list(Conventions.TYPED).toArray(new String[0]),
          null,
          "Columns of the book that only look like keys.");

  private Vocabulary() {}

  public static Collection<Key<?>> all() {
    return Collections.unmodifiableCollection(KEYS.values());
  }

  static @Nullable Key<?> find(String name) {
    return KEYS.get(Names.normal(name));
  }

  public static Key<?> require(String name, String place) {
    Key<?> key = find(name);
    if (key == null) {
      throw new BadInput(
          place,
          "unknown key "
              + BadInput.quote(name)
              + lookalike(name)
                  .map(near -> "; did you mean \"" + near + "\"?")
                  .orElse("; docs/keys.md lists the keys"));
    }
    return key;
  }

  /** The key that an unknown name was probably meant to be. */
  public static Optional<String> lookalike(String name) {
    String bare = Names.normal(name.replaceAll("[(\\[].*|[%:*]", ""));
    return Optional.ofNullable(SYNONYMS.get(bare)).or(() -> Names.nearest(bare, KEYS.keySet()));
  }

  private static <T> Key<T> key(
      String name,
      Scope scope,
      Class<T> type,
      Parser<T> parser,
      @Nullable String fallback,
      String help) {
    Key<T> key = new Key<>(KEYS.size(), name, scope, type, parser, fallback, help);
    KEYS.put(name, key);
    return key;
  }

  private static <T> Key<T> point(
      String name, Class<T> type, Parser<T> parser, @Nullable String fallback, String help) {
    return key(name, Scope.POINT, type, parser, fallback, help);
  }

  private static Key<Double> number(
      String name, Parsers.Range range, @Nullable String fallback, String help) {
    return point(name, Double.class, range, fallback, help);
  }

  private static <E extends Enum<E>> Key<E> choice(String name, Class<E> type, String fallback) {
    Parsers.Choice<E> parser = new Parsers.Choice<>(List.of(type.getEnumConstants()));
    return point(name, type, parser, fallback, "One of " + parser.labels() + ".");
  }

  private static Key<Double> group(String name) {
    return number(name, ANY, "0", "A group parameter of the asymptotic method.");
  }

  /** In the order of {@link asianmc.model.Factor}'s components. */
  private static List<Key<Double>> factor(String prefix) {
    String help = "Two-factor.";
    return List.of(
        number(prefix + "initial", ANY, null, help),
        number(prefix + "mean", ANY, null, help),
        number(prefix + "reversion", POSITIVE, null, help),
        number(prefix + "deviation", NOT_NEGATIVE, null, help),
        number(prefix + "correlation", CORRELATION, null, help),
        number(prefix + "risk_premium", ANY, "0", help));
  }
}
