package asianmc.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import asianmc.contract.Payoff;
import asianmc.contract.PayoffTerm;
import asianmc.math.Decimals;
import asianmc.support.MarketJobs;
import asianmc.support.TableJobs;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How a book says that a row is a swap or a collar. A semicolon ends a line. */
class SwapsAndLegsInBooksTest {
  private static final String JOB =
      "book='b.csv';spot=80;rate=0.04;dividend=0.04;volatility=0.3;maturity=1;fixings=12;"
          + "method='auto';";

  private static Job job(String more, String book) {
    return MarketJobs.of(JOB + more, "b.csv", book);
  }

  private static String payoffs(Job job) {
    return IntStream.range(0, job.size())
        .mapToObj(point -> written(job.point(point).problem().contract().payoff()))
        .collect(Collectors.joining(", "));
  }

  private static String written(Payoff payoff) {
    return payoff instanceof PayoffTerm term
        ? term.label() + " " + Decimals.exact(term.strike())
        : payoff.toString();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          type,strike;Swap,74;call,80                                  | swap 74, call 80
          Instrument,strike;Swap,74;Put,70                             | swap 74, put 70
          Deal,strike;WTI Asian Swap Q1-27,74                          | swap 74
          Product,C/P,strike;Swap,,74;Option,P,70                      | swap 74, put 70
          Put/Call,strike;swap,74;P,70                                 | swap 74, put 70
          Product,type,strike;Swap,swap,74                             | swap 74
          type,strike,legs;put,70,;,,put 70 - call 85                  | put 70, put 70 - call 85
          type,strike,legs;Collar,70,put 70 - call 85                  | put 70 - call 85
          Kind,strike,legs;Put,70,;3-way,,put 70 - call 85 - put 55    | put 70, put 70 - call 85 - put 55
          Structure,Floor,Cap,legs;Collar,70,85,put 70 - call 85       | put 70 - call 85
          strike,legs;80,2;81,Asia                                     | call 80, call 81
          type,strike,legs;put,70,long put;call,85,short call          | put 70, call 85
          """)
  void readsEachRowWithoutAWarning(String book, String expected) {
    Job job = job("", book);
    assertThat(TableJobs.warnings(job)).isEmpty();
    assertThat(payoffs(job)).isEqualTo(expected);
    assertThat(payoffs(Job.unbundle(job.bundle(JobPlan.of(job))))).isEqualTo(expected);
  }

  @Test
  void legsBesideARowsOwnStrikeStayALabel() {
    String book = "type,strike,legs;put,70,put 70 - call 85;call,85,put 70 - call 85";
    assertThat(payoffs(job("", book))).isEqualTo("put 70, call 85");
    assertThat(TableJobs.warnings(job("", book))).singleElement().asString().contains("legs");
    assertThat(TableJobs.warnings(job("pass_through=['legs']", book))).isEmpty();
  }

  @Test
  void aCollarByNameIsNotPricedAtTheJobsStrikeInSilence() {
    Job job = job("strike=75", "id,legs;a,put 70 - call 85;b,Collar 70/85");
    assertThat(TableJobs.warnings(job)).singleElement().asString().contains("is only copied");
  }

  @Test
  void aRowsLegsPrevailOverTheJobsStrikeAndTheOtherWayRound() {
    assertThat(payoffs(job("type='put';strike=75", "id,legs;a,swap 74 + put 60;b,2;c,long put")))
        .isEqualTo("swap 74 + put 60, put 75, put 75");
    Job job = job("legs='put 70 - call 85'", "id,strike;a,;b,80");
    assertThat(payoffs(job)).isEqualTo("put 70 - call 85, call 80");
    assertThat(MarketJobs.prices(job)[0]).isCloseTo(-1.981670409, within(2e-9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          type,Floor,Cap;Collar,70,85.5            | "type" says "Collar"     | put 70 - call 85.5
          Kind,K2,K3,strike;Put,,,9;3-way,60,90,75 | :3: column "Kind"        | put 75 - call 90 - put 60
          id,Deal,Cap,Floor;a,Zero-cost collar,100,72   | :2: column "Deal"        | put 72 - call 100
          Put/Call,strike;Straddle,77;P,70         | :2: column "Put/Call"    | call 77 + put 77
          id,legs;a,put 70 call 85                 | b.csv:2: legs            | needs + or - where
          id,legs;a,70 put - 85 call               | b.csv:2: legs            | write it like
          id,legs;a,put 70 - call ?                | b.csv:2: legs            | set solve
          """)
  void refusesWithThePlaceAndWhatToWrite(String book, String place, String fix) {
    assertThatThrownBy(() -> JobPlan.of(job("", book)))
        .hasMessageContaining(place)
        .hasMessageContaining(fix);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"id,legs;a,put 70 call 85", "Kind,strike;Call,80;Collar,80", "id,Deal;a,Collar"})
  void aRunThatAnEarlierReleaseStoredStillOpens(String book) {
    Job stored =
        Job.unbundle(
            Map.of(
                Job.FILE,
                lines(JOB.replace("b.csv", "book.csv") + "strike=80"),
                "book.csv",
                lines(book)));
    assertThat(TableJobs.warnings(stored)).isNotEmpty();
    assertThat(payoffs(stored)).endsWith("call 80");
  }

  private static byte[] lines(String text) {
    return text.replace(';', '\n').getBytes(StandardCharsets.UTF_8);
  }
}
