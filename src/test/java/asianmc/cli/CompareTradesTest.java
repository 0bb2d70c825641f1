package asianmc.cli;

import static asianmc.cli.TwoDays.moving;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import asianmc.support.Prices;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Comparisons of trades that a revaluation cannot take just as their rows have them. */
class CompareTradesTest {
  private TwoDays days;

  @BeforeEach
  void prepare(@TempDir Path folder) {
    days = new TwoDays(folder);
  }

  @Test
  void aStripKeepsItsOldFlatStrikeUntilTheStepOfTrades() throws IOException {
    String market =
        "valuation_date=2026-12-21;method='auto';volatility=0.3;rate=0.04;period='Q1-27';"
            + "strip='monthly';solve='flat-strike';forward_curve=";
    String book = "id,legs,target_price,quantity;call,,2,10;collar,put 70 - call ?,,10";
    days.run("old", market + 80, book);
    days.run("new", market + 82, book);
    Map<String, Map<String, Double>> trades = days.compare(Exit.PRICED);

    Map<String, Double> february = trades.get("call/2027-02");
    double atOldStrike =
        Prices.price(
            "valuation_date=2026-12-21 method=auto volatility=0.3 rate=0.04 period=Feb27"
                + " forward_curve=82 strike=83.603322");
    assertThat(february.get("old_value") + february.get("prices"))
        .isCloseTo(10 * atOldStrike, within(1e-5));
    assertThat(trades).hasSize(6);
    trades.forEach(
        (id, trade) -> assertThat(moving(trade)).as(id).containsExactly("prices", "trades"));
    assertThat(days.remarks()).isEmpty();
  }

  /** The trades fix from Monday to Wednesday, and two are paid between the two runs. */
  @Test
  void aTradeAtTheAverageRateIsPaidFromEachMarketsOwnFixings() throws IOException {
    String markets =
        ";currency='EUR';price_history='h.csv';conversion='average';paths=2048;maturity=2027-01-20;"
            + "fixing_times='2027-01-18,2027-01-19,2027-01-20';[rates];EUR=0;USD=0;"
            + "[market.oil];currency='USD';spot=80;volatility=0.3;"
            + "[market.eurusd];pair='EUR/USD';spot=1.25;volatility=0.1;[correlations];oil.eurusd=0.2";
    String book =
        "id,underlying,strike,quantity,maturity;oil,oil / eurusd,60,1,;euro,1 / eurusd,0.7,1,;"
            + "unpaid,oil / eurusd,60,1,2027-02-01";
    String history = "date,oil,eurusd;2027-01-18,70,1;2027-01-19,82,1.2;2027-01-20,91,1.3";
    days.run("old", "valuation_date=2027-01-19" + markets, book, "h.csv", history);
    days.run("new", "valuation_date=2027-01-22" + markets, book, "h.csv", history);
    Map<String, Map<String, Double>> trades = days.compare(Exit.PRICED);

    Map<String, Double> oil = trades.get("oil");
    assertThat(oil.get("old_value") + oil.get("time")).isCloseTo(230 / 3.5 - 60, within(1e-12));
    assertThat(oil.get("paid")).isCloseTo(60 - 243 / 3.5, within(1e-12));
    assertThat(trades.get("unpaid").get("fixings")).isCloseTo(13 / 3.5, within(1e-12));
    assertThat(trades.get("euro").get("paid")).isCloseTo(0.7 - 3 / 3.5, within(1e-12));
  }
}
