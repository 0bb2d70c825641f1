package asianmc.report;

import asianmc.job.Job;
import asianmc.job.files.Book;
import asianmc.job.keys.TradeKeys;
import asianmc.report.PageTable.Cell;
import asianmc.report.PageTable.CellFormat;
import asianmc.report.PageTable.TableColumn;
import asianmc.store.Outputs;
import asianmc.store.RunDirectory;
import asianmc.store.StoredTable;
import asianmc.store.StoredTable.Line;
import asianmc.store.TotalsScope;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Builds the summary part of a book's page from its stored totals: the headline value and Greeks,
 * risk by market, the ladders, the scenarios and the groups. A book in several currencies has one
 * view for each.
 */
final class BookView {
  /** With more markets than this, the table of scenarios leaves out their deltas. */
  private static final int MAX_DELTA_COLUMNS = 5;

  private static final String STRESSES = "stresses";

  private static final int MAX_GROUPS = 20_000;

  private final RunDirectory directory;
  private final String inCurrency;
  private final String nameSuffix;

  /** The code of the totals' currency; empty if it is not known. */
  private final String currency;

  private final Job job;
  private final Book book;

  /** The files of totals that this run has. */
  private final List<String> files;

  private final ScenarioLabels scenarios;
  private final ScenarioTables scenarioTables;
  private final @Nullable Ladders ladders;
  private final @Nullable PageTable markets;
  private final List<DeskGreek> greeks;

  /**
   * The Greeks that have a meaningful total: all but delta and gamma, if the book has several
   * markets.
   */
  private final List<DeskGreek> totalledGreeks;

  /**
   * By market, its delta in each listed scenario, keyed by the scenario's swept values. {@link
   * #markets} fills it.
   */
  private final Map<String, Map<List<String>, Cell>> deltas = new TreeMap<>();

  BookView(TotalsScope scope, Job job, Book book) throws IOException {
    directory = scope.directory();
    inCurrency = scope.inCurrency();
    currency = scope.currency() == null ? Amounts.currency(job) : scope.currency().name();
    this.job = job;
    this.book = book;
    // A run that release 1.0.0 finished has only totals.csv.
    files =
        Outputs.totalsNames(job).stream()
            .filter(name -> Files.exists(directory.resolve(name)))
            .toList();
    scenarios = new ScenarioLabels(job);
    scenarioTables = new ScenarioTables(stored(RunDirectory.TOTALS), job, scenarios);
    ladders =
        files.contains(RunDirectory.RISK_TOTALS)
            ? new Ladders(stored(RunDirectory.RISK_TOTALS), job, scenarios)
            : null;
    greeks = DeskGreek.in(stored(RunDirectory.TOTALS).header());
    boolean severalMarkets =
        files.contains(RunDirectory.MARKET_TOTALS) || job.bookMarkets().count(2) > 1;
    totalledGreeks = greeks.stream().filter(greek -> !severalMarkets || !greek.inUnits()).toList();
    markets = files.contains(RunDirectory.MARKET_TOTALS) ? markets() : null;
    nameSuffix = scope.nameSuffix();
  }

  /** A market's name for display. */
  static String name(String market) {
    return market.isEmpty() ? "the underlying" : market;
  }

  private StoredTable stored(String name) {
    return new StoredTable(directory.resolve(name));
  }

  /** The values for this view's part of {@code report.mustache}, with any further headlines. */
  Map<String, Object> model(List<Tile> moreTiles, Figures figures) throws IOException {
    Map<String, Object> model = new HashMap<>();
    model.put(
        "tiles", Stream.concat(tiles().stream(), moreTiles.stream()).map(Tile::model).toList());
    model.put("inCurrency", inCurrency);
    model.put("markets", markets == null ? List.of() : List.of(model(markets)));
    model.put(
        "ladders",
        ladders == null
            ? List.of()
            : List.of(
                Map.of(
                    "partial",
                    ladders.partial(),
                    "tables",
                    ladders.tables().stream().map(this::model).toList())));
    List<Map<String, Object>> tables = new ArrayList<>();
    if (scenarioTables.hasHeatMap()) {
      tables.add(section(scenarioTables.heatMap(), true, List.of()));
    }
    if (job.scenarios() > 1) {
      tables.add(section(scenarioList(), false, figures.take(STRESSES + nameSuffix)));
    }
    if (files.contains(RunDirectory.GROUPS)) {
      tables.add(section(groups().withoutEmptyColumns(), false, List.of()));
    }
    model.put("totals", tables);
    return model;
  }

  private Map<String, Object> model(PageTable table) {
    return table.in(currency).model(false);
  }

  /** A table under its own heading, with its figures. */
  private Map<String, Object> section(
      PageTable table, boolean oneScale, List<Map<String, String>> pictures) {
    return Map.of(
        "title", table.title(), "table", table.in(currency).model(oneScale), "pictures", pictures);
  }

  private PageTable scenarioList() {
    return scenarioTables.list(
        deltas.size() <= MAX_DELTA_COLUMNS ? deltas : Map.of(), totalledGreeks);
  }

  void drawStresses(Figures figures) {
    figures.draw(
        STRESSES + nameSuffix,
        () -> scenarioTables.stressFigure(STRESSES + nameSuffix, Amounts.in(currency)));
  }

  /** The workbook's sheets of the hedge in lots and of the stresses, if the job has them. */
  List<SummarySheet> sheets(Figures figures) {
    List<SummarySheet> sheets = new ArrayList<>();
    if (ladders != null && ladders.hasLots()) {
      sheets.add(
          new SummarySheet("hedge" + nameSuffix, List.of(ladders.hedge().in(currency)), null));
    }
    if (scenarios.hasStresses()) {
      String name = STRESSES + nameSuffix;
      sheets.add(new SummarySheet(name, List.of(scenarioList().in(currency)), figures.png(name)));
    }
    return sheets;
  }

  /** The headline boxes: the value, and each Greek that has a total. */
  private List<Tile> tiles() {
    Line total = scenarioTables.total(scenarios.base);
    long failed = (long) total.number("trades_failed");
    long priced = (long) total.number("trades_priced");
    List<Tile> tiles = new ArrayList<>();
    tiles.add(
        new Tile(
            "Value" + Amounts.in(currency),
            "of "
                + Amounts.count(priced)
                + (priced == 1
                    ? " trade"
                    : book.gives(TradeKeys.STRIP) ? " trades or months" : " trades")
                + (failed > 0 ? "; " + Amounts.count(failed) + " more not priced" : ""),
            Cell.of(total, "value")));
    for (DeskGreek greek : totalledGreeks) {
      tiles.add(new Tile(greek.column.title(), greek.column.unitIn(currency), greek.cell(total)));
    }
    return tiles;
  }

  /**
   * The table of risk by market in the base scenario. The same pass over the file fills {@link
   * #deltas}.
   */
  private PageTable markets() throws IOException {
    StoredTable table = stored(RunDirectory.MARKET_TOTALS);
    List<DeskGreek> byMarket = DeskGreek.in(table.header());
    Set<List<String>> listed = new HashSet<>();
    for (int scenario : byMarket.contains(DeskGreek.DELTA) ? scenarioTables.listed() : new int[0]) {
      listed.add(scenarios.cells(scenario));
    }
    Map<String, List<Cell>> rows = new LinkedHashMap<>();
    table.lines(
        line -> {
          String market = line.text("market");
          List<String> swept = line.texts(0, job.axes().size());
          if (listed.contains(swept) && deltas.size() <= MAX_DELTA_COLUMNS) {
            deltas
                .computeIfAbsent(market, first -> new HashMap<>())
                .put(swept, DeskGreek.DELTA.cell(line));
          }
          if (scenarios.isBase(line, 0)) {
            List<Cell> cells = new ArrayList<>(List.of(Cell.of(name(market))));
            if (ladders != null && ladders.hasLots()) {
              cells.add(ladders.lots(market));
            }
            byMarket.forEach(greek -> cells.add(greek.cell(line)));
            cells.add(Cell.of(line, "trades_priced"));
            rows.put(market, cells);
          }
        });
    List<TableColumn> columns = new ArrayList<>(List.of(TableColumn.text("Market")));
    if (ladders != null && ladders.hasLots()) {
      columns.add(Ladders.LOTS);
    }
    byMarket.forEach(greek -> columns.add(greek.column));
    columns.add(new TableColumn("Trades", "", CellFormat.EXACT));
    return new PageTable(
        "Risk by market",
        job.wantsRisk()
            ? ""
            : "Set risk = true for a ladder by month, and for markets that a spread or a conversion"
                + " reads.",
        columns,
        List.copyOf(rows.values()));
  }

  /** The totals of each group in the base scenario, with the largest values first. */
  private PageTable groups() throws IOException {
    int keys = book.groupTitles().size();
    List<TableColumn> columns = new ArrayList<>();
    book.groupTitles().forEach(title -> columns.add(TableColumn.text(title)));
    columns.add(new TableColumn("Trades", "priced", CellFormat.EXACT));
    columns.add(TableColumn.money("Value"));
    greeks.forEach(greek -> columns.add(greek.column));
    Map<List<String>, List<Cell>> rows = new LinkedHashMap<>();
    stored(RunDirectory.GROUPS)
        .lines(
            line -> {
              if (scenarios.isBase(line, keys) && rows.size() < MAX_GROUPS) {
                List<String> group = line.texts(0, keys);
                List<Cell> cells = new ArrayList<>();
                group.forEach(text -> cells.add(Cell.of(text)));
                cells.addAll(List.of(Cell.of(line, "trades_priced"), Cell.of(line, "value")));
                greeks.forEach(greek -> cells.add(greek.cell(line)));
                rows.put(group, cells);
              }
            });
    return new PageTable(
        "Totals by group",
        (rows.size() == MAX_GROUPS ? "Only the first " + Amounts.count(MAX_GROUPS) + ". " : "")
            + (totalledGreeks.size() < greeks.size()
                ? "A group has a delta and a gamma only if all its trades are on one market."
                : ""),
        columns,
        rows.values().stream()
            .sorted(Comparator.comparingDouble(row -> -Math.abs(row.get(keys + 1).value())))
            .toList());
  }
}
