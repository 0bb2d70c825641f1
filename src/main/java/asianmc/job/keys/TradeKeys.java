package asianmc.job.keys;

import asianmc.calendar.Period;
import asianmc.calendar.When;
import asianmc.contract.Underlying;
import asianmc.job.values.Key;
import asianmc.job.values.Key.Scope;
import asianmc.job.values.Parsers;
import asianmc.job.values.Raw;
import asianmc.job.values.Remembered;
import asianmc.job.values.UnderlyingParser;
import asianmc.text.Conventions;
import asianmc.text.Names;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The keys with which a desk writes a trade: on which markets, and over which months. */
public final class TradeKeys {
  static final KeyGroup KEYS = new KeyGroup();

  /** No roll, lag or strip is nearly this long, in business days or contracts. */
  static final int MOST_DAYS = 1000;

  /** How a period is cut into options. */
  public enum Strip {
    MONTHLY,
    NONE
  }

  /** On which days the markets of a spread or a basket fix. */
  public enum FixingDays {
    COMMON,
    OWN
  }

  /** The rate at which a product or a ratio of two markets is converted. */
  public enum ConversionRate {
    DAILY,
    AVERAGE;

    /** As a job or a blotter writes it, such as "Avg rate"; null for other words. */
    public static @Nullable ConversionRate named(String written) {
      return switch (Names.normal(written).replaceFirst("(_fx)?(_rate)?$", "")) {
        case "daily" -> DAILY;
        case "average", "avg", "avg." -> AVERAGE;
        default -> null;
      };
    }

    private static ConversionRate parse(Raw raw, Conventions conventions) {
      ConversionRate rate = named(raw.single());
      return rate != null ? rate : new Parsers.Choice<>(List.of(values())).parse(raw, conventions);
    }
  }

  public static final Key<Underlying> UNDERLYING =
      KEYS.point(
          "underlying",
          Underlying.class,
          new Remembered<>(UnderlyingParser::parse),
          null,
          "What is averaged: wti, brent - wti, 0.5 brent + 0.5 wti or wti / eurusd.");
  public static final Key<Period> PERIOD =
      KEYS.point(
          "period",
          Period.class,
          new Remembered<>((raw, conventions) -> Period.parse(raw.single(), conventions)),
          null,
          "Fixes on each business day of 2027-06, Jun27, Q1-27 or Cal27.");
  public static final Key<Long> PAYMENT_LAG =
      KEYS.point(
          "payment_lag",
          Long.class,
          Parsers.whole(0, MOST_DAYS),
          null,
          "Business days from the last fixing to payment, instead of maturity.");
  public static final Key<FixingDays> FIXING_DAYS =
      KEYS.key(
          "fixing_days",
          Scope.OPTIONAL,
          FixingDays.class,
          new Parsers.Choice<>(List.of(FixingDays.values())),
          null,
          "common (the default), or own: each market fixes on its own business days.");
  public static final Key<ConversionRate> CONVERSION =
      KEYS.key(
          "conversion",
          Scope.OPTIONAL,
          ConversionRate.class,
          ConversionRate::parse,
          null,
          "daily (the default), or average: the average price over, or times, the average rate.");
  public static final Key<Strip> STRIP =
      KEYS.point(
          "strip",
          Strip.class,
          new Parsers.Choice<>(List.of(Strip.values())),
          null,
          "monthly: an option for each month of the period. For job files and books.");
  public static final Key<When[]> STRIKE_FIXING_TIMES =
      KEYS.point(
          "strike_fixing_times",
          When[].class,
          Parsers::times,
          null,
          "The average over these times is added to the strike.");
  public static final Key<Period> STRIKE_PERIOD =
      KEYS.point(
          "strike_period",
          Period.class,
          PERIOD.parser(),
          null,
          "The average over this period is added to the strike.");
  public static final Key<Double> AVERAGE_FORWARD =
      KEYS.number(
          "average_forward",
          Parsers.Range.ANY,
          null,
          "The quoted price of this very average, its fixed part included.");
  public static final Key<String> MARKET_FILE =
      KEYS.key(
          "market_file",
          Scope.INPUT,
          String.class,
          Parsers::text,
          null,
          "A file of [market.NAME] tables and [correlations].");

  private TradeKeys() {}
}
