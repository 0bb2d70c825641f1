package asianmc.report;

import static org.assertj.core.api.Assertions.assertThat;

import asianmc.job.Job;
import asianmc.report.PageTable.Cell;
import asianmc.store.RunDirectory;
import asianmc.store.StoredTable;
import asianmc.support.Jobs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.zip.ZipFile;
import org.jfree.chart.axis.SymbolAxis;
import org.jfree.chart.plot.XYPlot;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The tables of value at risk and of a comparison, from files that are small enough to add by eye.
 */
class NightlyPagesTest {
  @TempDir Path folder;

  private void write(String name, String lines) throws IOException {
    Files.writeString(folder.resolve(name), lines.replace(';', '\n') + "\n");
  }

  private static List<String> lines(PageTable table) {
    return table.rows().stream()
        .map(
            row ->
                row.stream().map(NightlyPagesTest::text).collect(Collectors.joining(" ")).strip())
        .toList();
  }

  private static String text(Cell cell) {
    return Double.isNaN(cell.value()) ? cell.text() : Amounts.grouped(cell.value(), 0);
  }

  @Test
  void aGroupWithEmptyCellsIsNotTakenForTheWholeBook() throws IOException {
    write(
        "pnl.csv",
        "date,desk,pnl,pnl_se;2026-01-05,,-30,0;2026-01-05,,-10,0;2026-01-05,oil,-20,0;"
            + "2026-01-06,,5,0;2026-01-06,,1,0;2026-01-06,oil,4,0;2026-01-07,,-70,0;2026-01-07,,0,0;2026-01-07,oil,-70,0");
    write(
        "var.csv",
        "desk,confidence,var,var_se,expected_shortfall,expected_shortfall_se;"
            + ",0.5,30,0,50,0;,0.99,70,0,70,0;,0.5,0,0,5,0;,0.99,10,0,10,0;oil,0.5,20,0,45,0;oil,0.99,70,0,70,0");
    write("worst-days.csv", "date,id,pnl;2026-01-05,A,-20;2026-01-05,B,-10;2026-01-07,A,-70");
    HistoryView history = HistoryView.of(new RunDirectory(folder)).orElseThrow();

    assertThat(lines(history.byGroup()))
        .containsExactly("Whole book 30 50 70 70", "oil 20 45 70 70", "0 5 10 10");
    assertThat(lines(history.worstDays()))
        .containsExactly("2026-01-07 -70 A -70", "2026-01-05 -30 A -20 B -10");
    assertThat(history.tiles())
        .containsExactly(new Tile("Value at risk", "in a day, at 99%", Cell.of(70, 0)));
    // The worst two of the three days are the tail at 50%.
    XYPlot histogram =
        new HistoryFigures(history, "", "").distribution().orElseThrow().chart().getXYPlot();
    double inTail = 0;
    for (int bar = 0; bar < histogram.getDataset().getItemCount(0); bar++) {
      boolean loss = histogram.getRenderer().getItemPaint(0, bar).equals(BarChart.LOSS);
      inTail += loss ? histogram.getDataset().getYValue(0, bar) : 0;
    }
    assertThat(inTail).isEqualTo(2);
  }

  @Test
  void aTradeThatFailsOnAHistoricalDayLeavesNoValueAtRiskAndIsNamed() throws IOException {
    write("pnl.csv", "date,pnl,pnl_se;2026-01-05,,;2026-01-06,5,0;2026-01-07,-3,0");
    write("var.csv", "confidence,var,var_se,expected_shortfall,expected_shortfall_se;0.99,,,,");
    write("pnl-failures.csv", "date,id,error;2026-01-05,A,a negative price");
    RunDirectory directory = new RunDirectory(folder);
    HistoryView history = HistoryView.of(directory).orElseThrow();

    assertThat(HistoryView.failures(directory).orElseThrow())
        .endsWith("A on 2026-01-05: a negative price");
    assertThat(history.tiles().get(0).model()).containsEntry("text", "none");
    HistoryFigures figures = new HistoryFigures(history, "", "");
    assertThat(figures.distribution()).isEmpty();
    assertThat(figures.byDay()).isEmpty();
  }

  @Test
  void eachStressShowsItsChangeAndWhatItMoves() throws IOException {
    write(
        "stresses.csv",
        "scenario,spot_shift,volatility_shift;rally,10%,;crash,-30%,\"1m:9%, 1y:5%\"");
    write("job.toml", Jobs.MONTHLY + "scenarios = 'stresses.csv'");
    write("totals.csv", "scenario,value,trades_failed;base,100,0;rally,130,0;crash,20,0");
    Job job = Job.load(folder.resolve(Job.FILE), Map.of());
    ScenarioTables tables =
        new ScenarioTables(
            new StoredTable(folder.resolve("totals.csv")), job, new ScenarioLabels(job));

    assertThat(lines(tables.list(Map.of(), List.of())))
        .containsExactly(
            "base 100 0",
            "rally 130 30 spot_shift +10%",
            "crash 20 -80 spot_shift -30%; volatility_shift 1m:9%, 1y:5%");
    XYPlot bars = tables.stressFigure("", "").orElseThrow().chart().getXYPlot();
    assertThat(((SymbolAxis) bars.getDomainAxis()).getSymbols()).containsExactly("crash", "rally");
    assertThat(bars.getDataset().getYValue(0, 0)).isEqualTo(-80);
  }

  @Test
  void aComparisonShowsItsStepsAndTheLargestChangesFirst() throws IOException {
    write("job.toml", "");
    write("results.csv", "id,step,warning,error;LOST,prices,,no such future");
    write(
        "totals.csv",
        "step,value,value_se;old_value,10000,0;time,-100,0;rates,0,0;prices,4000,0;paid,-1500,0;failed,7,0;new_value,12407,0");
    write(
        "pnl-explain.csv",
        "id,old_value,time,rates,prices,paid,new_value;SMALL,1500,0,0,0,-1500,0;"
            + "LARGE,8000,-100,0,4000,0,11900;LOST,500,,,,,507");
    ComparisonReport.write(new RunDirectory(folder), Jobs.of(Jobs.MONTHLY), false);

    String page =
        Files.readString(folder.resolve(RunDirectory.PAGE)).replaceAll("base64,[^\"]*", "");
    assertThat(page)
        .containsSubsequence("Change", "2,407", "Change with the cash paid", "3,907")
        .contains("LOST at prices</strong>: not priced: no such future")
        .containsSubsequence(
            "Time", "9,900", "Prices", "13,900", "Paid", "12,400", "Failed", "12,407");
    assertThat(page.substring(page.indexOf("<h2>Trades")))
        .containsSubsequence("LARGE", "SMALL", "LOST")
        .doesNotContain("Rates");
    assertThat(folder.resolve("figures/pnl-explain.svg"))
        .content()
        .contains("From 10,000 to 12,407");
    try (ZipFile workbook = new ZipFile(folder.resolve(RunDirectory.WORKBOOK).toFile())) {
      assertThat(workbook.stream()).anyMatch(entry -> entry.getName().endsWith(".png"));
    }
  }
}
