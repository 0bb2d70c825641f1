package asianmc.job;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import asianmc.result.Estimate;
import asianmc.result.Measure;
import asianmc.result.Reading;
import asianmc.support.DeskFiles;
import asianmc.support.Prices;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The average is of 71, 72 and 73 on 16 to 18 December, and today's spot of 70: 71.5. */
class PriceHistoryTest {
  private static Job text(String lines, String keys) {
    return DeskFiles.history(lines.replace('|', '\n').getBytes(UTF_8), keys == null ? "" : keys);
  }

  @ParameterizedTest
  @CsvSource({
    "history-fred.csv,,71.5",
    "history-bloomberg.csv,,71.5",
    "history-yfinance.csv,history_column = \"Close\",71.5",
    "history-side-by-side.csv,history_column = \"WTI\",71.5",
    "history-side-by-side.csv,history_column = \"Brent\",79",
    "history-same-names.csv,history_column = \"CL1 Comdty\",71.5",
    "history-unlabelled-column.xlsx,,71.5",
    "history-two-sheets.xlsx,sheet = \"WTI\",71.5",
    "history-two-sheets.xlsx,history_sheet = \"Brent\",79",
    "history-negative.csv,,48.5",
    "history-unlisted-holiday.csv,holidays = [2026-12-17],71.33333333333333"
  })
  void eachSampleGivesItsAverage(String name, String keys, double average) {
    assertThat(
            DeskFiles.price(DeskFiles.history(DeskFiles.bytes(name), keys == null ? "" : keys), 0))
        .isCloseTo(average, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      quoteCharacter = '~',
      value = {
        "DATE,DCOILWTICO|1946-01-02,1.2|2026-12-15,.|2026/12/16,71|2026/12/17,72|2026/12/18,73!",
        "Date,Open,Close,Volume|2026-12-16 00:00:00-05:00,1,71,46000|2026-12-17"
            + " 00:00:00-05:00,1,72,46001|2026-12-18 00:00:00-05:00,1,73,20261216!history_column ="
            + " 'Close'",
        ",close,ticker|2026-12-16T14:30:00Z,71,CL=F|2026-12-17 14:30 EST,72,CL=F|20261218"
            + " 14:30:00,73,CL=F!",
        "Price,Close,Close|Ticker,BZ=F,CL=F|Date,,|2026-12-16,81,71|2026-12-17,82,72|2026-12-18,83,73!history_column"
            + " = 'CL=F'",
        "Ticker,BZ=F,,CL=F,|Price,Open,Close,Open,Close|Date,,,,|2026-12-16,1,81,1,71|2026-12-17,1,82,1,72|2026-12-18,1,83,1,73!history_column"
            + " = 'CL=F Close'",
        "Security,CL1 Comdty|Start Date,12/1/2026"
            + " 0:00|Period,D|Currency,USD||Date,PX_LAST|12/18/2026,73|12/17/2026,72|12/16/2026,71!",
        "CO1 Comdty,,,CL1"
            + " Comdty|Date,PX_LAST,,Date,PX_LAST|12/14/2026,1,,12/16/2026,71|12/15/2026,2,,12/17/2026,72|,,,12/18/2026,73!history_column"
            + " = 'CL1 Comdty'",
        "Brent,Brent Date,WTI,WTI"
            + " Date|1,2026-12-15,71,2026-12-16|2,2026-12-16,72,2026-12-17|3,2026-12-17,73,2026-12-18!history_column"
            + " = 'WTI'",
        "Trade"
            + " Date,Open,Expiry,Settle|2026-12-16,1,2026-12-17,71|2026-12-17,1,2026-12-18,72|2026-12-18,1,2027-01-20,73!history_column"
            + " = 'Settle'",
        "Tag;Kurs|16.12.2026;71,0|17.12.2026;72,0|18.12.2026;73,0|Mittel;72,0|Quelle: Handel!",
        "Day,Date,Price|Wed,46372,71|Thu,46373.6,72|Fri,46374,73!",
        "2026-12-16,71|2026-12-17,72|2026-12-18,73!",
        "timestamp,close|1797431400,71|1797517800000,72|1797604200,73!",
        "Price,Close,Low,Open|Ticker,CL=F,CL=F,CL=F|Date,,,,seen|2026-12-16,71,1,1,x|2026-12-17,72,1,1,x|2026-12-18,73,1,1,x!history_column"
            + " = 'Close'",
        "Date,Last,Last|2026-12-16,1,71|2026-12-17,1,72|2026-12-18,1,73!history_column = 'C'",
        "Date,2026-12-21|Date,Price|# note|2026-12-16,71|Date,Price|2026-12-17,72|2026-12-18,73!"
      })
  void datesAndPricesAreFoundByTheirContent(String lines, String keys) {
    assertThat(DeskFiles.price(text(lines, keys), 0)).isEqualTo(71.5);
  }

  @Test
  void aChoiceThatIsOpenIsRefusedWithTheWayToMakeIt() {
    assertThatThrownBy(
            () ->
                DeskFiles.history(
                        DeskFiles.bytes("history-same-names.csv"), "history_column = \"PX_LAST\"")
                    .point(0))
        .hasMessageContaining(
            "history_column \"PX_LAST\" fits 2 columns of price_history; choose one of \"CO1"
                + " Comdty\", \"CL1 Comdty\"");
    assertThatThrownBy(() -> DeskFiles.history(DeskFiles.bytes("history-two-sheets.xlsx"), ""))
        .hasMessageContaining("set sheet to the one to read, among \"Brent\", \"WTI\"");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      value = {
        "Date,P|2026-12-16,71|2026-12-17,#N/A N/A|2026-12-18,73!no price for the fixing on"
            + " 2026-12-17",
        "Date,P!no price for the fixing on 2026-12-16",
        "Date,P|2026-12-16 09:00,71|2026-12-16 17:00,72!is on line 2 too",
        "Date,P|2026-12-16,71,5!more cells than the header",
        "Date,P|2026-12-16,71|2026-13-17,72!:3: the date is no day",
        "Month,P|2026-11,71|2026-12,72!one price for each month",
        "Date,A,Date,B|2026-12-16,71,16 d\u00e9c. 2026,1!:2: the date must be",
        "a,b|c,1!found no dated prices"
      })
  void aPriceThatIsNotThereIsNeverGuessed(String lines, String message) {
    assertThatThrownBy(() -> text(lines, "").point(0)).hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource({
    "2026-10,2026-11",
    "10/2026,11/2026",
    "Oct-26,Nov-26",
    "2026M10,2026M11",
    "October 2026,November 2026",
    "2026-10-01,2026-11-01"
  })
  void aMonthlySeriesServesMonthlyFixings(String october, String november) {
    Job job =
        text(
            "Month,Price|" + october + ",74|" + november + ",78",
            "fixings = 'monthly';first_fixing = 2026-10-21");
    Estimate estimate = DeskFiles.estimate(job, 0);
    assertThat(estimate.get(Measure.PRICE).value()).isCloseTo(74, within(1e-12));
    assertThat(estimate.warning().contains("first days of months"))
        .isEqualTo(october.endsWith("-01"));
  }

  @ParameterizedTest
  @CsvSource({
    ",115,5,price_history has 109",
    ",109,3,",
    "spot,115,5,",
    "history,115,3,",
    "112,115,4,"
  })
  void todaysFixingIsTheSpotUnlessItIsSaidOtherwise(
      String choice, int spot, double price, String warning) {
    Job job =
        text(
            "Date,Price|2026-12-17,96|2026-12-18,104|2026-12-21,109",
            "first_fixing = 2026-12-17;strike = 100;spot = "
                + spot
                + (choice == null ? "" : ";todays_fixing = '" + choice + "'"));
    Estimate estimate = DeskFiles.estimate(job, 0);
    assertThat(estimate.get(Measure.PRICE).value()).isCloseTo(price, within(1e-12));
    assertThat(estimate.warning())
        .matches(warning == null ? "" : ".*" + warning + ".*todays_fixing.*");
  }

  @Test
  void todaysPublishedFixingIsAPastOne() {
    String trade = "spot=100 strike=100 rate=0.05 volatility=0.2 maturity=1 method=pde ";
    assertThat(Prices.price(trade + "fixing_times=0,0.5,1 todays_fixing=90"))
        .isEqualTo(Prices.price(trade + "fixing_times=0.5,1 past_fixings=90"));
    assertThatThrownBy(
            () ->
                DeskFiles.history(DeskFiles.bytes("history-fred.csv"), "todays_fixing = 'history'")
                    .point(0))
        .hasMessageContaining("no price for the fixing on 2026-12-21");
  }

  /** Raising one of five fixings by 60 and the strike by 12 changes no payoff. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "estimator=auto",
        "estimator=plain",
        "estimator=control",
        "estimator=importance",
        "method=pde",
        "method=curran",
        "method=turnbull-wakeman"
      })
  void aNegativeFixingOnlyMovesTheStrike(String method) {
    String trade =
        "spot=20 rate=0.02 volatility=0.9 maturity=0.25 fixings=4 "
            + method
            + (method.startsWith("method") ? " " : " paths=4096 ");
    Estimate shifted = Prices.estimate(trade + "strike=21 past_fixings=22.37");
    for (String past : List.of("past_fixings=-37.63", "past_average=-37.63 past_count=1")) {
      Estimate negative = Prices.estimate(trade + "strike=9 " + past);
      assertThat(negative.warning()).doesNotContain("far from");
      Reading price = negative.get(Measure.PRICE);
      if (Double.isNaN(price.error())) {
        assertThat(price.value()).isCloseTo(shifted.get(Measure.PRICE).value(), within(1e-9));
      } else {
        Prices.assertAgree(price, shifted.get(Measure.PRICE), 1e-9, method);
      }
    }
  }

  @Test
  void aNegativeFixingIsRefusedWhereItHasNoMeaning() {
    assertThatThrownBy(() -> Prices.price(Prices.MONTHLY + "average=geometric past_fixings=90,-1"))
        .hasMessageContaining("past_fixings must be positive in a geometric average");
    assertThatThrownBy(() -> Prices.price(Prices.MONTHLY + "strike=floating past_fixings=-1"))
        .hasMessageContaining("average of the past fixings must be positive");
    String floating = Prices.MONTHLY + "strike=floating method=pde past_fixings=";
    assertThat(Prices.price(floating + "90,-10"))
        .isCloseTo(Prices.price(floating + "40,40"), within(1e-9));
  }
}
