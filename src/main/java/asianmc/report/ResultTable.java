package asianmc.report;

import asianmc.job.Job;
import asianmc.report.PageTable.Cell;
import asianmc.report.PageTable.Column;
import asianmc.report.PageTable.Kind;
import asianmc.store.RunDirectory;
import asianmc.store.StoredTable;
import asianmc.store.StoredTable.Line;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** The rows of a job that has no book, evenly spread, and the warnings of all. */
final class ResultTable {
  final Warnings warnings = new Warnings();
  private final List<Column> columns = new ArrayList<>();
  private final BitSet shown = new BitSet();
  private final List<Line> lines = new ArrayList<>();
  private int count;

  ResultTable(RunDirectory directory, Job job) throws IOException {
    StoredTable results = new StoredTable(directory.resolve(RunDirectory.RESULTS));
    List<String> header = results.header();
    for (int k = 0; k < header.size(); k++) {
      String name = header.get(k);
      if (k < job.axes().size()) {
        boolean numeric = Grid.numeric(job.axes().get(k));
        columns.add(new Column(name, "", numeric ? Kind.PRECISE : Kind.TEXT));
      } else if (!name.matches(".*_se|price_low|price_high|warning|error")) {
        columns.add(
            switch (name) {
              case "estimator_used" -> Column.text(name);
              case "paths_used" -> new Column(name, "", Kind.EXACT);
              default -> new Column(name, "", Kind.PRECISE);
            });
      }
    }
    Arrays.stream(Canvas.spread(job.size(), PageTable.MOST_DRAWN)).forEach(shown::set);
    results.lines(
        line -> {
          if (shown.get(count++)) {
            lines.add(line.copy());
          }
          warnings.add(line.text("warning"), line.text("error"), () -> "row " + count);
        });
  }

  PageTable table() {
    List<List<Cell>> rows = new ArrayList<>();
    int row = 0;
    for (Line line : lines) {
      row = shown.nextSetBit(row) + 1;
      List<Cell> cells = new ArrayList<>(List.of(Cell.of(row, 0)));
      for (Column column : columns) {
        String name = column.title();
        cells.add(column.kind() == Kind.TEXT ? Cell.of(line.text(name)) : Cell.of(line, name));
      }
      cells.add(Cell.of(warnings.own(line.text("warning")) + line.text("error")));
      rows.add(cells);
    }
    List<Column> all = new ArrayList<>(columns);
    all.add(0, new Column("row", "", Kind.EXACT));
    all.add(new Column("warning", "", Kind.WARNING));
    return new PageTable(
        "Results",
        (lines.size() < count ? lines.size() + " of " + count + " rows, evenly spread. " : "")
            + "Greeks are per unit. "
            + RunDirectory.RESULTS
            + " has every row in full precision.",
        all,
        rows);
  }
}
