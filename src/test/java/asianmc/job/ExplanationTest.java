package asianmc.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import asianmc.support.DeskFiles;
import asianmc.support.MarketJobs;
import asianmc.support.Prices;
import java.util.List;
import org.junit.jupiter.api.Test;

class ExplanationTest {
  private static List<String> lines(Job job, String id) {
    return Explanation.of(job, id).lines().map(line -> line.replaceAll("  +", "|")).toList();
  }

  @Test
  void eachKeyHasItsSource() {
    Job job = DeskFiles.book("id,Qty,B/S,C/P,strike,maturity|A,5,S,P,70,2027-06-30|B,1,B,C,-1,1");
    assertThat(lines(job, "A"))
        .contains(
            "quantity|-5|book.csv:2, column \"Qty\" and \"B/S\"",
            "type|put|book.csv:2, column \"C/P\"",
            "spot|80|job.toml:4",
            "dividend|0|default");
    assertThatThrownBy(() -> lines(job, "B"))
        .hasMessageContaining("book.csv:3: strike must not be negative");
    assertThatThrownBy(() -> lines(job, "Z")).hasMessageContaining("no trade has the id \"Z\"");
  }

  /** Tomorrow's forward is 70 exp(0.365 / 365). */
  @Test
  void eachFixingHasItsDateWeightAndPrice() {
    Job job =
        DeskFiles.history(
            DeskFiles.bytes("history-fred.csv"),
            "maturity = 2026-12-22;rate = 0.365;weights = [1, 1, 2, 2, 4]");
    assertThat(lines(job, null))
        .containsSequence(
            "1|2026-12-16|-|0.1|spot|71|-|price_history, DCOILWTICO, line 3",
            "2|2026-12-17|-|0.1|spot|72|-|price_history, DCOILWTICO, line 4",
            "3|2026-12-18|-|0.2|spot|73|-|price_history, DCOILWTICO, line 5",
            "4|2026-12-21|0|0.2|spot|-|70|spot",
            "5|2026-12-22|0.0027397260274|0.4|spot|-|70.0700350117|spot, rate, dividend")
        .contains("arithmetic mean|70.9280140047 of the fixed prices and forwards");
  }

  @Test
  void aContinuousAverageHasItsWindow() {
    Job job =
        Job.of(
            Prices.keys(
                Prices.MONTHLY + "rate=0 fixings=continuous first_fixing=-1 past_average=90"));
    assertThat(lines(job, null))
        .contains(
            "to|1 years, where the forward is 100",
            "fixed so far|0.5 of the weight, at a mean of 90",
            "spot|100|command line");
  }

  @Test
  void eachLegHasTheVolatilityThatItReads() {
    Job job =
        MarketJobs.of(
            "spot=80;rate=0;maturity=1;fixings=1;smile='s.csv';legs='put 70 - 2 call 90 + swap 1'",
            "s.csv",
            "expiry,strike,volatility;1,70,34%;1,80,30%;1,90,28%");
    assertThat(lines(job, null))
        .containsSequence(
            "leg|bought 1 put 70, reading 0.34 from the smile at its last fixing",
            "leg|sold 2 call 90, reading 0.28 from the smile at its last fixing",
            "leg|bought 1 swap 1");
  }

  /** Market a is closed on the first of three days, and has one price in two fixed. */
  @Test
  void marketsOnTheirOwnDaysAreListedInTurn() {
    Job job =
        MarketJobs.of(
            "valuation_date=2027-05-05;first_fixing=2027-05-03;maturity=2027-05-05;rate=0;fixings='daily';fixing_days='own';underlying='a"
                + " - b';type='swap';strike=0;"
                + "price_history='h.csv';[market.a];spot=80;holidays=[2027-05-03];[market.b];spot=75",
            "h.csv",
            "date,a,b;2027-05-03,,69;2027-05-04,82,72");
    assertThat(lines(job, null))
        .containsSequence(
            "2|2027-05-05|0|0.5|a|spot|-|80|spot",
            "1|2027-05-03|-|-0.333333333333|b|spot|69|-|price_history, b, line 2")
        .contains(
            "fixed so far|-6, as the sum of weight times price",
            "arithmetic mean|9 of the fixed prices and forwards");
  }
}
