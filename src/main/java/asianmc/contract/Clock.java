package asianmc.contract;

import asianmc.calendar.Calendars;
import asianmc.calendar.DateConventions;
import asianmc.calendar.When;
import asianmc.diagnostic.Diagnostic;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Turns dates and tenors into years from the valuation date. One thread uses it, for one trade. */
public final class Clock {
  /** What is said of a term that is written in dates, when there is no valuation date. */
  public static final String NEEDS_VALUATION_DATE =
      "is in dates, so valuation_date is needed; give it a value";

  private final DateConventions conventions;
  private final Consumer<Diagnostic> warnings;
  private int warningCount;
  private @Nullable Calendars calendars;

  /** The day count 30e/360 isda treats the end of February differently if it is the maturity. */
  private @Nullable When maturity;

  /** The days on which each market fixes; empty if all fix on this clock's own business days. */
  private final List<DateConventions> marketDays;

  /** For one market's clock, the trade's, which counts the years. */
  private @Nullable Clock ofTrade;

  public Clock(DateConventions conventions, Consumer<Diagnostic> warnings) {
    this(conventions, List.of(), warnings);
  }

  /**
   * @param conventions of the whole trade: they count its years and its payment lag
   * @param marketDays in the order of the trade's markets, if each fixes on days of its own
   */
  public Clock(
      DateConventions conventions,
      List<DateConventions> marketDays,
      Consumer<Diagnostic> warnings) {
    this.conventions = conventions;
    this.marketDays = marketDays;
    this.warnings = warnings;
  }

  /** A clock with each market's own business days; or this one alone, if they fix together. */
  List<Clock> ofMarkets() {
    if (marketDays.isEmpty()) {
      return List.of(this);
    }
    List<Clock> clocks = new ArrayList<>();
    for (DateConventions days : marketDays) {
      Clock clock = new Clock(days, warnings);
      clock.maturity = maturity;
      clock.ofTrade = this;
      clocks.add(clock);
    }
    return clocks;
  }

  /** The same clock for a trade that pays then. */
  Clock endingAt(When payment) {
    Clock clock = new Clock(conventions, marketDays, warnings);
    clock.maturity = payment;
    return clock;
  }

  /** When the trade pays, if this is the clock that {@link Trade#clock} gave. */
  public When maturity() {
    return Objects.requireNonNull(maturity);
  }

  /** Clocks with equal lists give equal answers. */
  List<Object> identity(TradeField dated) {
    return List.of(
        today(dated),
        conventions.calendar(),
        conventions.holidays(),
        conventions.dayCount(),
        maturity(),
        ofTrade == null ? "" : ofTrade.identity(dated));
  }

  @Nullable LocalDate valuationDate() {
    return conventions.valuationDate();
  }

  /** The valuation date, which the term {@code dated} makes necessary. */
  LocalDate today(TradeField dated) {
    LocalDate today = valuationDate();
    if (today == null) {
      throw dated.fault(NEEDS_VALUATION_DATE);
    }
    return today;
  }

  public Calendars calendars() {
    if (calendars == null) {
      calendars =
          new Calendars(
              conventions.calendar(),
              Set.copyOf(conventions.holidays()),
              conventions.dayCount(),
              this::warn);
    }
    return calendars;
  }

  void warn(Diagnostic warning) {
    warningCount++;
    warnings.accept(warning);
  }

  int warningCount() {
    return warningCount + (ofTrade == null ? 0 : ofTrade.warningCount);
  }

  /** With a valuation date, a tenor in days or weeks is the date so many days after it. */
  When dated(When when) {
    LocalDate today = when.days() == 0 ? null : valuationDate();
    return today == null ? when : new When(0, today.plusDays(when.days()));
  }

  /** Null for a time in years, and for a tenor without a valuation date. */
  public @Nullable LocalDate date(When when) {
    return dated(when).date();
  }

  /** Whether {@link #years} can place this time: a date needs a valuation date. */
  public boolean canPlace(When when) {
    return when.date() == null || valuationDate() != null;
  }

  /** Negative for the past. */
  public double years(When when) {
    if (ofTrade != null) {
      // A day count such as bus/252 must give a date the same time in every market.
      return ofTrade.years(when);
    }
    LocalDate date = date(when);
    if (date == null) {
      boolean over360 = when.days() != 0 && conventions.dayCount().endsWith("/360");
      return over360 ? when.days() / 360.0 : when.years();
    }
    LocalDate end = maturity == null ? null : date(maturity);
    return calendars().years(Objects.requireNonNull(valuationDate()), date, end);
  }

  double years(TradeField field, When when) {
    if (!canPlace(when)) {
      throw field.fault(NEEDS_VALUATION_DATE);
    }
    return years(when);
  }
}
