package asianmc.job.history;

import asianmc.diagnostic.BadInput;
import asianmc.diagnostic.Diagnostic;
import asianmc.job.resolve.PastQuotes;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Chooses the dates of a history: the latest that all the book's markets have. */
public final class HistoricalDates {
  /** With a week of business days missing, a move is no longer anything like a day's. */
  private static final int MOST_DAYS_MISSING = 4;

  private final Collection<MarketHistory> markets;
  private final List<Predicate<LocalDate>> calendars;

  /** For each market that lacks some business days of all the markets, those days. */
  private final Map<MarketHistory, List<LocalDate>> missing = new LinkedHashMap<>();

  public HistoricalDates(MarketHistories histories, Collection<MarketHistory> markets) {
    this.markets = markets;
    calendars =
        markets.stream()
            .map(market -> PastQuotes.businessDays(histories.keysOf(market.market())))
            .toList();
  }

  /**
   * The {@code days + 1} dates of the last so many moves. Throws {@link BadInput} if there are too
   * few, or a long gap lies between them or before today.
   */
  public List<LocalDate> last(int days, LocalDate today, Consumer<Diagnostic> warnings) {
    NavigableSet<LocalDate> common =
        new TreeSet<>(markets.iterator().next().dates().headSet(today, true));
    markets.forEach(market -> common.retainAll(market.dates()));
    if (common.size() <= days) {
      throw tooFew(days, today, common);
    }
    List<LocalDate> dates = List.copyOf(common).subList(common.size() - days - 1, common.size());
    // From the latest back, so that the advice on a gap counts the days that are sound.
    for (int k = days; k >= 0; k--) {
      checkGap(dates.get(k), k == days ? today : dates.get(k + 1), days - k - 1);
    }
    missing.forEach(
        (market, lacking) ->
            warnings.accept(
                HistoryWarnings.DAYS_MISSING
                    .with(market.key(), HistoryWarnings.firstOf(lacking.stream().sorted().toList()))
                    .at(market.place())));
    return List.copyOf(dates);
  }

  private void checkGap(LocalDate before, LocalDate after, int laterMoves) {
    List<LocalDate> skipped =
        before.isBefore(after)
            ? before
                .plusDays(1)
                .datesUntil(after)
                .filter(date -> calendars.stream().allMatch(open -> open.test(date)))
                .toList()
            : List.of();
    for (LocalDate date : skipped) {
      MarketHistory lacking =
          markets.stream()
              .filter(market -> !market.dates().contains(date))
              .findFirst()
              .orElseThrow();
      if (skipped.size() > MOST_DAYS_MISSING) {
        throw new BadInput(
            lacking.place(),
            lacking.key()
                + " has a gap: the history has no prices from "
                + date
                + " to "
                + skipped.get(skipped.size() - 1)
                + ", which are "
                + skipped.size()
                + " business days; add them, "
                + (laterMoves > 0 ? "set historical_days to " + laterMoves + ", " : "")
                + "or if the market was closed, list them in holidays");
      }
      missing.computeIfAbsent(lacking, first -> new ArrayList<>()).add(date);
    }
  }

  private BadInput tooFew(int days, LocalDate today, NavigableSet<LocalDate> common) {
    MarketHistory shortest =
        Collections.min(
            markets, Comparator.comparingInt(market -> market.dates().headSet(today, true).size()));
    NavigableSet<LocalDate> own = shortest.dates().headSet(today, true);
    return new BadInput(
        shortest.place(),
        "historical_days = "
            + days
            + " needs prices on "
            + (days + 1)
            + " dates up to "
            + today
            + ", but "
            + shortest.key()
            + " has "
            + (own.isEmpty() ? "none" : own.size() + ", from " + own.first())
            + (common.size() < own.size() ? ", and the markets share " + common.size() : "")
            + "; add earlier prices"
            + (common.size() > 1 ? ", or set historical_days to " + (common.size() - 1) : ""));
  }
}
