package asianmc.job;

import static org.assertj.core.api.Assertions.assertThat;

import asianmc.cluster.Ledger;
import asianmc.contract.Leg;
import asianmc.engine.Point;
import asianmc.engine.solve.SolveEngine;
import asianmc.result.Estimate;
import asianmc.support.Jobs;
import asianmc.support.MarketJobs;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Resolving a trade makes new legs, so the distinct lists of legs count the resolutions. */
class ResolvedOnceTest {
  private static final String MARKETS =
      "[market.a];spot = 80;[market.b];spot = 75;[correlations];a.b = 0.9;";
  private static final String SPREAD =
      "valuation_date = 2027-01-15;rate = 0.04;period = 'Mar27';underlying = 'a - b';paths = 64;";
  private static final String SHIFTS =
      "[sweep];spot_shift = [-0.1, 0, 0.1];rate_shift = [0, 0.01];'a.volatility_shift' = [0,"
          + " 0.02];";

  private static int resolutions(Stream<Point> points) {
    Set<List<Leg>> distinct = Collections.newSetFromMap(new IdentityHashMap<>());
    points.forEach(point -> distinct.add(point.problem().contract().legs()));
    return distinct.size();
  }

  private static Stream<Point> points(Job job) {
    return IntStream.range(0, job.size()).mapToObj(job::point);
  }

  @Test
  void eachAverageOfABookIsResolvedOnceForThePlanAndAllItsStrikesAndScenarios() {
    Job job =
        MarketJobs.of(
            SPREAD + "volatility = 0.3;book = 'book.csv';" + MARKETS + SHIFTS,
            "book.csv",
            "id,strike,type,period;x,4,call,Mar27;y,5,put,Mar27;z,6,call,Apr27");
    assertThat(job.size()).isEqualTo(36);
    assertThat(resolutions(Stream.concat(Stream.of(JobPlan.of(job).first()), points(job))))
        .isEqualTo(2);
  }

  @Test
  void anotherSweptKeyIsResolvedOnceForEachOfItsValues() {
    Job job = MarketJobs.of(SPREAD + MARKETS + SHIFTS + "strike = [4, 5];volatility = [0.3, 0.4]");
    assertThat(resolutions(points(job))).isEqualTo(2);
  }

  @Test
  void aSharedTradeGivesEachPointWhatAJobOfThatPointAloneGives() {
    String trade = SPREAD + "volatility = 0.3;";
    Job job =
        MarketJobs.of(
            trade
                + MARKETS
                + "[sweep];spot_shift = [-0.1, 0.1];strike = [4, 5];rate_shift = [0.02, 0.01]");
    for (int index = 0; index < job.size(); index++) {
      Job alone = MarketJobs.of(trade + job.describe(index).replace(", ", ";") + ";" + MARKETS);
      assertThat(Jobs.fingerprint(job, index)).isEqualTo(Jobs.fingerprint(alone, 0));
    }
  }

  /** Each average comes with every payoff, valid or not, in a random order. */
  @ParameterizedTest
  @ValueSource(strings = {"risk = true;", "method = 'auto';", "spot_shift = 0.1;greeks = 'all';"})
  void rowsThatShareAnAverageGetWhatEachGetsInABookOfItsOwn(String keys) {
    List<String> payoffs =
        List.of(
            "call,76,",
            "put,81.5,",
            "call,0,",
            "call,-3,",
            "swap,77,",
            "put,floating,",
            "call,,",
            ",,put 70 - call 85",
            ",,swap 74",
            ",,put 70 - call ?");
    List<String> rows = new ArrayList<>();
    for (String average : List.of("a,Mar27,", "a,Mar27,20", "a - b,Mar27,", "c,Feb27,")) {
      payoffs.forEach(payoff -> rows.addAll(Collections.nCopies(2, average + "," + payoff)));
    }
    Collections.shuffle(rows, new Random(1));
    Job book = bookOf(keys, String.join(";", rows));
    Ledger together = Jobs.priced(book);
    assertThat(resolutions(validPoints(book, together))).isLessThan(rows.size() / 3);
    for (String row : new HashSet<>(rows)) {
      // The first row is there to make the job valid.
      Job alone = bookOf(keys, "b,Jun27,,call,70,;" + row);
      assertThat(shown(together.estimate(rows.lastIndexOf(row))))
          .as(row)
          .isEqualTo(shown(Jobs.priced(alone).estimate(1)));
    }
  }

  private static Job bookOf(String keys, String rows) {
    return MarketJobs.of(
        "valuation_date = 2027-01-15;rate = 0.04;paths = 64;book = 'book.csv';keep_going = true;"
            + keys
            + "[market.a];futures = 'futures.csv';[market.b];spot = 75;volatility = 0.3;"
            + "[market.c];spot = 78;smile = 'smile.csv';[correlations];a.b = 0.9",
        "book.csv",
        "underlying,period,volatility,type,strike,legs;" + rows,
        "futures.csv",
        "expiry,price,volatility;2027-03-19,80,30%;2027-04-20,79,29%",
        "smile.csv",
        "expiry,strike,volatility;1,60,34%;1,78,30%;1,95,29%");
  }

  private static Stream<Point> validPoints(Job job, Ledger ledger) {
    return IntStream.range(0, job.size())
        .filter(index -> ledger.plan().blocks(index) > 0)
        .mapToObj(job::point);
  }

  /** Every number, warning and error, without the row's line. */
  private static List<Object> shown(Estimate estimate) {
    List<Object> shown =
        new ArrayList<>(List.of(estimate.warning(), estimate.error().replaceFirst("\\d+", "")));
    estimate
        .readings()
        .forEach((measure, own) -> shown.add(List.of(measure, own.value(), own.error())));
    return shown;
  }

  @ParameterizedTest
  @ValueSource(strings = {"solve = 'strike';volatility = 0.3;", "solve = 'volatility';strike = 5;"})
  void aSearchResolvesNothingAgain(String unknown) {
    Job job = MarketJobs.of(SPREAD + unknown + "target_price = 2;" + MARKETS + SHIFTS);
    Stream<Point> trials =
        points(job)
            .map(point -> ((SolveEngine) point.engine()).trials())
            .flatMap(search -> Stream.of(search.at(0.2), search.at(0.4)));
    assertThat(resolutions(trials)).isEqualTo(1);
  }
}
