package asianmc.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import asianmc.cluster.Ledger;
import asianmc.job.Job;
import asianmc.store.BookCurrencies;
import asianmc.store.RunDirectory;
import asianmc.support.Jobs;
import asianmc.support.Prices;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CurrenciesTest {
  /** A European call, which Black and Scholes value at 10.450584 with a vega of 37.524. */
  private static final String CALL =
      "spot = 100\nstrike = 100\nmaturity = 1\nfixings = 1\nrate = 0.05\nvolatility = 0.2\n"
          + "method = 'analytic'\ngreeks = 'all'\nrisk = true\n";

  @TempDir Path folder;

  private static Job job(String keys, String book) {
    return Jobs.withBook(CALL + keys, book.replace(';', '\n').getBytes(UTF_8));
  }

  private double value(String file) throws IOException {
    return Double.parseDouble(Prices.rows(folder.resolve(file)).get(0).get("value"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "id,currency;A,USD;B,EUR | USD,EUR",
        "id,Ccy;A,usd;B,EUR;C,USD | USD,EUR",
        "id,Settlement Currency;A,;B,EUR | other-1,EUR",
        "id,Currency;A,../x;B,$ | other-1,other-2",
        "id,currency;A,USD;B,usd | ''",
        "id,desk;A,USD;B,EUR | ''"
      })
  void aColumnOfCurrenciesWithTwoValuesSplitsTheBookAndWarns(String book, String codes) {
    BookCurrencies currencies = BookCurrencies.of(job("", book));
    assertThat(
            String.join(
                ",", currencies.totalled().stream().map(BookCurrencies.Currency::code).toList()))
        .isEqualTo(codes);
    assertThat(currencies.warning().isPresent()).isEqualTo(!codes.isEmpty());
  }

  @Test
  void onlyTheReleasedFilesAddEurosToDollars() throws IOException {
    Job job =
        job(
            "group_by = 'desk'\n[sweep]\nspot_shift = [0, 0.1]",
            "id,quantity,desk,Ccy;A,10000,x,USD;B,20000,x,EUR");
    RunDirectory directory = new RunDirectory(folder);
    Files.writeString(folder.resolve(Job.FILE), "");
    Ledger ledger = Jobs.priced(job);
    Jobs.results(job, ledger, folder);
    Jobs.write(directory, job, ledger);
    Report.write(directory, job, false);

    assertThat(value("totals.csv")).isCloseTo(313_517.5, within(0.1));
    assertThat(value("currencies/USD/totals.csv")).isCloseTo(104_505.8, within(0.1));
    assertThat(value("currencies/EUR/groups.csv")).isCloseTo(209_011.7, within(0.1));
    assertThat(Files.readString(folder.resolve(RunDirectory.PAGE)).replaceAll("base64,[^\"]*", ""))
        .contains("different currencies", "Value in USD", "104,506", "3,752")
        .contains("Value in EUR", "209,012", "7,505")
        .doesNotContain("313,51", "11,257");
    assertThat(folder.resolve("figures/price-vs-spot_shift.svg")).content().contains("in USD");
    assertThat(folder.resolve("figures/price-vs-spot_shift-EUR.svg")).content().contains("in EUR");
  }
}
