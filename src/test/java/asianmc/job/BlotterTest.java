package asianmc.job;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import asianmc.support.DeskFiles;
import asianmc.support.Jobs;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Books with a desk's own titles, and with rows that are not what they seem. */
class BlotterTest {
  /** The put and the call at 70, to 2027-06-30, from a book with the keys' own names. */
  private static final double PUT = 0.667174;

  private static final double CALL = 11.3548;

  private static Job file(String name) {
    return DeskFiles.book(DeskFiles.bytes(name), "");
  }

  private static String quantities(Job job) {
    JobPlan.of(job);
    return IntStream.range(0, job.trades())
        .mapToObj(k -> "" + (long) job.book().quantity(k))
        .collect(Collectors.joining(" "));
  }

  private static String notes(Job job) {
    return String.join("\n", JobPlan.of(job).notes());
  }

  @ParameterizedTest
  @CsvSource({
    "book-call-put-column.csv,100", "book-buy-sell-column.csv,-100",
        "book-quantity-with-unit.csv,5000",
    "book-hash-id.csv,100 100", "book-type-letters.csv,100 100",
        "book-counterparty-total.csv,100 200"
  })
  void eachSampleGivesItsTrades(String name, String quantities) {
    Job job = file(name);
    assertThat(quantities(job)).isEqualTo(quantities);
    assertThat(DeskFiles.price(job, 0))
        .isCloseTo(
            name.contains("total") ? CALL : PUT, within(name.contains("total") ? 5e-5 : 5e-7));
    assertThat(job.warnings()).isEmpty();
    assertThat(notes(job)).isEmpty();
  }

  @Test
  void lettersAreTypes() {
    assertThat(DeskFiles.price(file("book-type-letters.csv"), 1)).isCloseTo(CALL, within(5e-5));
  }

  @ParameterizedTest
  @CsvSource({
    "Put/Call,PUT,CALL",
    "C/P,P,C",
    "CP,p,c",
    "CallPut,Put,Call",
    "Call or Put,put,call",
    "Option Type,Put,Call",
    "OptType,P,C",
    "Right,P,C",
    "put_call_flag,P,C",
    "Product,Asian Put,Asian Call",
    "Option,Puts,Calls"
  })
  void aColumnOfTypesIsRead(String title, String put, String call) {
    Job job = DeskFiles.book("strike,maturity," + title + "|70,1," + put + "|70,1," + call);
    Job plain = DeskFiles.book("strike,maturity,type|70,1,put|70,1,call");
    for (int k = 0; k < 2; k++) {
      assertThat(Jobs.fingerprint(job, k)).isEqualTo(Jobs.fingerprint(plain, k));
    }
    assertThat(job.readings()).singleElement().asString().contains('"' + title + "\" as type");
    assertThat(job.book().otherColumns()).containsExactly(title);
  }

  @ParameterizedTest
  @CsvSource({
    "Side,SELL,BUY", "B/S,S,B", "Direction,Sold,Bought", "Long/Short,Short,Long",
        "BuySell,Sell,Buy",
    "Position,short,long", "Buy or Sell,sell,buy", "Action,SLD,BOT", "Trade Type,Sale,Purchase",
        "L/S,S,L"
  })
  void aColumnOfSidesSignsTheQuantityOnce(String title, String sell, String buy) {
    String book = "strike,maturity,quantity," + title + "|70,1,%s," + sell + "|70,1,5," + buy;
    for (String size : List.of("7", "-7")) {
      Job job = DeskFiles.book(book.formatted(size));
      assertThat(quantities(job)).isEqualTo("-7 5");
      assertThat(notes(job)).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {"-7,Buy|70,1,5,Sell;-7 5", "-7,Sell|70,1,5,Sell;-7 -5", "-7,Buy|70,1,5,Buy;-7 5"})
  void aSideThatContradictsASignGetsAWarning(String rows, String quantities) {
    Job job = DeskFiles.book("strike,maturity,quantity,Side|70,1," + rows);
    assertThat(quantities(job)).isEqualTo(quantities);
    assertThat(notes(job)).contains("\"Side\" contradicts the sign");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Qty",
        "Qty (bbls)",
        "Volume (MT)",
        "Notional [MMBtu]",
        "Size in tonnes",
        "quantity_mwh",
        "Total Volume (gal)",
        "Barrels",
        "Notional Quantity",
        "Quantity (EUR)"
      })
  void aSizeWithItsUnitIsTheQuantity(String title) {
    assertThat(quantities(DeskFiles.book("strike,maturity," + title + "|70,1,5000|70,1,-20 bbl")))
        .isEqualTo("5000 -20");
    assertThat(quantities(DeskFiles.book("strike,maturity,quantity," + title + "|70,1,3,5000")))
        .isEqualTo("3");
  }

  @ParameterizedTest
  @CsvSource({
    "Implied Vol,45%,volatility is 30%",
    "IV,0.45,volatility is 30%",
    "ATM Vol (%),45,volatility is 30%",
    "ImpliedVolatility,0.4,volatility is 30%",
    "Mid vol,0.4,volatility is 30%",
    "BS Sigma,0.4,volatility is 30%",
    "Averaging Start,2027-03-01,first_fixing is 0.08",
    "Avg Start Date,1-Mar-27,first_fixing is",
    "Pricing Start,2027-03-01,first_fixing is",
    "Start Date,2027-03-01,first_fixing is",
    "First Fixing Date,2027-03-01,first_fixing is",
    "Period From,2027-03-01,first_fixing is",
    "Averaging End,2027-09-01,last_fixing is 1",
    "End Date,2027-09-01,last_fixing is 1",
    "Underlying Price,75,spot is 80",
    "Und Px,75,spot is 80",
    "Spot Ref,75,spot is 80",
    "Reference Price,$75,spot is 80",
    "Current Spot,75,spot is 80",
    "S0,75,spot is 80",
    "Lots,5,quantity is 1",
    "Contracts,5,quantity is 1",
    "Volume,5,quantity is 1",
    "Quantity (lots),5,quantity is 1",
    "Notional (USD),5,quantity is 1",
    "Volume (bbl/day),5,quantity is 1",
    "Qty ('000 bbl),5,quantity is 1",
    "Risk-free rate,5%,rate is 4%",
    "Div Yield,2%,dividend is 0",
    "Frequency,Daily,fixings is 12",
    "Averaging Method,Geometric,average is arithmetic",
    "Forward Price,78,forward_curve is not set",
    "Realised Average,78,past_average is not set",
    "Description,WTI Q1 Asian put,type is call",
    "Is Call,0,type is call",
    "Client Side,Sell,the trade counts as bought"
  })
  void aColumnThatProbablyStandsForAKeyGetsAWarning(String title, String cell, String used) {
    String book = "strike,maturity," + title + "|70,1," + cell;
    assertThat(notes(DeskFiles.book(book)))
        .contains('"' + title + "\" is not read, so " + used, "pass_through");
    Job passed =
        DeskFiles.book(
            book.replace('|', '\n').getBytes(UTF_8), "pass_through = [\"" + title + "\"]");
    assertThat(notes(passed)).isEmpty();
  }

  @Test
  void theWarningIsInTheRowAndIsTheSameFromTheStoredJob() {
    Job job = file("book-implied-vol.csv");
    String warning = DeskFiles.estimate(job, 0).warning();
    assertThat(warning).contains("\"Implied Vol\"", "30%", "named volatility");
    Job start = DeskFiles.book("strike,maturity,Avg Start,Div|70,1,0.5,1%");
    assertThat(notes(Job.unbundle(start.bundle(JobPlan.of(start)))))
        .isEqualTo(notes(start))
        .hasLineCount(2);
  }

  @ParameterizedTest
  @CsvSource({
    "CP,Shell", "Underlying,WTI", "Trade Date,2026-12-01", "Premium Amount,5000", "Implied Vol,45%",
        "Lots,5",
    "Product Type,P", "Position,3", "Sheet,A", "Spot Date,2026-12-23", "Call/Put,Put",
        "Period,Cal27"
  })
  void aColumnThatTheRowDoesNotNeedIsOnlyCopied(String title, String cell) {
    String book = "quantity,type,strike,maturity,volatility%s|2,put,70,1,0.2%s";
    Job job = DeskFiles.book(book.formatted("," + title, "," + cell));
    assertThat(Jobs.fingerprint(job, 0))
        .isEqualTo(Jobs.fingerprint(DeskFiles.book(book.formatted("", "")), 0));
    assertThat(job.book().trade(0).otherCells()).containsExactly(cell);
    assertThat(quantities(job) + notes(job) + job.warnings()).isEqualTo("2[]");
  }

  @Test
  void aNewKeyTakesOnlyAColumnThatHoldsItsValues() {
    Job other = DeskFiles.book("strike,maturity,Holidays,holiday|70,1,US,x");
    assertThat(quantities(other)).isEqualTo("1");
    assertThat(other.warnings()).hasSize(2).allMatch(warning -> warning.contains("only copied"));
    assertThat(
            DeskFiles.book("strike,maturity,fixings,holidays|70,2026-12-24,daily,2026-12-23")
                .point(0)
                .problem()
                .nodes(0))
        .isEqualTo(2);
  }

  @Test
  void whatCannotBeReadNamesItsColumn() {
    assertThatThrownBy(() -> quantities(DeskFiles.book("strike,maturity,C/P|70,1,P|70,1,Cap")))
        .hasMessageContaining("book.csv:3: column \"C/P\" must be call, put or swap");
    assertThatThrownBy(() -> quantities(DeskFiles.book("Exercise Price,maturity|70,1")))
        .hasMessageContainingAll("strike is missing", "\"Exercise Price\"");
    assertThat(notes(DeskFiles.book("strike,maturity,type,C/P|70,1,call,P")))
        .contains("contradicts type");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "Total,100,75,0.5;100 100;priced as a trade",
        "B,50,70,1|Total,150,,;100 50;skipped",
        "B,50,70,1|Total,150,70,1;100 50;skipped",
        "Total,100,70,1;100;skipped",
        "TOTAL,30,75,31.12.2027|Total,5,70,0.5|Grand Total,135,,;100 30 5;priced as a trade",
        "# 7,50,70,1;100 50;priced as a trade",
        "# B,50,70,1;100;skipped as a comment",
        "A,50,70,1;100 50;duplicate id \"A\", as on line 2"
      })
  void anOddRowIsPricedOrSkippedWithAWarning(String rows, String quantities, String warning) {
    Job job =
        DeskFiles.book("id,quantity,strike,maturity|A,100,70,1|# checked, and agreed|" + rows);
    assertThat(quantities(job)).isEqualTo(quantities);
    assertThat(job.warnings()).anyMatch(text -> text.contains(warning));
  }

  @Test
  void rowsKeepTheirOwnErrorsHoweverManyDiffer() {
    String rows =
        IntStream.rangeClosed(1, 10_050)
            .mapToObj(k -> "|-" + k + ",1")
            .collect(Collectors.joining());
    JobPlan plan =
        JobPlan.of(
            DeskFiles.book(
                ("strike,maturity|70,1" + rows).replace('|', '\n').getBytes(UTF_8),
                "keep_going = true"));
    assertThat(plan.complete(10_050, null).error())
        .isEqualTo("line 10052: strike must not be negative, but is -10050");
    assertThat(plan.complaints()).hasSize(201).endsWith("and 9850 more");
  }

  @Test
  void aBookPastTheLimitIsRefused() {
    assertThatThrownBy(() -> DeskFiles.book("strike" + "|70".repeat(1_000_100)))
        .hasMessageContaining("at most 1000000 rows");
  }
}
