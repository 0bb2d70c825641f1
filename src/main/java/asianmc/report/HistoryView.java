package asianmc.report;

import static asianmc.store.RunDirectory.PNL;
import static asianmc.store.RunDirectory.PNL_FAILURES;
import static asianmc.store.RunDirectory.VAR;
import static asianmc.store.RunDirectory.WORST_DAYS;

import asianmc.math.Decimals;
import asianmc.report.PageTable.Cell;
import asianmc.report.PageTable.CellFormat;
import asianmc.report.PageTable.TableColumn;
import asianmc.store.RunDirectory;
import asianmc.store.StoredTable;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * Reads a book's profit and loss under historical days, and builds the page's tables of them: value
 * at risk by group, and the worst days with the trades behind them.
 */
final class HistoryView {
  /** Of a day's largest losers, so many fit across the page. */
  private static final int LOSERS_SHOWN = 3;

  /** The whole book's profit on each day, by date. */
  final Map<String, Cell> days = new TreeMap<>();

  /** The whole book's value at risk, by a confidence such as "99%". */
  final Map<String, Cell> valueAtRisk = new LinkedHashMap<>();

  private final List<String> groupTitles;

  /** Each group's cells, then its value at risk and expected shortfall at each confidence. */
  private final List<List<Cell>> groups = new ArrayList<>();

  /** For each day in the tail, the id and the profit of each of its largest losers, in turn. */
  private final Map<String, List<Cell>> losers = new HashMap<>();

  /** None unless the run has historical days. */
  static Optional<HistoryView> of(RunDirectory directory) throws IOException {
    return Files.exists(directory.resolve(VAR)) && Files.exists(directory.resolve(PNL))
        ? Optional.of(new HistoryView(directory))
        : Optional.empty();
  }

  /** Says why days have no total, if a trade could not be revalued on them. */
  static Optional<String> failures(RunDirectory directory) throws IOException {
    if (!Files.exists(directory.resolve(PNL_FAILURES))) {
      return Optional.empty();
    }
    List<String> first = new ArrayList<>();
    new StoredTable(directory.resolve(PNL_FAILURES))
        .lines(
            line -> {
              if (first.isEmpty()) {
                String day = line.text("date");
                first.add(
                    line.text("id")
                        + (day.isEmpty() ? "" : " on " + day)
                        + ": "
                        + line.text("error"));
              }
            });
    return first.stream()
        .map(
            failure ->
                "there is no value at risk for the book, or for a group, with a trade that could"
                    + " not be revalued. "
                    + PNL_FAILURES
                    + " lists them, and starts with "
                    + failure)
        .findFirst();
  }

  private HistoryView(RunDirectory directory) throws IOException {
    StoredTable risk = new StoredTable(directory.resolve(VAR));
    int keys = risk.header().lastIndexOf("confidence");
    groupTitles = risk.header().subList(0, keys);
    readGroups(risk, keys);
    // The whole book's row has empty groups, and comes before that of a group with empty cells.
    new StoredTable(directory.resolve(PNL))
        .lines(
            line -> {
              if (line.texts(1, keys).stream().allMatch(String::isEmpty)) {
                days.putIfAbsent(
                    line.text(0), Cell.of(line.number(keys + 1), line.number(keys + 2)));
              }
            });
    if (Files.exists(directory.resolve(WORST_DAYS))) {
      new StoredTable(directory.resolve(WORST_DAYS))
          .lines(
              line ->
                  losers
                      .computeIfAbsent(line.text("date"), first -> new ArrayList<>())
                      .addAll(List.of(Cell.of(line.text("id")), Cell.of(line, "pnl"))));
    }
  }

  private void readGroups(StoredTable risk, int keys) throws IOException {
    Map<List<String>, List<Cell>> byGroup = new LinkedHashMap<>();
    risk.lines(
        line -> {
          String confidence = Decimals.rounded(100 * line.number(keys), 9) + "%";
          List<String> group = line.texts(0, keys);
          Cell loss = Cell.of(line.number(keys + 1), line.number(keys + 2));
          boolean wholeBook =
              group.stream().allMatch(String::isEmpty)
                  && valueAtRisk.putIfAbsent(confidence, loss) == null;
          List<String> name = wholeBook ? List.of("Whole book") : group;
          byGroup
              .computeIfAbsent(wholeBook ? List.of() : group, first -> nameCells(name, keys))
              .addAll(List.of(loss, Cell.of(line.number(keys + 3), line.number(keys + 4))));
        });
    groups.addAll(byGroup.values());
    // After the whole book come the groups that risk most, at the last confidence.
    groups
        .subList(Math.min(1, groups.size()), groups.size())
        .sort(Comparator.comparingDouble(row -> -row.get(row.size() - 2).value()));
  }

  private static List<Cell> nameCells(List<String> name, int keys) {
    List<Cell> cells = new ArrayList<>();
    for (int k = 0; k < Math.max(1, keys); k++) {
      cells.add(k < name.size() ? Cell.of(name.get(k)) : Cell.EMPTY);
    }
    return cells;
  }

  /** The headline: the value at risk at the highest confidence. */
  List<Tile> tiles() {
    return valueAtRisk.entrySet().stream()
        .max(
            Comparator.comparingDouble(
                level -> Double.parseDouble(level.getKey().replace("%", ""))))
        .map(level -> new Tile("Value at risk", "in a day, at " + level.getKey(), level.getValue()))
        .stream()
        .toList();
  }

  PageTable byGroup() {
    List<TableColumn> columns = new ArrayList<>();
    (groupTitles.isEmpty() ? List.of("") : groupTitles)
        .forEach(title -> columns.add(TableColumn.text(title)));
    for (String confidence : valueAtRisk.keySet()) {
      columns.add(TableColumn.money("VaR " + confidence));
      columns.add(TableColumn.money("Shortfall " + confidence));
    }
    return new PageTable(
        groupTitles.isEmpty() ? "The book" : "By group",
        "Losses are positive. A shortfall is the mean of the losses from the VaR on.",
        columns,
        groups);
  }

  /** What the section shows, in a sentence. */
  String explanation() {
    List<String> dates = List.copyOf(days.keySet());
    return dates.isEmpty()
        ? ""
        : "Today's book under %s daily moves, from %s to %s. Errors are those of the pricing alone."
            .formatted(Amounts.count(dates.size()), dates.get(0), dates.get(dates.size() - 1));
  }

  /** The days in the tail, the worst first. */
  PageTable worstDays() {
    int shown =
        Math.min(2 * LOSERS_SHOWN, losers.values().stream().mapToInt(List::size).max().orElse(0));
    List<TableColumn> columns =
        new ArrayList<>(
            List.of(TableColumn.text("Day"), TableColumn.money("Whole book").withShades()));
    for (String rank : List.of("Largest loser", "Second", "Third").subList(0, shown / 2)) {
      columns.addAll(List.of(TableColumn.text(rank), new TableColumn("", "", CellFormat.MONEY)));
    }
    double leastLoss =
        valueAtRisk.values().stream().mapToDouble(Cell::value).min().orElse(Double.NaN);
    List<List<Cell>> rows = new ArrayList<>();
    days.forEach(
        (date, profit) -> {
          if (losers.isEmpty() ? -profit.value() >= leastLoss : losers.containsKey(date)) {
            List<Cell> cells = new ArrayList<>(List.of(Cell.of(date), profit));
            List<Cell> ofDay = losers.getOrDefault(date, List.of());
            for (int k = 0; k < shown; k++) {
              cells.add(k < ofDay.size() ? ofDay.get(k) : Cell.EMPTY);
            }
            rows.add(cells);
          }
        });
    rows.sort(Comparator.comparingDouble(row -> row.get(1).value()));
    return new PageTable(
        "Worst days",
        "Profit and loss. " + WORST_DAYS + " has each day's ten largest losers.",
        columns,
        rows);
  }
}
