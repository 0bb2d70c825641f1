package asianmc.job;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import asianmc.diagnostic.BadInput;
import asianmc.store.BookCurrencies;
import asianmc.support.DeskFiles;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A row that is not a live call or put on its market is never priced in silence. */
class UnpricedRowsTest {
  private static final String TERMS = "maturity = 1\nfixings = 12\nrate = 0.04\nvolatility = 0.3\n";
  private static final String WTI = TERMS + "[market.wti]\nspot = 75\n";
  private static final String BOOK = "book = \"trades.csv\"\n";

  /** The job's lines and the book's, in which a bar ends a line. */
  private static Job job(String toml, String book) {
    return Job.fromFiles(
        Map.of(
            Job.FILE, toml.getBytes(UTF_8), "trades.csv", book.replace('|', '\n').getBytes(UTF_8)));
  }

  private static Job sample(String name) {
    return Job.load(Path.of("src/test/resources/books/job.toml"), Map.of("book", name + ".csv"));
  }

  /** All that the user is told, after "refused" or "warned"; or "silent". */
  private static String outcome(Job job) {
    try {
      List<String> notes = JobPlan.of(job).notes();
      return notes.isEmpty() && job.warnings().isEmpty()
          ? "silent"
          : "warned " + notes + job.warnings();
    } catch (BadInput e) {
      return "refused " + e.getMessage();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "collar; collar.csv:2: column \"Structure\"; such as \"put 65 - call 85\"",
        "collar; collar.csv:2: column \"Structure\" says \"Collar\"; pass_through ="
            + " [\"Structure\"]",
        "knock-out; knock-out.csv:2: column \"Knock-out\" says \"90\"; remove the row",
        "other-commodity; :3: column \"Commodity\" says \"Brent\"; underlying = \"Commodity\""
      })
  void eachSampleOfAnotherTradeIsRefused(String name, String fault, String fix) {
    assertThat(outcome(sample(name))).startsWith("refused").contains(fault, fix);
  }

  @Test
  void aCancelledTradeKeepsItsPriceAndShowsWhere() {
    Job job = sample("cancelled");
    assertThat(outcome(job))
        .contains("book = { file = \"cancelled.csv\", where = { Status = \"Live\" } }");
    assertThat(DeskFiles.estimate(job, 0).warning()).isEmpty();
    assertThat(DeskFiles.estimate(job, 1).warning()).contains("counted as a live trade");
    assertThat(DeskFiles.price(job, 1)).isCloseTo(4.37872, within(2e-5));
  }

  @Test
  void eurosOnADollarMarketAreWarnedOfAndTotalledApart() {
    Job job = sample("two-currencies");
    assertThat(DeskFiles.estimate(job, 0).warning()).isEmpty();
    assertThat(DeskFiles.estimate(job, 1).warning()).contains("\"EUR\"", "seem to be in USD");
    assertThat(BookCurrencies.of(job).totalled()).hasSize(2);
    assertThat(BookCurrencies.of(job(BOOK + WTI, "strike,Devise|70,USD|70,EUR")).mixed()).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          refused; Product|Quanto Swap
          refused; Product|Swaption
          refused; Product|Futures
          refused; Notes|Zero-cost collar
          refused; Kind|3-way
          refused; Strategy|Straddle
          refused; type,Style|call,Up-and-Out
          refused; type,Product|put,KO Put
          refused; type,Payoff|call,Digital
          refused; type,KO Level|call,90
          refused; type,Has barrier|call,Yes
          refused; type,Product|digital-call,One Touch
          refused; barrier,barrier_type,barrier_on,Product|90,up-in,average,KO Call
          refused; barrier,barrier_type,barrier_on,Product|90,up-out,average,Double Barrier
          refused; barrier,barrier_type,barrier_on,Lower Barrier|90,up-out,average,60
          refused; barrier,barrier_type,barrier_on|90,up-out,average|90,,
          refused; X|WTI|Brent
          refused; Grade|ICE Brent Crude
          refused; Ticker|COH7 Comdty
          refused; Product|Natural Gas Asian Call
          warned; X|Brent
          warned; type,X|call,Digital
          warned; type,Product|digital-call,European Digital|call,Asian
          warned; type,Digital Payout|digital-call,5
          warned; barrier,barrier_type,barrier_on,Rebate|90,up-out,average,1
          warned; type,Instrument|call,Swap
          warned; type,Option Type|call,Swap|call,Call
          warned; type,Strategy|put,Collar
          warned; Strategy|Call Spread|Call Spread
          warned; type,Upper Strike|call,85
          warned; type,Leverage|call,2
          warned; type,Is Swap|call,Y|call,N
          warned; type,exercise|call,American
          warned; type,Style|call,European|call,Asian
          warned; type,Comment|call,Agreed with a knock-out at 90
          warned; Comment|Swap done with the airline
          warned; Book|Swaps|Options
          warned; type,Zustand|call,CANCELLED|call,ok
          warned; type,Comment|call,Cancelled by the client
          warned; type,Trade Status|call,Expired
          warned; type,Active|call,N|call,Y
          warned; type,Cancel Date|call,2026-12-01|call,
          warned; type,Commodity|call,WTI/Brent
          warned; type,Commodity|call,WTI|call,Urals
          warned; type,Desk|call,WTI|call,Brent
          warned; type,Description|call,Brent call for the airline
          warned; underlying,Commodity|wti,Brent
          warned; type,Ccy|call,EUR
          warned; type,Unit|call,EUR/bbl
          silent; Counterparty|American Airlines|Swap Dealer Ltd|Gold Fields
          silent; Trader|Brent|KO
          silent; type,Product,Is Digital|digital-put,Asian Binary Put,Y|call,Asian Call,N
          silent; type,Product,fixings|digital-call,European Digital,1
          silent; barrier,barrier_type,barrier_on,Product,KO|90,Up & Out,average,KO Call,90|0,None,,,
          silent; type,exercise,Product|put,Bermudan,Bermudan Asian Put|put,European,Asian Put
          silent; payout,barrier_on,Carrier|Cash,fixings,Maersk
          silent; Desk|Swaps
          silent; Office,Segment,Execution|Dubai,Power,Digital
          silent; Grade|B
          silent; Client Tier|Gold|Silver
          silent; Region|EUR|American
          silent; Hedge|Swap|Futures
          silent; Underlying Type|Future
          silent; Margin Style|Futures
          silent; Product|WTI Futures Option|Crude Oil APO
          silent; Commodity|WTI|Crude Oil|NYMEX WTI|CL|CLH27|
          silent; Exercise|European
          silent; type,Strategy|put,Collar|call,Collar
          silent; type,Comment|call,Hedges the Shell swap against Brent
          silent; type,Comment|call,Replaces the cancelled trade 7|call,No barrier
          silent; type,Barrier|call,|call,None|call,0|call,N/A
          silent; type,Cap,Leverage|call,70,100%
          silent; Status|Live|Confirmed|Pending|Amended
          silent; Premium Status|Settled|Closed
          silent; Premium Ccy,Ccy|EUR,USD|GBP,USD
          silent; spot,Commodity|75,WTI|79,Brent
          """)
  void judgesACellUnderAnyTitle(String expected, String columns) {
    String book = "strike," + columns.replace("|", "|70,");
    String markets = columns.startsWith("spot") ? TERMS : WTI;
    assertThat(outcome(job(BOOK + markets, book))).startsWith(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          type,Payoff|call,Digital; write digital-call or digital-put in a column named type
          type,Digital Payout|digital-call,5; what it pays in one named payout
          type,barrier|call,90; down-in in one named barrier_type
          type,Product|put,KO Put; its level in a column named barrier
          type,Style|put,American; write bermudan in a column named exercise
          type,exercise|put,American|put,Bermudan; write bermudan in a column named exercise
          type,Product|put,Lookback; which cannot be priced
          """)
  void saysWhatToWriteForAnotherPayoff(String columns, String advice) {
    assertThat(outcome(job(BOOK + WTI, "strike," + columns.replace("|", "|70,")))).contains(advice);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "type,payout|digital-call,1|Digital Call,250|call,Cash|call,",
        "Option Type,Payout|Binary Call,|Call (digital),250|Call,7|C,",
        "Product,PAYOUT|Asian Digital Call,1|Digital call,250|Asian Call,0|Call,"
      })
  void onlyADigitalReadsItsPayout(String columns) {
    Job job = job(BOOK + "method = 'auto'\n" + WTI, "strike," + columns.replace("|", "|70,"));
    assertThat(outcome(job)).isEqualTo("silent");
    assertThat(DeskFiles.price(job, 0)).isBetween(0.5, 0.9);
    assertThat(DeskFiles.price(job, 1)).isEqualTo(250 * DeskFiles.price(job, 0));
    assertThat(DeskFiles.price(job, 2)).isGreaterThan(5).isEqualTo(DeskFiles.price(job, 3));
  }

  @Test
  void aStrikeInEurosOnADollarMarketGetsAWarning() {
    assertThat(outcome(job(BOOK + WTI, "strike|$75|\u20ac68"))).contains("seem to be in USD");
  }

  @Test
  void aMarketWithoutAKnownNameCannotBeTwoCommodities() {
    String unnamed = BOOK + TERMS + "spot = 75";
    assertThat(outcome(job(unnamed, "strike,Commodity|70,Brent|75,Brent"))).isEqualTo("silent");
    assertThat(outcome(job(unnamed, "strike,Commodity|70,Brent|75,WTI")))
        .startsWith("warned")
        .contains("names \"Brent\", \"WTI\"");
  }

  @Test
  void aListingTellsWhatAMarketIs() {
    String toml =
        BOOK
            + TERMS
            + "valuation_date = 2026-12-21\n[market.oil]\nlisting = 'ICE Brent'\nfutures = 'f.csv'";
    Job job =
        Job.fromFiles(
            Map.of(
                Job.FILE,
                toml.getBytes(UTF_8),
                "trades.csv",
                "strike,Grade\n70,Brent\n70,WTI".getBytes(UTF_8),
                "f.csv",
                "contract,price\nDec28,79".getBytes(UTF_8)));
    assertThat(outcome(job)).startsWith("refused trades.csv:3:").contains("priced on oil");
  }

  @Test
  void aCollarFarDownAColumnOfFreeTextIsFound() {
    String rows =
        IntStream.range(0, 1100).mapToObj(k -> "|70,Deal " + k).collect(Collectors.joining());
    assertThat(outcome(job(BOOK + WTI, "strike,Text" + rows + "|70,Collar")))
        .contains("trades.csv:1102: column \"Text\" says \"Collar\"");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "strike,Deal|70,Collar|70,Swap|75,Call; 2",
        "strike,KO|70,90|70,; 1",
        "strike,Trade Status|70,Void|70,Live|70,\"Ann's \"\"new\"\"\"|70,; 3",
        "strike,Hub|70,Brent|70,WTI; 1",
        "strike,Unit|70,USD/bbl|70,EUR/bbl; 1",
        "strike,Implied Vol|70,40%; 1",
        "Exercise Price,quantity|70,5; 1",
        "strike,Lots|70,5; 1",
        "strike,Client Side|70,Sell; 1"
      })
  void theLineThatADoubtPrintsSettlesIt(String book, int trades) {
    String said = outcome(job(BOOK + WTI, book));
    Matcher lines = Pattern.compile("book = \\{ file = \"trades.csv\".*?( })+").matcher(said);
    String last = lines.results().reduce((first, second) -> second).orElseThrow().group();
    Job settled = job(last + "\n" + WTI, book);
    assertThat(outcome(settled)).isEqualTo("silent");
    assertThat(settled.trades()).isEqualTo(trades);
  }

  @Test
  void aColumnThatIsOnlyALabelIsPassedThrough() {
    String book = "strike,Deal,Hub|70,Collar,Brent";
    assertThat(outcome(job(BOOK + "pass_through = [\"Deal\"]\n" + WTI, book)))
        .contains("pass_through = [\"Deal\", \"Hub\"]");
    assertThat(outcome(job(BOOK + "pass_through = [\"Deal\", \"Hub\"]\n" + WTI, book)))
        .isEqualTo("silent");
  }

  @Test
  void theOtherRowsArePricedOnRequestAndReadTheSameFromTheStoredJob() {
    Job job = job(BOOK + "keep_going = true\n" + WTI, "strike,Deal|70,Collar|70,Void|70,Call");
    JobPlan plan = JobPlan.of(job);
    Job stored = Job.unbundle(job.bundle(plan));
    assertThat(JobPlan.of(stored).complete(0, null).error())
        .isEqualTo(plan.complete(0, null).error())
        .contains("line 2: column \"Deal\" says \"Collar\"");
    assertThat(DeskFiles.estimate(stored, 1).warning())
        .isEqualTo(DeskFiles.estimate(job, 1).warning())
        .contains("live trade");
  }

  @Test
  void aMissingUnderlyingPointsToTheColumnOfMarkets() {
    Job job = job(BOOK + WTI + "[market.brent]\nspot = 79", "strike,Oil|70,WTI|70,Brent");
    assertThatThrownBy(() -> JobPlan.of(job))
        .hasMessageContaining("book = { file = \"trades.csv\", underlying = \"Oil\" }");
  }
}
