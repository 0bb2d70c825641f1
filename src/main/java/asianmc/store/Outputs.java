package asianmc.store;

import asianmc.cluster.Ledger;
import asianmc.job.Cores;
import asianmc.job.Job;
import asianmc.job.files.Book;
import asianmc.result.Measure;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Decides which files of totals and risk a job has besides {@code results.csv}, and writes them
 * when the run finishes.
 */
public final class Outputs {
  /**
   * Greeks that are measured in units of the underlying, such as barrels, and not in money. They
   * cannot be added across markets.
   */
  public static final List<Measure> GREEKS_IN_UNITS = List.of(Measure.DELTA, Measure.GAMMA);

  /**
   * Above this there are no totals by market. Such a book just gives each row its own spot, and
   * each spot counts as a market.
   */
  private static final int MAX_MARKETS = 1000;

  private Outputs() {}

  /** The files that this job has at the top of its run directory. */
  public static List<String> names(Job job) {
    Book book = job.book();
    List<String> names = new ArrayList<>();
    if (job.comparison() != null) {
      return new ArrayList<>(List.of(PnlExplain.FILE, RunDirectory.TOTALS));
    }
    if (book != null) {
      names.add(RunDirectory.TOTALS);
      int markets = job.bookMarkets().count(MAX_MARKETS + 1);
      if ((markets > 1 || job.wantsRisk()) && markets <= MAX_MARKETS) {
        names.add(RunDirectory.MARKET_TOTALS);
      }
      if (!book.groupTitles().isEmpty()) {
        names.add(RunDirectory.GROUPS);
      }
    }
    if (job.wantsRisk()) {
      names.addAll(
          book == null
              ? List.of(RunDirectory.RISK)
              : List.of(RunDirectory.RISK_TOTALS, RunDirectory.RISK));
    }
    return names;
  }

  /** The files of totals among {@link #names}. A currency's folder has the same ones. */
  public static List<String> totalsNames(Job job) {
    List<String> names = names(job);
    names.remove(RunDirectory.RISK);
    return names;
  }

  /** Writes the results, the risk and the totals of a run whose every point is finished. */
  public static Results.Counts write(RunDirectory directory, Job job, Ledger ledger, RowFiles rows)
      throws IOException {
    Subtotals subtotals = rows.finish(ledger);
    Book book = job.book();
    if (book != null) {
      List<Cores.Chore<IOException>> files = new ArrayList<>();
      List<String> names = totalsNames(job);
      Positions all = new Positions(job, book, ledger);
      names.forEach(name -> files.add(() -> writeTotals(directory, name, all, subtotals)));
      Subtotals none = new Subtotals(job, new RowLayout(List.of(), List.of(), List.of()));
      for (BookCurrencies.Currency currency : BookCurrencies.of(job).totalled()) {
        Positions positions = new Positions(job, book, ledger, currency.trades());
        RunDirectory folder = directory.folder(currency.folder());
        names.forEach(name -> files.add(() -> writeTotals(folder, name, positions, none)));
      }
      ledger.plan().cores().all(files);
    }
    return subtotals.counts();
  }

  private static void writeTotals(
      RunDirectory directory, String name, Positions positions, Subtotals subtotals)
      throws IOException {
    switch (name) {
      case RunDirectory.TOTALS -> Totals.write(directory, positions, subtotals.totals);
      case RunDirectory.MARKET_TOTALS ->
          MarketTotals.write(directory, positions, subtotals.markets);
      case RunDirectory.GROUPS -> Totals.writeGroups(directory, positions);
      case RunDirectory.RISK_TOTALS -> RiskTotals.write(directory, positions, subtotals.risk);
      default -> throw new IllegalArgumentException(name);
    }
  }

  /** A warning, if a finished run's {@code totals.csv} adds the deltas of different markets. */
  public static Optional<String> mixedDeltas(RunDirectory directory, Job job) throws IOException {
    int markets = job.book() == null ? 1 : job.bookMarkets().count(MAX_MARKETS + 1);
    if (markets < 2
        || new StoredTable(directory.resolve(RunDirectory.TOTALS))
            .numbers(GREEKS_IN_UNITS.stream().map(Measure::name).toList()).values().stream()
                .flatMapToDouble(Arrays::stream)
                .noneMatch(Double::isFinite)) {
      return Optional.empty();
    }
    return Optional.of(
        RunDirectory.TOTALS
            + " adds the deltas and gammas of different markets, which no one position hedges; "
            + (markets <= MAX_MARKETS
                ? "read them by market in " + RunDirectory.MARKET_TOTALS
                : "name each trade's market in a column underlying, to have them by market"));
  }

  /** The names of the swept keys, as a new list with which to start a header. */
  static List<String> axes(Job job) {
    List<String> names = new ArrayList<>();
    job.axes().forEach(axis -> names.add(axis.name()));
    return names;
  }

  /** A point's values of the swept keys, as a new list with which to start a row. */
  static List<Object> swept(Job job, int point) {
    List<Object> cells = new ArrayList<>();
    job.swept(point).forEach(value -> cells.add(value.display()));
    return cells;
  }
}
