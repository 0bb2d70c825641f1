package asianmc.job;

import static asianmc.job.keys.TradeKeys.PERIOD;

import asianmc.calendar.Period;
import asianmc.engine.Point;
import asianmc.engine.PricingEngine;
import asianmc.engine.solve.FlatStrikeMonth;
import asianmc.engine.solve.SolveEngine;
import asianmc.engine.solve.StripMean;
import asianmc.engine.solve.StripStrike;
import asianmc.engine.solve.Unknown;
import asianmc.job.files.BookRow;
import asianmc.job.files.MarketData;
import asianmc.job.keys.MethodKeys;
import asianmc.job.keys.Setting;
import asianmc.job.keys.Settings;
import asianmc.job.keys.SolveKeys;
import asianmc.job.keys.TradeKeys;
import asianmc.job.resolve.Resolver;
import asianmc.job.resolve.Solving;
import asianmc.risk.GreekDefinition;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Makes the points of {@code solve = "flat-strike"}. Each month of a strip is a row, and all need
 * the same search, so its result is kept. It depends on no row's order, so any thread or rank that
 * repeats it gets the same bits.
 */
final class FlatStrikes {
  private static final int MOST_KEPT = 4096;

  private final MarketData markets;
  private final Map<SearchKey, StripStrike> strikes = new ConcurrentHashMap<>();

  /** A strip, by its line of the book, in one scenario. */
  private record SearchKey(int line, int scenario) {}

  FlatStrikes(MarketData markets) {
    this.markets = markets;
  }

  static boolean wanted(Settings settings) {
    return settings.peek(SolveKeys.SOLVE) == Unknown.FLAT_STRIKE
        && settings.peek(TradeKeys.STRIP) == TradeKeys.Strip.MONTHLY
        && settings.has(PERIOD);
  }

  /**
   * A month's row, at the strike of its strip. The command {@code price} has no rows, and gets the
   * mean of the months.
   *
   * @param alone resolves one month or trade, as it would be solved by itself
   */
  Point point(
      Settings settings, @Nullable BookRow row, int scenario, Function<Settings, Point> alone) {
    if (row == null) {
      SolveEngine search =
          StripMean.search(months(settings, Objects.requireNonNull(settings.peek(PERIOD))));
      return withEngine(search.trial(), search);
    }
    Settings unread = settings.copy();
    Point point = alone.apply(settings);
    return row.isMonth() ? month(point, unread, row, scenario) : point;
  }

  private Point month(Point alone, Settings keys, BookRow row, int scenario) {
    SearchKey key = new SearchKey(row.line(), scenario);
    Supplier<StripStrike> strip =
        () -> {
          if (strikes.size() > MOST_KEPT) {
            strikes.clear();
          }
          return strikes.computeIfAbsent(
              key, same -> new StripStrike(() -> search(keys.copy(), row.stripPeriod())));
        };
    return withEngine(alone, new FlatStrikeMonth((SolveEngine) alone.engine(), strip));
  }

  private static Point withEngine(Point point, PricingEngine engine) {
    return new Point(point.problem(), engine, point.greeks(), point.confidence(), point.risk());
  }

  /** The search of each month that has not been paid. */
  private List<SolveEngine> months(Settings settings, Period strip) {
    Setting period = Objects.requireNonNull(settings.given(PERIOD));
    List<SolveEngine> months = new ArrayList<>();
    for (int month = 0; month < strip.months(); month++) {
      Settings keys = settings.view();
      // For a whole strip, explain shows the first month that is left.
      keys.trace = months.isEmpty() ? settings.trace : null;
      keys.put(period.withValue(strip.month(month)));
      // The last month stays even if it is paid, so that an expired strip gets its error.
      if (month == strip.months() - 1 || !Resolver.paid(keys.copy(), markets)) {
        Point point = Solving.resolve(keys, markets, own -> Resolver.resolve(own, markets));
        months.add((SolveEngine) point.engine());
      }
    }
    return months;
  }

  /** The rows compute their own Greeks, so the search that they share needs none. */
  private SolveEngine search(Settings keys, Period strip) {
    keys.remove(MethodKeys.RISK);
    keys.put(Setting.typed(MethodKeys.GREEKS, new GreekDefinition[0], Setting.Level.SWEEP));
    return StripMean.search(months(keys, strip));
  }
}
