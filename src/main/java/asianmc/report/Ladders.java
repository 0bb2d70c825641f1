package asianmc.report;

import asianmc.job.Expiries;
import asianmc.job.Job;
import asianmc.report.PageTable.Cell;
import asianmc.report.PageTable.CellFormat;
import asianmc.report.PageTable.TableColumn;
import asianmc.result.Measure;
import asianmc.store.StoredTable;
import java.io.IOException;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/**
 * Builds the page's tables of bucketed risk in the base scenario, from {@code risk-totals.csv}.
 * Each market gets a ladder: its delta and vega by contract, or by month of expiry. Rates,
 * dividends and correlations get a table each.
 */
final class Ladders {
  static final TableColumn LOTS = new TableColumn("Lots", "sell to hedge", CellFormat.LOTS);

  private static final List<DeskGreek> LADDER_GREEKS = List.of(DeskGreek.DELTA, DeskGreek.VEGA);
  private static final int MAX_MARKETS = 24;
  private static final DateTimeFormatter MONTH =
      DateTimeFormatter.ofPattern("MMM uuuu", Locale.ENGLISH);

  private final Expiries expiries;
  private final Map<Measure, Cell> buckets = new LinkedHashMap<>();

  /** The buckets' contracts, and the deltas in lots, where the file has them. */
  private final Map<Measure, String> contracts = new HashMap<>();

  private final Map<Measure, Cell> lots = new HashMap<>();
  private final Set<String> markets = new LinkedHashSet<>();

  /** Whether the file has more markets than the page shows. */
  private boolean marketsLeftOut;

  /**
   * One row of a ladder: a contract with the other expiries of its calendar month, such as its
   * options'; or one pillar that is not a date, such as {@code spot} or {@code 3m}.
   */
  private static final class Rung {
    final Map<DeskGreek, Cell> sums = new EnumMap<>(DeskGreek.class);
    String label = "";
    String contract = "";
    Cell lots = Cell.EMPTY;
    double years;
  }

  Ladders(StoredTable totals, Job job, ScenarioLabels scenarios) throws IOException {
    expiries = new Expiries(job);
    totals.lines(
        line -> {
          if (scenarios.isBase(line, 0)) {
            String market = line.text("market");
            String greek = line.text("greek");
            if (greek.equals(DeskGreek.DELTA.stored) && markets.size() < MAX_MARKETS) {
              markets.add(market);
            }
            marketsLeftOut |= greek.equals(DeskGreek.DELTA.stored) && !markets.contains(market);
            if (!marketsLeftOut) {
              add(new Measure(greek, market, line.text("bucket")), line);
            }
          }
        });
  }

  private void add(Measure bucket, StoredTable.Line line) {
    Cell sensitivity = Cell.of(line, "sensitivity");
    buckets.put(bucket, sensitivity);
    contracts.put(bucket, line.text("contract"));
    double inLots = line.number("lots");
    if (!Double.isNaN(inLots)) {
      lots.put(
          bucket,
          Cell.of(
              inLots,
              inLots == 0 ? 0 : sensitivity.error() * Math.abs(inLots / sensitivity.value())));
    }
  }

  boolean hasLots() {
    return !lots.isEmpty();
  }

  /** A market's delta in lots of all its contracts together; empty if it has none. */
  Cell lots(String market) {
    return rungs(market).stream()
        .map(rung -> rung.lots)
        .filter(cell -> !Double.isNaN(cell.value()))
        .reduce(Cell::plus)
        .orElse(Cell.EMPTY);
  }

  /** Whether some markets are left out. */
  boolean partial() {
    return marketsLeftOut;
  }

  List<PageTable> tables() {
    List<PageTable> tables = new ArrayList<>();
    markets.forEach(market -> tables.add(ladder(market)));
    tables.add(
        quotes(
            "Risk reversals and butterflies",
            "Quote",
            DeskGreek.VEGA,
            quote -> pillar(quote, BookView.name(""))));
    tables.add(quotes("Rates", "Rate", DeskGreek.RHO, rate -> pillar(rate, "paying currency")));
    tables.add(
        quotes(
            "Dividends and foreign rates",
            "Yield",
            DeskGreek.DIVIDEND_RHO,
            dividend -> pillar(dividend, BookView.name(""))));
    tables.add(quotes("Correlations", "Pair", DeskGreek.CORRELATION, Measure::market));
    tables.removeIf(table -> table.rows().isEmpty());
    return tables;
  }

  /** A table with a row for each quote in which the book has this Greek. */
  private PageTable quotes(
      String title, String heading, DeskGreek greek, Function<Measure, String> label) {
    List<List<Cell>> rows = new ArrayList<>();
    buckets.forEach(
        (measure, cell) -> {
          // All other vegas are in the ladders.
          boolean listed = greek != DeskGreek.VEGA || expiries.isSpread(measure.bucket());
          if (listed && measure.name().equals(greek.stored)) {
            rows.add(List.of(Cell.of(label.apply(measure)), cell.times(greek.scale)));
          }
        });
    return new PageTable(title, "", List.of(TableColumn.text(heading), greek.column), rows);
  }

  /** Labels one pillar of a curve, as in "eurusd, 1y". */
  private static String pillar(Measure measure, String ifNoMarket) {
    return (measure.market().isEmpty() ? ifNoMarket : measure.market()) + ", " + measure.bucket();
  }

  /** A market's rungs, by rising expiry. */
  private List<Rung> rungs(String market) {
    Map<String, Rung> rungs = new LinkedHashMap<>();
    for (DeskGreek greek : LADDER_GREEKS) {
      buckets.forEach(
          (measure, cell) -> {
            if (measure.market().equals(market)
                && measure.name().equals(greek.stored)
                && !expiries.isSpread(measure.bucket())) {
              Rung rung = rungOf(measure, rungs);
              rung.sums.merge(greek, cell.times(greek.scale), Cell::plus);
              Cell inLots = lots.get(measure);
              if (inLots != null) {
                rung.lots = Double.isNaN(rung.lots.value()) ? inLots : rung.lots.plus(inLots);
              }
            }
          });
    }
    return rungs.values().stream().sorted(Comparator.comparingDouble(rung -> rung.years)).toList();
  }

  /** Finds or adds the rung of a bucket. Two contracts never share one. */
  private Rung rungOf(Measure bucket, Map<String, Rung> rungs) {
    Expiries.Expiry expiry = expiries.of(bucket.bucket());
    LocalDate date = expiry.date();
    String month = date == null ? expiry.written() : MONTH.format(date);
    String contract = contracts.getOrDefault(bucket, "");
    Rung rung = rungs.computeIfAbsent(month, first -> new Rung());
    if (!contract.isEmpty() && !rung.contract.isEmpty() && !contract.equals(rung.contract)) {
      rung = rungs.computeIfAbsent(month + " " + contract, first -> new Rung());
    }
    if (rung.contract.isEmpty()) {
      boolean oneExpiry = rung.label.isEmpty() || rung.label.equals(expiry.written());
      rung.label = oneExpiry || !contract.isEmpty() ? expiry.written() : month;
      rung.contract = contract;
      rung.years = expiry.years();
    }
    return rung;
  }

  private PageTable ladder(String market) {
    List<Rung> rungs = rungs(market);
    boolean named = rungs.stream().anyMatch(rung -> !rung.contract.isEmpty());
    boolean inLots = rungs.stream().anyMatch(rung -> !Double.isNaN(rung.lots.value()));
    return new PageTable(
        BookView.name(market),
        "",
        columns(named, inLots),
        rungs.stream().map(rung -> cells(rung, named, inLots)).toList());
  }

  /** All the ladders as one table, for the workbook. */
  PageTable hedge() {
    List<TableColumn> columns = columns(true, true);
    columns.add(0, TableColumn.text("Market"));
    List<List<Cell>> rows = new ArrayList<>();
    for (String market : markets) {
      for (Rung rung : rungs(market)) {
        List<Cell> cells = cells(rung, true, true);
        cells.add(0, Cell.of(BookView.name(market)));
        rows.add(cells);
      }
    }
    return new PageTable(
        "Hedge",
        marketsLeftOut ? "Only the first " + MAX_MARKETS + " markets." : "",
        columns,
        rows);
  }

  private static List<TableColumn> columns(boolean named, boolean inLots) {
    List<TableColumn> columns = new ArrayList<>();
    if (named) {
      columns.add(TableColumn.text("Contract"));
    }
    columns.add(TableColumn.text("Expiry"));
    if (inLots) {
      columns.add(LOTS.withShades());
    }
    columns.add(inLots ? DeskGreek.DELTA.column : DeskGreek.DELTA.column.withShades());
    columns.add(DeskGreek.VEGA.column.withShades());
    return columns;
  }

  private static List<Cell> cells(Rung rung, boolean named, boolean inLots) {
    List<Cell> cells = new ArrayList<>();
    if (named) {
      cells.add(Cell.of(rung.contract));
    }
    cells.add(Cell.of(rung.label));
    if (inLots) {
      cells.add(rung.lots);
    }
    LADDER_GREEKS.forEach(greek -> cells.add(rung.sums.getOrDefault(greek, Cell.EMPTY)));
    return cells;
  }
}
