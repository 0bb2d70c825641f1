package asianmc.report;

import asianmc.diagnostic.Diagnostic;
import asianmc.job.Cores;
import asianmc.job.Job;
import asianmc.report.PageTable.Cell;
import asianmc.report.PageTable.CellFormat;
import asianmc.report.PageTable.TableColumn;
import asianmc.store.RunDirectory;
import asianmc.store.StoredTable;
import asianmc.store.StoredTable.Line;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/**
 * Builds the page's table of results for a job without a book. It shows up to 1,000 rows, evenly
 * spaced through the sweep, and collects the warnings of all rows.
 */
final class ResultTable implements SiftedRows.RowSieve<Optional<Line>> {
  final Warnings warnings = new Warnings();
  private final List<TableColumn> columns = new ArrayList<>();
  private final BitSet shown = new BitSet();
  private final List<Line> lines = new ArrayList<>();
  private final int count;

  ResultTable(RunDirectory directory, Job job, Cores cores) throws IOException {
    StoredTable results = new StoredTable(directory.resolve(RunDirectory.RESULTS), cores);
    List<String> header = results.header();
    for (int k = 0; k < header.size(); k++) {
      String name = header.get(k);
      if (k < job.axes().size()) {
        boolean numeric = SweepLayout.numeric(job.axes().get(k));
        columns.add(new TableColumn(name, "", numeric ? CellFormat.PRECISE : CellFormat.TEXT));
      } else if (!name.matches(".*_se|price_low|price_high|warning|error")) {
        columns.add(
            switch (name) {
              case "estimator_used" -> TableColumn.text(name);
              case "paths_used" -> new TableColumn(name, "", CellFormat.EXACT);
              default -> new TableColumn(name, "", CellFormat.PRECISE);
            });
      }
    }
    Arrays.stream(Canvas.evenlySpaced(job.size(), PageTable.MAX_HTML_ROWS)).forEach(shown::set);
    count = job.size();
    SiftedRows.read(results, this, warnings);
  }

  @Override
  public boolean wants(Line line, int row) {
    return shown.get(row);
  }

  @Override
  public Optional<Line> read(Line line, int row) {
    return shown.get(row) ? Optional.of(line.copy()) : Optional.empty();
  }

  @Override
  public void accept(Optional<Line> line, int row, List<Diagnostic> diagnostics) {
    line.ifPresent(lines::add);
    warnings.add(diagnostics, () -> "row " + (row + 1));
  }

  PageTable table() {
    List<List<Cell>> rows = new ArrayList<>();
    int row = 0;
    for (Line line : lines) {
      row = shown.nextSetBit(row) + 1;
      List<Cell> cells = new ArrayList<>(List.of(Cell.of(row, 0)));
      for (TableColumn column : columns) {
        String name = column.title();
        cells.add(
            column.format() == CellFormat.TEXT ? Cell.of(line.text(name)) : Cell.of(line, name));
      }
      cells.add(Cell.of(warnings.own(Warnings.of(line))));
      rows.add(cells);
    }
    List<TableColumn> all = new ArrayList<>(columns);
    all.add(0, new TableColumn("row", "", CellFormat.EXACT));
    all.add(new TableColumn("warning", "", CellFormat.WARNING));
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
