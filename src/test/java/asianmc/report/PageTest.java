package asianmc.report;

import static org.assertj.core.api.Assertions.assertThat;

import asianmc.diagnostic.Diagnostic;
import asianmc.diagnostic.DiagnosticKind;
import asianmc.diagnostic.Severity;
import asianmc.job.Job;
import asianmc.report.PageTable.Cell;
import asianmc.store.RunDirectory;
import asianmc.store.StoredTable;
import asianmc.support.Jobs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PageTest {
  @TempDir Path folder;

  private StoredTable stored(String lines) throws IOException {
    return new StoredTable(
        Files.writeString(folder.resolve(RunDirectory.TOTALS), lines.replace(';', '\n') + "\n"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "-1234567.891 | 2 | -1,234,567.89",
        "999.996 | 2 | 1,000.00",
        "0.0421 | 4 | 0.0421",
        "-0.4 | 0 | 0",
        "123456 | 0 | 123,456",
        "1e300 | 2 | 1e300"
      })
  void moneyHasSeparators(double amount, int decimals, String text) {
    assertThat(Amounts.grouped(amount, decimals)).isEqualTo(text);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "887663.94 | 0.25 | 0 | 887,664",
        "887663.94 | 3.4 | 0 | 887,664 ± 3",
        "887663.94 | 1234 | 0 | 887,700 ± 1,200",
        "-5.12345 | 0.0234 | 4 | -5.123 ± 0.023",
        "5.12346 | 0.00004 | 4 | 5.1235",
        "-3 | 450 | 2 | 0 ± 450",
        "2.5 | NaN | 2 | 2.50"
      })
  void anAmountHasTheDigitsThatItsErrorAllows(
      double amount, double error, int decimals, String text) {
    Amounts.Printed printed = Amounts.printed(amount, error, decimals);
    assertThat(printed.number() + printed.error()).isEqualTo(text);
  }

  @ParameterizedTest
  @CsvSource({
    "6.15603629758, 1e-11, 6.1560363",
    "6.15603629758, 0.01234, 6.156 ± 0.012",
    "0, 0.5, 0 ± 0.5"
  })
  void soHasAResultOfASweep(double result, double error, String text) {
    Amounts.Printed printed = Amounts.significant(result, error, 9);
    assertThat(printed.number() + printed.error()).isEqualTo(text);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "14284.2 | 2 | 14,284",
        "14284.2 | 6 | 14,284 ± 6",
        "42305312 | 370 | 42,305,300",
        "42305312 | 37000 | 42,305,000 ± 37,000"
      })
  void anErrorThatDoesNotMatterIsLeftOutWithTheDigitsThatItSpoils(
      double amount, double error, String text) {
    Amounts.Printed printed = Amounts.money(amount, error);
    assertThat(printed.number() + printed.error()).isEqualTo(text);
  }

  @Test
  void aContractTakesItsOptionsVegaButNeverAnotherContract() throws IOException {
    Job job = Jobs.of(Jobs.MONTHLY);
    StoredTable totals =
        stored(
            "market,greek,bucket,sensitivity,sensitivity_se,contract,lots;a,delta,2027-02-10,5000,1000,W1,5;a,delta,2027-02-20,-2000,0,W2,-2;a,vega,2027-02-05"
                + " 70,100,0,,;a,vega,2027-02-20,300,0,W2,");
    Ladders ladders = new Ladders(totals, job, new ScenarioLabels(job));
    assertThat(ladders.tables().get(0).rows())
        .containsExactly(
            List.of(
                Cell.of("W1"),
                Cell.of("2027-02-10"),
                Cell.of(5, 1),
                Cell.of(5000, 1000),
                Cell.of(1, 0)),
            List.of(
                Cell.of("W2"),
                Cell.of("2027-02-20"),
                Cell.of(-2, 0),
                Cell.of(-2000, 0),
                Cell.of(3, 0)));
    assertThat(ladders.lots("a")).isEqualTo(Cell.of(3, 1));
  }

  @Test
  void whatEveryRowSaysBuriesNoRowsOwnWarning() {
    DiagnosticKind off = DiagnosticKind.warning("off by {}");
    Warnings warnings = new Warnings();
    for (int row = 0; row < 5000; row++) {
      String id = "T" + row;
      List<Diagnostic> own = new ArrayList<>();
      if (row % 100 == 0) {
        own.add(off.with(row));
      }
      if (row == 4000) {
        own.add(DiagnosticKind.warning("rare; mend it").with());
      }
      if (row == 5) {
        own.add(DiagnosticKind.note("assumed").with());
      }
      own.add(DiagnosticKind.note("a notice").with());
      warnings.add(
          row == 7 ? List.of(Diagnostic.undeclared(Severity.ERROR, "no strike")) : own, () -> id);
    }
    assertThat(warnings.common()).isEqualTo("a notice");
    assertThat(warnings.listed())
        .extracting(line -> line.get("severity") + " " + line.get("rows") + ": " + line.get("text"))
        .containsExactly(
            "error T7: not priced: no strike",
            "warning T4000: rare; mend it",
            "warning T0, T100, T200 and 47 more: off by 0",
            "note T5: assumed");
  }

  @Test
  void aWarningOfEveryRowHidesNoOtherOfItsKind() {
    DiagnosticKind unread = DiagnosticKind.warning("column {} is not read");
    Warnings warnings = new Warnings();
    warnings.add(List.of(unread.with("A")), () -> "T1");
    warnings.add(List.of(unread.with("A"), unread.with("B")), () -> "T2");
    warnings.add(List.of(unread.with("C"), unread.with("A")), () -> "T3");
    assertThat(warnings.common()).isEqualTo("column A is not read");
    assertThat(warnings.listed())
        .containsExactly(
            Map.of("severity", "warning", "rows", "T2", "text", "column B is not read"),
            Map.of("severity", "warning", "rows", "T3", "text", "column C is not read"));
  }

  @Test
  void theLadderAddsAMonthsQuotesInTheBaseScenario() throws IOException {
    Job job = Jobs.of(Jobs.MONTHLY + "[sweep]\nspot_shift = [-0.1, 0]");
    StoredTable totals =
        stored(
            "spot_shift,market,greek,bucket,sensitivity,sensitivity_se;-0.1,a,delta,2027-01-04,9,1;"
                + "0,a,delta,2027-02-10,5,0;0,a,delta,2027-02-20,2,0;"
                + "0,a,vega,2027-01-04 70,100,100;0,a,vega,2027-01-04 80,300,200");
    assertThat(new Ladders(totals, job, new ScenarioLabels(job)).tables().get(0).rows())
        .containsExactly(
            List.of(Cell.of("2027-01-04"), Cell.EMPTY, Cell.of(4, 3)),
            List.of(Cell.of("Feb 2027"), Cell.of(7, 0), Cell.EMPTY));
  }

  @Test
  void dividendRhoIsShownPerBasisPointApartFromRho() throws IOException {
    Job job = Jobs.of(Jobs.MONTHLY);
    StoredTable totals =
        stored(
            "market,greek,bucket,sensitivity,sensitivity_se;,rho,flat,10000,0;eurusd,dividend_rho,1y,-20000,10000");
    List<PageTable> tables = new Ladders(totals, job, new ScenarioLabels(job)).tables();
    assertThat(tables)
        .extracting(PageTable::title)
        .containsExactly("Rates", "Dividends and foreign rates");
    assertThat(tables.get(1).rows())
        .containsExactly(List.of(Cell.of("eurusd, 1y"), Cell.of(-2, 1)));
  }

  @Test
  void theHeatMapHasChangesFromTheBaseButNoneThatIsAFailedTrade() throws IOException {
    Job job = Jobs.of(Jobs.MONTHLY + "[sweep]\nspot_shift = [-0.1, 0]\nrate_shift = [0, 0.01]");
    StoredTable totals = stored("value,value_se,trades_failed;1,0,0;2,0,1;10,0,0;30,0,0");
    assertThat(new ScenarioTables(totals, job, new ScenarioLabels(job)).heatMap().rows())
        .containsExactly(
            List.of(Cell.of("-10%"), Cell.of(-9, 0), Cell.EMPTY),
            List.of(Cell.of("0%"), Cell.of(0, 0), Cell.of(20, 0)));
  }
}
