package asianmc.job.keys;

import static asianmc.job.values.Parsers.Range.ANY;
import static asianmc.job.values.Parsers.Range.NOT_NEGATIVE;

import asianmc.calendar.Calendars;
import asianmc.calendar.When;
import asianmc.contract.Averaging;
import asianmc.contract.PayoffType;
import asianmc.contract.TodaysFixing;
import asianmc.contract.TodaysFixing.PriceOrigin;
import asianmc.diagnostic.BadInput;
import asianmc.job.values.Fixings;
import asianmc.job.values.Key;
import asianmc.job.values.Key.Parser;
import asianmc.job.values.Key.Scope;
import asianmc.job.values.LegsParser;
import asianmc.job.values.Parsers;
import asianmc.job.values.Raw;
import asianmc.job.values.Remembered;
import asianmc.job.values.Strike;
import asianmc.job.values.WrittenLegs;
import asianmc.text.Conventions;
import asianmc.text.Dates;
import asianmc.text.Names;
import java.time.LocalDate;

/** The keys that say what is owed, and when it fixes. */
public final class ContractKeys {
  static final KeyGroup KEYS = new KeyGroup();

  private static final Parser<When> TIME =
      (raw, conventions) -> When.parse(raw.single(), conventions);

  public static final Key<PayoffType> TYPE =
      KEYS.point(
          "type",
          PayoffType.class,
          Parsers::payoffType,
          "call",
          "One of call, put, swap, digital-call, digital-put.");
  public static final Key<Averaging> AVERAGE =
      KEYS.choice("average", Averaging.class, "arithmetic");
  public static final Key<Strike> STRIKE =
      KEYS.point("strike", Strike.class, Strike::parse, null, "A number, or floating.");
  public static final Key<WrittenLegs> LEGS =
      KEYS.point(
          "legs",
          WrittenLegs.class,
          new Remembered<>(LegsParser::parse),
          null,
          "Instead of type and strike: put 70 - call 85, or call 80 - 2 call 95.");
  public static final Key<When> MATURITY =
      KEYS.point("maturity", When.class, TIME, null, "When the option pays: years, or a date.");
  public static final Key<Fixings> FIXINGS =
      KEYS.point(
          "fixings",
          Fixings.class,
          Fixings::parse,
          null,
          "A count, continuous, daily, weekly or monthly.");
  public static final Key<When> FIRST_FIXING =
      KEYS.point("first_fixing", When.class, TIME, null, "Default: last_fixing / fixings.");
  public static final Key<When> LAST_FIXING =
      KEYS.point("last_fixing", When.class, TIME, null, "Default: maturity.");
  public static final Key<When[]> FIXING_TIMES =
      KEYS.point(
          "fixing_times",
          When[].class,
          Parsers::times,
          null,
          "Times or dates, instead of the three above.");
  public static final Key<double[]> PAST_FIXINGS =
      KEYS.point("past_fixings", double[].class, ANY::readAll, null, "Prices already fixed.");
  public static final Key<Double> PAST_AVERAGE =
      KEYS.number("past_average", ANY, null, "The average so far, instead of past_fixings.");
  public static final Key<Long> PAST_COUNT =
      KEYS.point(
          "past_count",
          Long.class,
          Parsers.whole(0, Fixings.MOST),
          null,
          "How many fixings past_average covers.");
  public static final Key<String> PRICE_HISTORY =
      KEYS.key(
          "price_history",
          Scope.INPUT,
          String.class,
          Parsers::text,
          null,
          "A file of dated prices that gives the past fixings.");
  public static final Key<String> HISTORY_COLUMN =
      KEYS.key(
          "history_column",
          Scope.OPTIONAL,
          String.class,
          Parsers::text,
          null,
          "The column of price_history to use.");
  public static final Key<String> HISTORY_SHEET =
      KEYS.key(
          "history_sheet",
          Scope.INPUT,
          String.class,
          Parsers::text,
          null,
          "The sheet of price_history to use.");
  public static final Key<TodaysFixing> TODAYS_FIXING =
      KEYS.key(
          "todays_fixing",
          Scope.OPTIONAL,
          TodaysFixing.class,
          ContractKeys::todaysFixing,
          null,
          "For a fixing on the valuation date: spot (the default), history, or its price.");
  public static final Key<double[]> WEIGHTS =
      KEYS.point(
          "weights",
          double[].class,
          NOT_NEGATIVE::readAll,
          null,
          "One per fixing, past ones first.");
  public static final Key<LocalDate> VALUATION_DATE =
      KEYS.key(
          "valuation_date",
          Scope.OPTIONAL,
          LocalDate.class,
          (raw, conventions) -> Dates.required(raw.single(), conventions),
          null,
          "Today, for contracts in dates.");
  public static final Key<String> CALENDAR =
      KEYS.key(
          "calendar",
          Scope.OPTIONAL,
          String.class,
          (raw, conventions) -> Calendars.checkCalendar(raw.single()),
          "weekends",
          "Business days: weekends, none, NYSE, GBLO, EUTA and others.");
  public static final Key<LocalDate[]> HOLIDAYS =
      KEYS.key(
          "holidays",
          Scope.OPTIONAL,
          LocalDate[].class,
          Parsers::dates,
          null,
          "Further dates that are no business days.");
  public static final Key<String> DAY_COUNT =
      KEYS.key(
          "day_count",
          Scope.OPTIONAL,
          String.class,
          (raw, conventions) -> Calendars.checkDayCount(raw.single()),
          "act/365",
          "act/365, act/360, act/act, 30/360, 30e/360, 30e/360 isda or bus/252.");

  private ContractKeys() {}

  private static TodaysFixing todaysFixing(Raw raw, Conventions conventions) {
    String text = raw.single();
    if (text.isEmpty() || !Character.isLetter(text.charAt(0))) {
      return new TodaysFixing(PriceOrigin.GIVEN, ANY.read(text, conventions));
    }
    return switch (Names.normal(text)) {
      case "spot" -> new TodaysFixing(PriceOrigin.SPOT, Double.NaN);
      case "history" -> new TodaysFixing(PriceOrigin.HISTORY, Double.NaN);
      default ->
          throw new BadInput("must be spot, history or a price, but is " + BadInput.quote(text));
    };
  }
}
