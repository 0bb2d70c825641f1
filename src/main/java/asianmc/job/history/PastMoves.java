package asianmc.job.history;

import asianmc.curve.Curve;
import asianmc.curve.Smile;
import asianmc.curve.SmileSlice;
import asianmc.diagnostic.BadInput;
import asianmc.diagnostic.Diagnostic;
import asianmc.diagnostic.DiagnosticKind;
import asianmc.job.history.FuturesHistory.VolatilityChange;
import asianmc.job.history.MarketHistory.PriceChange;
import asianmc.job.history.SmileMoves.MovedSmile;
import asianmc.job.keys.HistoryKeys.MoveKind;
import asianmc.job.keys.Settings;
import asianmc.job.resolve.PastQuotes;
import asianmc.math.Decimals;
import asianmc.model.localvol.SmileModel;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The moves of each quote over a history's dates. Day d is the move from date d to date d + 1. Each
 * series is computed, and checked, when a trade first needs it. Threads may share this.
 */
public final class PastMoves {
  final MarketHistories histories;
  private final List<LocalDate> dates;
  private final Consumer<Diagnostic> warnings;

  private final MoveCache<double[]> prices = new MoveCache<>();
  private final MoveCache<List<Curve>> pastCurves = new MoveCache<>();
  private final MoveCache<Curve[]> rates = new MoveCache<>();
  private final MoveCache<double[][]> volatilities = new MoveCache<>();
  private final MoveCache<List<List<SmileSlice>>> pastSmiles = new MoveCache<>();
  private final MoveCache<Smile[]> smiles = new MoveCache<>();

  /** The days of one kind of warning on one table. */
  private final Map<List<Object>, Set<LocalDate>> doubtfulDays = new LinkedHashMap<>();

  /** {@code warnings} is told of tables that lack a day. */
  public PastMoves(
      MarketHistories histories, List<LocalDate> dates, Consumer<Diagnostic> warnings) {
    this.histories = histories;
    this.dates = dates;
    this.warnings = warnings;
  }

  int days() {
    return dates.size() - 1;
  }

  LocalDate dateOf(int day) {
    return dates.get(day + 1);
  }

  /** For each day, the ratio or the difference of the two prices at a position of the strip. */
  double[] prices(MarketHistory history, int position, MoveKind kind) {
    return prices.get(
        List.of(history, position, kind),
        () ->
            IntStream.range(0, days())
                .mapToDouble(d -> price(history, position, kind, d))
                .toArray());
  }

  private double price(MarketHistory history, int position, MoveKind kind, int day) {
    PriceChange change = history.change(dates.get(day), dateOf(day), position);
    if (kind == MoveKind.ABSOLUTE) {
      return change.after() - change.before();
    }
    if (!(change.before() > 0 && change.after() > 0)) {
      boolean earlier = !(change.before() > 0);
      throw new BadInput(
          history.place(),
          history.key()
              + " has "
              + Decimals.exact(earlier ? change.before() : change.after())
              + " for "
              + change.subject()
              + " on "
              + (earlier ? dates.get(day) : dateOf(day))
              + ", but a relative move needs positive prices; "
              + (history.market().isEmpty() ? "" : "under [market." + history.market() + "] ")
              + "write historical_moves = \"absolute\", or correct the price");
    }
    if (change.after() > 2 * change.before() || change.before() > 2 * change.after()) {
      doubt(HistoryWarnings.LEAP, history.key(), day);
    }
    return change.after() / change.before();
  }

  /** Today's zero rates on each day; null if their key is no history. */
  Curve @Nullable [] rates(@Nullable DatedTable table, Curve today) {
    return table == null
        ? null
        : rates.get(List.of(table, today), () -> CurveMoves.rates(today, pastRates(table)));
  }

  /** The table's curve on each date. */
  List<Curve> pastRates(DatedTable table) {
    return pastCurves.get(
        List.of(table), () -> read(table, (past, date) -> past.rates(table.setting())));
  }

  /** For each day, the change at each pillar of a curve of volatilities. */
  double[][] volatilities(DatedTable table, Curve today) {
    return volatilities.get(
        List.of(table, today),
        () -> {
          List<Curve> curves =
              pastCurves.get(
                  List.of(table),
                  () -> read(table, (past, date) -> past.volatilities(table.setting())));
          return rising(table.key(), today, CurveMoves.volatilityChanges(today, curves));
        });
  }

  /** The same for the one volatility of the future at a position of the strip. */
  double[][] volatilities(FuturesHistory history, int position, Curve today) {
    return volatilities.get(
        List.of(history, position, today),
        () -> {
          double[][] changes = new double[days()][];
          for (int day = 0; day < changes.length; day++) {
            VolatilityChange change =
                history.volatilityChange(dates.get(day), dateOf(day), position);
            changes[day] = new double[] {change.amount()};
            if (change.ofNeighbour()) {
              doubt(HistoryWarnings.VOLATILITY_OF_NEIGHBOUR, history.key(), day);
            }
          }
          return rising(history.key(), today, changes);
        });
  }

  private double[][] rising(String key, Curve today, double[][] changes) {
    for (int day = 0; day < changes.length; day++) {
      if (CurveMoves.keepVarianceRising(today, changes[day])) {
        doubt(HistoryWarnings.VARIANCE_HELD, key, day);
      }
    }
    return changes;
  }

  /** Today's smile on each day. */
  Smile[] smiles(PastSmiles source, SmileModel today) {
    return smiles.get(
        List.of(source, today.fit().smile(), today.forwards()),
        () -> {
          List<List<SmileSlice>> past =
              pastSmiles.get(
                  List.of(source),
                  () -> read(source.table(), (quotes, date) -> source.on(quotes, date, this)));
          Smile[] moved = new Smile[days()];
          for (int day = 0; day < moved.length; day++) {
            MovedSmile smile = SmileMoves.moved(today.fit(), past.get(day), past.get(day + 1));
            moved[day] = smile.smile();
            if (smile.raised()) {
              doubt(HistoryWarnings.VARIANCE_HELD, source.table().key(), day);
            }
          }
          return moved;
        });
  }

  /** A curve as it was on one of the dates, or today's if its key is no history. */
  Curve ratesOn(LocalDate date, @Nullable DatedTable table, Curve today) {
    return table == null ? today : pastRates(table).get(Collections.binarySearch(dates, date));
  }

  private <T> List<T> read(DatedTable table, BiFunction<PastQuotes, LocalDate, T> reader) {
    Settings keys = histories.keysOf(table.market());
    return table.onEach(dates, date -> reader.apply(new PastQuotes(keys, date), date), warnings);
  }

  private synchronized void doubt(DiagnosticKind kind, String key, int day) {
    doubtfulDays.computeIfAbsent(List.of(kind, key), first -> new TreeSet<>()).add(dateOf(day));
  }

  /** One warning for each table on which some of the moves so far are doubtful. */
  public synchronized List<Diagnostic> doubts() {
    List<Diagnostic> doubts = new ArrayList<>();
    doubtfulDays.forEach(
        (topic, days) ->
            doubts.add(
                ((DiagnosticKind) topic.get(0))
                    .with(topic.get(1), HistoryWarnings.firstOf(List.copyOf(days)))));
    doubts.sort(Comparator.comparing(Diagnostic::text));
    return doubts;
  }
}
