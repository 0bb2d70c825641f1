package asianmc.job.history;

import static asianmc.support.Histories.job;
import static asianmc.support.Histories.weekdays;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import asianmc.diagnostic.BadInput;
import asianmc.job.Job;
import asianmc.job.JobPlan;
import java.time.LocalDate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is said of a history, with its date and its fix, before anything is priced. */
class HistoryFaultsTest {
  private static final String OPTION =
      "strike = 75\nmaturity = 2027-02-10\nfixings = 1\nrate = 0.04\nmethod = 'analytic'\n";
  private static final String ON_FUTURES = OPTION + "futures = 'futures.csv'\n";
  private static final String ON_SPOT =
      OPTION + "spot = 75\nvolatility = 0.3\nprice_history = 'spots.csv'\n";

  /** Thirty weekdays, from 2026-11-10. The option reads the second future. */
  private static final String FUTURES =
      table(
          "date,expiry,price,volatility",
          "2027-01-20,74,0.35",
          "2027-02-22,75,0.3",
          "2027-03-22,76,0.3");

  private static final String SPOTS = table("date,price", "75");

  private static String table(String header, String... rows) {
    StringBuilder text = new StringBuilder(header + "\n");
    for (LocalDate date : weekdays(30)) {
      for (String row : rows) {
        text.append(date + "," + row + "\n");
      }
    }
    return text.toString();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          30 | none | none | needs prices on 31 dates up to 2026-12-21, but futures has 30, from 2026-11-10; add earlier prices, or set historical_days to 29
          20 | 2026-12-0[1-7],.*\\n | '' | futures has a gap: the history has no prices from 2026-12-01 to 2026-12-07, which are 5 business days; add them, set historical_days to 9
          5 | 2026-12-(1[4-9]~21),.*\\n | '' | no prices from 2026-12-14 to 2026-12-18
          20 | (2026-12-03,2027-02-22),75 | $1,-37.63 | futures has -37.63 for the future that expires 2027-02-22 on 2026-12-03, but a relative move needs positive prices; write historical_moves = "absolute"
          20 | (2026-12-03,2027-02-22),75 | $1, | no price on 2026-12-03 for the future that expires 2027-02-22
          20 | 2026-12-03,2027-01-20.*\\n | '' | no price on 2026-12-03 for the future that expires 2027-01-20
          20 | (2026-12-03,.*),0.3.*| $1, | no future with a volatility on both 2026-12-02 and 2026-12-03
          20 | 2026-(11~12-[01]).*\\n | '' | futures has the prices of one day
          """)
  void faultyFuturesAreRefused(int days, String pattern, String replacement, String message) {
    String futures = FUTURES.replaceAll(pattern.replace('~', '|'), replacement);
    assertRefused(job(ON_FUTURES + "historical_days = " + days, "futures.csv", futures), message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2026-12-0[34],.*\\n | '' | futures has no prices for 2026-12-03 and 1 more day
          (2026-12-03,2027-02-22,75),0.3 | $1, | lacks a future's volatility for the move of 2026-12-03 and 1 more day
          (2026-12-03,2027-02-22,75),0.3 | $1,0.7 | the move of futures on 2026-12-04 would make total variance fall
          (2026-12-03,2027-02-22),75 | $1,7500 | more than doubles or halves on 2026-12-03 and 1 more day
          none | none | 20 historical days are too few for var_confidence 0.975
          """)
  void doubtfulFuturesGetAWarning(String pattern, String replacement, String warning) {
    Job job =
        job(
            ON_FUTURES + "historical_days = 20",
            "futures.csv",
            FUTURES.replaceAll(pattern, replacement));
    JobPlan.of(job);
    assertThat(job.warnings()).anyMatch(text -> text.contains(warning));
  }

  @Test
  void aListedHolidayAndAFaultOutsideTheHistoryOrTheBookPassInSilence() {
    String futures =
        FUTURES
            .replaceAll("2026-12-03,.*\n", "")
            .replace("2026-11-11,2027-02-22,75", "2026-11-11,2027-02-22,")
            .replace("2026-12-08,2027-03-22,76", "2026-12-08,2027-03-22,");
    Job job =
        job(
            ON_FUTURES + "historical_days = 20\nvar_confidence = 0.95\nholidays = [2026-12-03]",
            "futures.csv",
            futures);
    assertThat(JobPlan.of(job).history().dates())
        .hasSize(21)
        .startsWith(LocalDate.of(2026, 11, 20));
    assertThat(job.warnings()).isEmpty();
  }

  @Test
  void theDatesAreThoseThatAllTheBooksMarketsHave() {
    Job job =
        job(
            OPTION
                + """
                historical_days = 3
                book = "book.csv"
                [market.a]
                futures = "futures.csv"
                [market.b]
                spot = 75
                volatility = 0.3
                price_history = "spots.csv"
                [market.unused]
                spot = 1
                """,
            "book.csv",
            "id,underlying\nx,a\ny,b\n",
            "futures.csv",
            FUTURES.replaceAll("2026-12-18,.*\n", ""),
            "spots.csv",
            SPOTS.replace("2026-12-16,75", "2026-12-16,.") + "2026-12-22,80\n");
    assertThat(JobPlan.of(job).history().dates())
        .extracting(LocalDate::getDayOfMonth)
        .containsExactly(14, 15, 17, 21);
  }

  @Test
  void aSpotNeedsItsPastAndALognormalOneMustStayPositive() {
    assertRefused(
        job(OPTION + "spot = 75\nvolatility = 0.3\nhistorical_days = 5"), "give it price_history");
    assertRefused(
        job(
            ON_SPOT + "historical_days = 20\nhistorical_moves = 'absolute'",
            "spots.csv",
            SPOTS.replace("2026-12-03,75", "2026-12-03,-5")),
        "on 2026-12-03, -80, takes today's price of 75 to zero or below; use model ="
            + " \"bachelier\"");
  }

  @Test
  void aHistoryOfRatesMustCoverTheDays() {
    String keys = ON_SPOT.replace("0.04", "'rates.csv'") + "historical_days = 20";
    String rates = table("date,tenor,rate", "1y,0.04");
    assertRefused(
        job(keys, "spots.csv", SPOTS, "rates.csv", rates.replaceAll("2026-11-.*\n", "")),
        "rate has no quotes before 2026-12-01, but the history needs those of 2026-11-23");
    Job job = job(keys, "spots.csv", SPOTS, "rates.csv", rates.replaceAll("2026-12-03.*\n", ""));
    JobPlan.of(job);
    assertThat(job.warnings()).anyMatch(text -> text.contains("rate has no quotes of 2026-12-03"));
  }

  @Test
  void aTradeThatIsStillToBeSolvedIsRefused() {
    String keys = ON_SPOT.replace("strike = 75", "solve = 'strike'\ntarget_price = 3");
    assertRefused(
        job(keys + "historical_days = 5", "spots.csv", SPOTS),
        "solve cannot be given with historical_days");
  }

  private static void assertRefused(Job job, String message) {
    assertThatThrownBy(() -> JobPlan.of(job))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining(message);
  }
}
